#include "verify/schedule.h"

#include "base/deep_stack.h"
#include "base/machine.h"
#include "verify/attempt.h"
#include "verify/conclude.h"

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
    ItemResult **results; /* one for each item */
    size_t next_item;     /* the first that has not been started */
    size_t running;
} OpenFile;

typedef struct {
    Attempt *attempt;
    OpenFile *owner;
    size_t index; /* of the item */
} RunningAttempt;

typedef struct {
    const FileRequest *requests;
    size_t count;
    unsigned jobs;
    FileListener listener;
    OpenFile *files;
    size_t begun, opened, done, concluded; /* numbers of files */
    size_t rehearsing;
    size_t weight, most_weight; /* of the files from `concluded` up to `begun` */
    GArray *running;            /* of RunningAttempt */
} FileSchedule;

static bool has_items_to_start(const OpenFile *open)
{
    return open->next_item < open->file->item_count;
}

static bool is_done(const OpenFile *open)
{
    return open->running == 0 && !has_items_to_start(open);
}

static void start_item(FileSchedule *schedule, OpenFile *open)
{
    size_t index = open->next_item++;
    const Item *item = &open->file->items[index];
    if (!item->needs_proof)
        return;
    RunningAttempt running = {attempt_start(open->file, item), open, index};
    g_array_append_val(schedule->running, running);
    open->running++;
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
    open->contents = contents_read(open->request->path, SOURCE_SIZE_LIMIT);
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
    open->results = g_new0(ItemResult *, open->file->item_count);
    contents_clear(&open->contents);
    schedule->done += is_done(open);
}

/* Starts an item, opens a file or begins one. False if all of that must wait. */
static bool start_more(FileSchedule *schedule)
{
    OpenFile *open = &schedule->files[schedule->opened - (schedule->opened > 0)];
    if (schedule->running->len + schedule->rehearsing >= schedule->jobs)
        return false;
    if (open->file && has_items_to_start(open)) {
        start_item(schedule, open);
        schedule->done += is_done(open);
    } else if (can_open_file(schedule)) {
        open_file(schedule);
    } else if (can_begin_file(schedule)) {
        begin_file(schedule);
    } else {
        return false;
    }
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

static void advance_attempts(FileSchedule *schedule)
{
    for (guint i = schedule->running->len; i-- > 0;) {
        RunningAttempt running = g_array_index(schedule->running, RunningAttempt, i);
        ItemResult *result = attempt_advance(running.attempt);
        if (result) {
            running.owner->results[running.index] = result;
            g_array_remove_index_fast(schedule->running, i);
            running.owner->running--;
            schedule->done += is_done(running.owner);
        }
    }
}

static FileResult *close_file(OpenFile *open)
{
    FileResult *result = conclude_file(open->file, open->results);
    for (size_t i = 0; i < open->file->item_count; i++)
        item_result_free(open->results[i]);
    g_free((void *)open->results);
    file_free(g_steal_pointer(&open->file));
    return result;
}

static void conclude_files(FileSchedule *schedule)
{
    while (schedule->concluded < schedule->opened && is_done(&schedule->files[schedule->concluded])) {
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
    g_autoptr(GArray) running = g_array_new(FALSE, FALSE, sizeof(RunningAttempt));
    FileSchedule schedule = {.requests = requests,
                             .count = count,
                             .jobs = MIN(jobs, MOST_WORKERS / WORKERS_PER_ATTEMPT),
                             .listener = listener,
                             .files = files,
                             .most_weight = most_weight(requests, count),
                             .running = running};
    while (schedule.concluded < count) {
        if (!start_more(&schedule)) {
            workers_wait();
            collect_rehearsals(&schedule);
            advance_attempts(&schedule);
        }
        conclude_files(&schedule);
        if (listener.waiting)
            listener.waiting(schedule.done, listener.data);
    }
    g_free(files);
}
