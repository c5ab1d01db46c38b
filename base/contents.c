#include "base/contents.h"

#include <errno.h>
#include <fcntl.h>
#include <poll.h>
#include <stdbool.h>
#include <sys/stat.h>
#include <unistd.h>

enum { CHUNK_SIZE = 1 << 16 };

/* Returns 0 or an errno. The descriptor may have been inherited in non-blocking mode. */
static int read_descriptor(int descriptor, size_t limit, GString *bytes)
{
    while (bytes->len <= limit) {
        char chunk[CHUNK_SIZE];
        ssize_t size = read(descriptor, chunk, sizeof chunk);
        if (size == 0)
            break;
        if (size > 0)
            g_string_append_len(bytes, chunk, size);
        else if (errno == EAGAIN)
            poll(&(struct pollfd){.fd = descriptor, .events = POLLIN}, 1, -1);
        else if (errno != EINTR)
            return errno;
    }
    return 0;
}

/* A socket cannot be opened again by a name such as /dev/stdin. */
static bool is_standard_input(const char *path)
{
    struct stat named, standard;
    return g_str_equal(path, "-") ||
           (stat(path, &named) == 0 && S_ISSOCK(named.st_mode) && fstat(STDIN_FILENO, &standard) == 0 &&
            named.st_dev == standard.st_dev && named.st_ino == standard.st_ino);
}

static int read_path(const char *path, size_t limit, GString *bytes)
{
    if (is_standard_input(path))
        return read_descriptor(STDIN_FILENO, limit, bytes);
    int descriptor = open(path, O_RDONLY | O_CLOEXEC);
    if (descriptor < 0)
        return errno;
    int fault = read_descriptor(descriptor, limit, bytes);
    close(descriptor);
    return fault;
}

Contents contents_read(const char *path, size_t limit)
{
    GString *bytes = g_string_new(NULL);
    int fault = read_path(path, limit, bytes);
    size_t size = fault ? 0 : bytes->len;
    return (Contents){path, g_string_free(bytes, FALSE), size, fault};
}

Contents contents_copy(const Contents *contents)
{
    Contents copy = *contents;
    copy.bytes = g_string_free(g_string_new_len(contents->bytes, (gssize)contents->size), FALSE);
    return copy;
}

const char *contents_fault_text(const Contents *contents)
{
    if (contents->fault == EBADF)
        return "standard input is closed";
    return contents->fault == EISDIR ? "it is a folder" : g_strerror(contents->fault);
}

void contents_clear(Contents *contents)
{
    g_clear_pointer(&contents->bytes, g_free);
}
