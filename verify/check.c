#include "verify/check.h"

#include "verify/attempt.h"
#include "verify/conclude.h"
#include "verify/inference/report.h"

typedef enum { PHASE_WRITTEN, PHASE_SEARCH, PHASE_COMPLETED, PHASE_UNPROVED, PHASE_DONE } Phase;

typedef struct {
    const File *file;
    const Item *item;
    ItemResult **result;
    Attempt *attempt; /* once it is started */
} ItemTask;

/* Each array of results has an entry for each declaration, which may be NULL. */
struct FileCheck {
    const File *written;
    File *completed; /* or NULL */
    ItemResult **as_written, **as_completed;
    GroupSearch *search; /* or NULL */
    Phase phase;
    GQueue waiting;     /* of ItemTask */
    GPtrArray *running; /* likewise */
    double seconds;     /* of all attempts */
};

static void add_task(FileCheck *check, const File *file, const Item *item, ItemResult **results)
{
    ItemTask task = {file, item, &results[item->index], NULL};
    g_queue_push_tail(&check->waiting, g_memdup2(&task, sizeof task));
}

static bool is_verified(const ItemResult *result)
{
    return result && result->own_verdict == VERDICT_VERIFIED;
}

static bool is_refuted(const ItemResult *result)
{
    return result && result->evidence.refutation;
}

/* Whether the item of the completed file needs an attempt of its own. */
static bool is_proved_anew(const FileCheck *check, const Item *item)
{
    const ItemResult *earlier = check->as_written[item->index];
    return !item->is_open && !is_refuted(earlier) && (item->is_affected || !earlier);
}

/* The result that counts for an item of the completed file. What was proved before an addition does not. */
static ItemResult *final_result(const FileCheck *check, const Item *item)
{
    ItemResult *earlier = check->as_written[item->index], *later = check->as_completed[item->index];
    if (is_verified(later) || (later && !item->is_affected))
        return later;
    return item->is_affected && is_verified(earlier) ? NULL : earlier;
}

static void clear_results(const FileCheck *check, ItemResult **results)
{
    for (size_t i = 0; i < check->written->program->decls.count; i++)
        g_clear_pointer(&results[i], item_result_free);
}

static bool allows_inference(const File *file)
{
    return !file->settings->skips_inference && file->program->dialect == DIALECT_PHL;
}

/* It is made only once an item needs it. */
static GroupSearch *search_of(FileCheck *check)
{
    if (!check->search)
        check->search = search_new(check->written);
    return check->search;
}

static bool will_be_searched(const Item *item, void *data)
{
    FileCheck *check = data;
    return check->phase == PHASE_WRITTEN && allows_inference(check->written) &&
           g_hash_table_contains(search_of(check)->group_of, item->decl);
}

static Phase enter_search(FileCheck *check)
{
    const File *file = check->written;
    if (!allows_inference(file))
        return PHASE_DONE;
    g_autoptr(GHashTable) unsettled = g_hash_table_new(NULL, NULL);
    for (const Item *item = file->items; item < file->items + file->item_count; item++)
        if (!is_verified(check->as_written[item->index]) && !is_refuted(check->as_written[item->index]))
            g_hash_table_add(unsettled, (void *)item->decl);
    if (g_hash_table_size(unsettled) == 0)
        return PHASE_DONE;
    search_begin(search_of(check), unsettled);
    return PHASE_SEARCH;
}

static Phase enter_unproved(FileCheck *check)
{
    const File *file = check->written;
    for (const Item *item = file->items; item < file->items + file->item_count; item++) {
        const ItemResult *earlier = check->as_written[item->index];
        const bool is_unexplained = earlier ? earlier->evidence.is_postponed : item->needs_proof;
        if (is_unexplained && !is_verified(check->as_completed[item->index]))
            add_task(check, file, item, check->as_written);
    }
    return PHASE_UNPROVED;
}

static Phase enter_completed(FileCheck *check)
{
    clear_results(check, check->as_completed);
    g_clear_pointer(&check->completed, file_free);
    const File *file = check->completed = search_complete(check->search);
    for (size_t i = 0; file && i < file->item_count; i++)
        if (is_proved_anew(check, &file->items[i]))
            add_task(check, file, &file->items[i], check->as_completed);
    return file ? PHASE_COMPLETED : enter_unproved(check);
}

/* `as_tried` shows the attempts on the completed file even where they have failed. */
static FileResult *conclude(const FileCheck *check, bool as_tried)
{
    const File *file = check->completed ? check->completed : check->written;
    g_autofree ItemResult **results = g_new(ItemResult *, file->item_count);
    for (size_t i = 0; i < file->item_count; i++) {
        ItemResult *later = check->as_completed[file->items[i].index];
        results[i] = as_tried && later ? later : final_result(check, &file->items[i]);
    }
    return conclude_file(file, results);
}

