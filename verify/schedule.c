#include "verify/schedule.h"

#include "base/deep_stack.h"
#include "base/machine.h"
#include "verify/attempt.h"
#include "verify/check.h"

#include <malloc.h>
#include <string.h>
#include <unistd.h>

/* Each worker is charged with all that the parent holds. So the files that it holds together take at most
 * this share of the memory limit, and a larger one is checked alone. */
static const double SHARE_OF_FILES = 0.125;

/* A request on its way: it is begun with a rehearsal, then opened, done and concluded. */
typedef struct {
    const FileRequest *request;
    Contents contents; /* until it is opened */
    Worker *rehearser; /* while the rehearsal runs */
    WorkerResult rehearsal;
    size_t weight; /* the bytes that it holds in the parent */
    size_t growth; /* the bytes that opening it will add, as the rehearsal measured */
    File *file;
    FileCheck *check;
} OpenFile;

typedef struct {
    const FileRequest *requests;
    size_t count;
    unsigned jobs;
    FileListener listener;
    OpenFile *files;
    size_t begun, opened, concluded; /* numbers of files */
    size_t rehearsing;
    size_t weight, most_weight; /* of the files from `concluded` up to `begun` */
    GPtrArray *busy;            /* of FileCheck: those that are not done, in order */
} FileSchedule;

static size_t jobs_in_use(const FileSchedule *schedule)
{
    size_t count = schedule->rehearsing;
    for (guint i = 0; i < schedule->busy->len; i++)
        count += file_check_running(schedule->busy->pdata[i]);
    return count;
}

static void rehearse(Worker *self, const void *data)
{
    const OpenFile *open = data;
    size_t before = resident_bytes(getpid());
    file_open(&open->contents, open->request->settings);
    size_t after = resident_bytes(getpid()), growth = after > before ? after - before : 0;
    worker_send(self, &growth, sizeof growth);
}

static void read_growth(const void *bytes, size_t size, void *growth)
{
    if (size == sizeof(size_t))
        memcpy(growth, bytes, size);
}

static bool can_begin_file(const FileSchedule *schedule)
{
    return schedule->begun < schedule->count && schedule->begun - schedule->opened < schedule->jobs &&
           schedule->weight <= schedule->most_weight;
}

static void begin_file(FileSchedule *schedule)
{
    OpenFile *open = &schedule->files[schedule->begun];
    open->request = &schedule->requests[schedule->begun++];
    open->contents = open->request->contents ? contents_copy(open->request->contents)
                                             : contents_read(open->request->path, SOURCE_SIZE_LIMIT);
    open->rehearser = rehearsal_start(rehearse, open, settings_limits(open->request->settings));
    open->weight = open->contents.size;
    schedule->weight += open->weight;
    schedule->rehearsing++;
}

static bool can_open_file(const FileSchedule *schedule)
{
    const OpenFile *open = &schedule->files[schedule->opened];
    return schedule->opened < schedule->begun && !open->rehearser &&
           (schedule->opened == schedule->concluded ||
            schedule->weight + open->growth <= schedule->most_weight);
}

static void open_file(FileSchedule *schedule)
{
    OpenFile *open = &schedule->files[schedule->opened++];
    const Settings *settings = open->request->settings;
    open->file = open->rehearsal.ending == ENDING_FINISHED
                     ? file_open(&open->contents, settings)
                     : file_give_up(open->request->path, settings, &open->rehearsal);
    open->file->parse_seconds += open->rehearsal.seconds;
    open->weight += open->growth;
    schedule->weight += open->growth;
    contents_clear(&open->contents);
    open->check = file_check_new(open->file);
    if (!file_check_is_done(open->check))
        g_ptr_array_add(schedule->busy, open->check);
}

/* Starts work on a file, opens one or begins one. False if all of that must wait. */
static bool start_more(FileSchedule *schedule)
{
    if (jobs_in_use(schedule) >= schedule->jobs)
        return false;
    for (guint i = 0; i < schedule->busy->len; i++)
        if (file_check_start_more(schedule->busy->pdata[i]))
            return true;
    if (can_open_file(schedule))
        open_file(schedule);
    else if (can_begin_file(schedule))
        begin_file(schedule);
    else
        return false;
    return true;
}

static void collect_rehearsals(FileSchedule *schedule)
{
    for (size_t i = schedule->opened; i < schedule->begun; i++) {
        OpenFile *open = &schedule->files[i];
        if (open->rehearser && worker_has_ended(open->rehearser)) {
            open->rehearsal = worker_collect(g_steal_pointer(&open->rehearser), read_growth, &open->growth);
            schedule->rehearsing--;
        }
    }
}

static void advance_checks(FileSchedule *schedule)
{
    for (guint i = schedule->busy->len; i-- > 0;) {
        file_check_advance(schedule->busy->pdata[i]);
        if (file_check_is_done(schedule->busy->pdata[i]))
            g_ptr_array_remove_index(schedule->busy, i);
    }
}

static FileResult *close_file(OpenFile *open)
{
    FileResult *result = file_check_conclude(g_steal_pointer(&open->check));
    file_free(g_steal_pointer(&open->file));
    return result;
}

static void conclude_files(FileSchedule *schedule)
{
    while (schedule->concluded < schedule->opened &&
           file_check_is_done(schedule->files[schedule->concluded].check)) {
        OpenFile *open = &schedule->files[schedule->concluded];
        schedule->listener.concluded(close_file(open), schedule->concluded++, schedule->listener.data);
        schedule->weight -= open->weight;
        if (open->weight > schedule->most_weight) {
            malloc_trim(0);
            release_unused_stack();
        }
    }
}

static size_t most_weight(const FileRequest *requests, size_t count)
{
    size_t bytes = mappable_bytes();
    for (size_t i = 0; i < count; i++)
        bytes = MIN(bytes, (size_t)requests[i].settings->memory << 20);
    return (size_t)(SHARE_OF_FILES * (double)bytes);
}

void check_files(const FileRequest *requests, size_t count, unsigned jobs, FileListener listener)
{
    OpenFile *files = g_new0(OpenFile, count);
    g_autoptr(GPtrArray) busy = g_ptr_array_new();
    FileSchedule schedule = {.requests = requests,
                             .count = count,
                             .jobs = MIN(jobs, MOST_ATTEMPTS),
                             .listener = listener,
                             .files = files,
                             .most_weight = most_weight(requests, count),
                             .busy = busy};
    while (schedule.concluded < count) {
        if (!start_more(&schedule)) {
            workers_wait();
            collect_rehearsals(&schedule);
            advance_checks(&schedule);
        }
        conclude_files(&schedule);
        if (listener.waiting)
            listener.waiting(schedule.opened - busy->len, listener.data);
    }
    g_free(files);
}
