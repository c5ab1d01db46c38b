/* The bytes of a file, a pipe or a socket. They are kept, since the last two can be read only once. */
#ifndef PURSE_BASE_CONTENTS_H
#define PURSE_BASE_CONTENTS_H

#include <glib.h>

typedef struct {
    const char *path;
    char *bytes; /* never NULL */
    size_t size;
    int fault; /* the errno with which reading failed, or 0 */
} Contents;

/* "-" is standard input. Stops soon after `limit` bytes, since a stream may be endless. */
Contents contents_read(const char *path, size_t limit);

Contents contents_copy(const Contents *contents);

/* Why it could not be read, as in "it is a folder". */
const char *contents_fault_text(const Contents *contents);

void contents_clear(Contents *contents);
G_DEFINE_AUTO_CLEANUP_CLEAR_FUNC(Contents, contents_clear)

#endif