static Phase after_completed(FileCheck *check)
{
    const File *file = check->completed;
    g_autoptr(GArray) setbacks = g_array_new(FALSE, FALSE, sizeof(Setback));
    for (const Item *item = file->items; item < file->items + file->item_count; item++) {
        const ItemResult *earlier = check->as_written[item->index];
        if (is_verified(final_result(check, item)) || is_refuted(earlier))
            continue;
        Setback setback = {item, .was_verified = is_verified(earlier),
                           .was_tried = check->as_completed[item->index] != NULL};
        g_array_append_val(setbacks, setback);
    }
    if (setbacks->len > 0 && search_withdraw(check->search, file, setbacks, conclude(check, true)))
        return enter_completed(check);
    return enter_unproved(check);
}

static Phase next_phase(FileCheck *check)
{
    switch (check->phase) {
    case PHASE_WRITTEN:
        return enter_search(check);
    case PHASE_SEARCH:
        return enter_completed(check);
    case PHASE_COMPLETED:
        return after_completed(check);
    case PHASE_UNPROVED:
    case PHASE_DONE:
        break;
    }
    return PHASE_DONE;
}

static bool is_phase_over(const FileCheck *check)
{
    if (check->phase == PHASE_SEARCH)
        return search_is_over(check->search);
    return check->waiting.length == 0 && check->running->len == 0;
}

static void pass_finished_phases(FileCheck *check)
{
    while (check->phase != PHASE_DONE && is_phase_over(check))
        check->phase = next_phase(check);
}

FileCheck *file_check_new(const File *file)
{
    FileCheck *check = g_new(FileCheck, 1);
    *check = (FileCheck){.written = file,
                         .as_written = g_new0(ItemResult *, file->program->decls.count),
                         .as_completed = g_new0(ItemResult *, file->program->decls.count),
                         .running = g_ptr_array_new_with_free_func(g_free)};
    for (size_t i = 0; i < file->item_count; i++)
        if (file->items[i].needs_proof && !file->items[i].is_open)
            add_task(check, file, &file->items[i], check->as_written);
    pass_finished_phases(check);
    return check;
}

bool file_check_start_more(FileCheck *check)
{
    if (check->phase == PHASE_SEARCH)
        return search_start_more(check->search);
    ItemTask *task = g_queue_pop_head(&check->waiting);
    if (!task)
        return false;
    ItemResult *postponed = g_steal_pointer(task->result);
    check->seconds -= postponed ? postponed->evidence.seconds : 0;
    task->attempt = postponed
                        ? attempt_resume(task->file, task->item, postponed)
                        : attempt_start(task->file, task->item, (Postponement){will_be_searched, check});
    g_ptr_array_add(check->running, task);
    return true;
}

void file_check_advance(FileCheck *check)
{
    if (check->phase == PHASE_SEARCH)
        search_advance(check->search);
    for (guint i = check->running->len; i-- > 0;) {
        const ItemTask *task = check->running->pdata[i];
        *task->result = attempt_advance(task->attempt);
        if (*task->result) {
            check->seconds += (*task->result)->evidence.seconds;
            g_ptr_array_remove_index_fast(check->running, i);
        }
    }
    pass_finished_phases(check);
}

size_t file_check_running(const FileCheck *check)
{
    return check->phase == PHASE_SEARCH ? search_running(check->search) : check->running->len;
}

bool file_check_is_done(const FileCheck *check)
{
    return check->phase == PHASE_DONE;
}

FileResult *file_check_conclude(FileCheck *check)
{
    FileResult *result = conclude(check, false);
    if (check->search)
        report_inference(result, check->search, check->completed, check->seconds);
    clear_results(check, check->as_written);
    clear_results(check, check->as_completed);
    g_free((void *)check->as_written);
    g_free((void *)check->as_completed);
    g_clear_pointer(&check->completed, file_free);
    g_ptr_array_unref(check->running);
    g_free(check);
    return result;
}

FileResult *check_file(const File *file)
{
    FileCheck *check = file_check_new(file);
    const size_t jobs = CLAMP(file->settings->jobs, 1, MOST_ATTEMPTS);
    while (!file_check_is_done(check))
        if (file_check_running(check) >= jobs || !file_check_start_more(check)) {
            workers_wait();
            file_check_advance(check);
        }
    return file_check_conclude(check);
}
