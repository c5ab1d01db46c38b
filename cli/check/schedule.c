#include "cli/check/schedule.h"

#include "cli/check/attempt.h"

typedef struct {
    File *file;
    size_t next_item; /* the first that has not been started */
    size_t running;
} OpenFile;

typedef struct {
    Attempt *attempt;
    OpenFile *owner;
} Running;

typedef struct {
    const Request *requests;
    size_t count;
    FileListener listener;
    OpenFile *files;
    size_t opened, done, concluded; /* numbers of files */
    GArray *running;                /* of Running */
} Schedule;

static bool has_items_to_start(const OpenFile *open)
{
    return open->next_item < open->file->item_count;
}

static bool is_done(const OpenFile *open)
{
    return open->running == 0 && !has_items_to_start(open);
}

/* Made once, before the first fork, and never for a run that has nothing to prove. */
static void prepare_solver(void)
{
    static bool is_prepared;
    if (!is_prepared)
        solver_prepare();
    is_prepared = true;
}

static void start_item(Schedule *schedule, OpenFile *open)
{
    File *file = open->file;
    Item *item = &file->items[open->next_item++];
    if (!item->needs_proof)
        return;
    prepare_solver();
    Running running = {attempt_start(file->program, item->decl, file->settings, &item->evidence), open};
    g_array_append_val(schedule->running, running);
    open->running++;
}

/* Starts an item, or opens the next file. False if there is neither. */
static bool start_more(Schedule *schedule)
{
    OpenFile *open = &schedule->files[schedule->opened - (schedule->opened > 0)];
    if (open->file && has_items_to_start(open)) {
        start_item(schedule, open);
    } else if (schedule->opened < schedule->count) {
        const Request *request = &schedule->requests[schedule->opened];
        open = &schedule->files[schedule->opened++];
        open->file = file_open(request->path, request->settings);
    } else {
        return false;
    }
    schedule->done += is_done(open);
    return true;
}

static void advance_attempts(Schedule *schedule)
{
    workers_wait();
    for (guint i = schedule->running->len; i-- > 0;) {
        Running running = g_array_index(schedule->running, Running, i);
        if (attempt_advance(running.attempt)) {
            g_array_remove_index_fast(schedule->running, i);
            running.owner->running--;
            schedule->done += is_done(running.owner);
        }
    }
}

static void conclude_files(Schedule *schedule)
{
    while (schedule->concluded < schedule->opened && is_done(&schedule->files[schedule->concluded])) {
        File *file = g_steal_pointer(&schedule->files[schedule->concluded].file);
        file_conclude(file);
        schedule->listener.concluded(file, schedule->concluded++, schedule->listener.data);
        file_free(file);
    }
}

void check_files(const Request *requests, size_t count, unsigned jobs, FileListener listener)
{
    OpenFile *files = g_new0(OpenFile, count);
    g_autoptr(GArray) running = g_array_new(FALSE, FALSE, sizeof(Running));
    Schedule schedule = {
        .requests = requests, .count = count, .listener = listener, .files = files, .running = running};
    jobs = MIN(jobs, MOST_WORKERS / WORKERS_PER_ATTEMPT);
    while (schedule.concluded < count) {
        if (running->len >= jobs || !start_more(&schedule))
            advance_attempts(&schedule);
        conclude_files(&schedule);
        if (listener.waiting)
            listener.waiting(schedule.done, listener.data);
    }
    g_free(files);
}
