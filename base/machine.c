#include "base/machine.h"

#include "base/digits.h"

#include <glib.h>
#include <sched.h>
#include <string.h>
#include <sys/resource.h>
#include <unistd.h>

enum { MOST_PROCESSORS = 8192 };

/* Columns of /proc/PID/statm and of /proc/PID/mountinfo; see proc(5). */
enum { STATM_SIZE = 0, STATM_RESIDENT = 1, STATM_DATA = 5 };
enum { MOUNT_ROOT = 3, MOUNT_POINT = 4 };

/* None if the file cannot be read. */
static char **read_pieces(const char *folder, const char *name, const char *separators)
{
    g_autofree char *path = g_build_filename(folder, name, NULL), *text = NULL;
    return g_strsplit_set(g_file_get_contents(path, &text, NULL, NULL) ? text : "", separators, -1);
}

/* 0 unless that word of the file is a natural number. */
static uint64_t read_number(const char *folder, const char *name, unsigned column)
{
    g_auto(GStrv) words = read_pieces(folder, name, " \n");
    uint64_t number = 0;
    return column < g_strv_length(words) && parse_digits(words[column], UINT64_MAX, &number) ? number : 0;
}

/* Version 2 has "QUOTA PERIOD" in one file, and version 1 has a file for each. No quota is "max" or -1. */
static unsigned quota_of_group(const char *folder)
{
    uint64_t quota = read_number(folder, "cpu.max", 0);
    uint64_t period = quota ? read_number(folder, "cpu.max", 1) : 0;
    if (!quota && (quota = read_number(folder, "cpu.cfs_quota_us", 0)))
        period = read_number(folder, "cpu.cfs_period_us", 0);
    /* Rounded down, since time limits are wall time, and a throttled job would lose its share. */
    return period ? (unsigned)CLAMP(quota / period, 1, UINT_MAX) : UINT_MAX;
}

static bool lists_cpu(const char *controllers)
{
    g_auto(GStrv) names = g_strsplit(controllers, ",", -1);
    return g_strv_contains((const char *const *)names, "cpu");
}

/* What follows the folder `top` in `group`. In a container, a group may lie outside what is mounted; then
 * the mount stands for it. */
static const char *path_below(const char *top, const char *group)
{
    size_t length = g_str_equal(top, "/") ? 0 : strlen(top);
    bool is_below = strncmp(group, top, length) == 0 && group[length] == '/' && !strstr(group, "/..");
    return is_below ? group + length : "";
}

/* `mount` is a line of mountinfo: "ID PARENT DEVICE ROOT POINT ... - TYPE SOURCE OPTIONS". */
static unsigned quota_in_mount(const char *root, const char *mount, const char *controllers,
                               const char *group)
{
    const char *type = strstr(mount, " - ");
    if (!type || !g_str_has_prefix(type, *controllers ? " - cgroup " : " - cgroup2 ") ||
        (*controllers && !lists_cpu(strrchr(mount, ' ') + 1)))
        return UINT_MAX;
    g_auto(GStrv) words = g_strsplit(mount, " ", -1);
    if (g_strv_length(words) <= MOUNT_POINT)
        return UINT_MAX;
    g_autofree char *top = g_strcompress(words[MOUNT_ROOT]), *point = g_strcompress(words[MOUNT_POINT]);
    g_autofree char *below = g_strconcat(path_below(top, group), "/", NULL);
    unsigned cores = UINT_MAX;
    for (char *slash = NULL; (slash = strrchr(below, '/'));) {
        *slash = '\0';
        g_autofree char *folder = g_build_filename(root, point, below, NULL);
        unsigned quota = quota_of_group(folder);
        cores = MIN(cores, quota);
    }
    return cores;
}

unsigned cgroup_cores(const char *root)
{
    g_auto(GStrv) memberships = read_pieces(root, "proc/self/cgroup", "\n");
    g_auto(GStrv) mounts = read_pieces(root, "proc/self/mountinfo", "\n");
    unsigned cores = UINT_MAX;
    for (char **membership = memberships; *membership; membership++) {
        g_auto(GStrv) parts = g_strsplit(*membership, ":", 3); /* ID:CONTROLLERS:GROUP */
        if (g_strv_length(parts) < 3 || (*parts[1] && !lists_cpu(parts[1])))
            continue;
        for (char **mount = mounts; *mount; mount++) {
            unsigned quota = quota_in_mount(root, *mount, parts[1], parts[2]);
            cores = MIN(cores, quota);
        }
    }
    return cores;
}

unsigned usable_cores(void)
{
    cpu_set_t allowed[MOST_PROCESSORS / CPU_SETSIZE];
    unsigned cores = sched_getaffinity(0, sizeof allowed, allowed) == 0
                         ? (unsigned)CPU_COUNT_S(sizeof allowed, allowed)
                         : g_get_num_processors();
    unsigned quota = cgroup_cores("/");
    return MIN(cores, quota);
}

static size_t bytes_in_use(pid_t process, unsigned column)
{
    g_autofree char *folder = g_strdup_printf("/proc/%d", (int)process);
    return (size_t)read_number(folder, "statm", column) * (size_t)sysconf(_SC_PAGESIZE);
}

static size_t bytes_left(int resource, unsigned column)
{
    struct rlimit limit;
    if (getrlimit(resource, &limit) != 0 || limit.rlim_cur >= SIZE_MAX)
        return SIZE_MAX;
    size_t used = bytes_in_use(getpid(), column);
    return limit.rlim_cur > used ? (size_t)limit.rlim_cur - used : 0;
}

size_t mappable_bytes(void)
{
    size_t addresses = bytes_left(RLIMIT_AS, STATM_SIZE), data = bytes_left(RLIMIT_DATA, STATM_DATA);
    return MIN(addresses, data);
}

size_t resident_bytes(pid_t process)
{
    return bytes_in_use(process, STATM_RESIDENT);
}
