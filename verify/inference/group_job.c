#include "verify/inference/group_job.h"

#include "infer/logic_facts.h"
#include "lang/additions.h"
#include "lang/uses.h"
#include "verify/attempt.h"
#include "verify/jobs.h"

typedef struct {
    Worker *worker;
    Arena *arena;
    const Program *written;
    const ItemGroup *group;
    GArray *given;       /* the clauses of the earlier groups */
    GArray *logic_facts; /* of InferredClause: those that the search may assume */
    GArray *clauses;     /* the last that were sent, with the facts at the end; or NULL */
    guint first_fact;
} GroupJob;

static void on_failed(const InferenceFailure *failure, void *data)
{
    const GroupJob *job = data;
    job_send(job->worker,
             (WireMessage){MESSAGE_INFERENCE_FAILURE,
                           .failure = {span_as_written(failure->span), failure->message, failure->tried}});
}

const char *misfit_message(Arena *arena, const char *fault)
{
    return arena_printf(arena, "the clauses that were found do not fit the file: %s", fault);
}

static GArray *new_clauses(const GroupJob *job)
{
    return arena_adopt(job->arena, g_array_new(FALSE, FALSE, sizeof(InferredClause)),
                       (GDestroyNotify)g_array_unref);
}

static Program *completed_with(const GroupJob *job, const GArray *own)
{
    g_autoptr(GArray) clauses = g_array_copy(job->given);
    for (guint i = 0; i < own->len; i++)
        add_new_clause(clauses, g_array_index(own, InferredClause, i));
    return program_completed(job->written, (const InferredClause *)clauses->data, clauses->len);
}

static Decls items_in(const GroupJob *job, const Program *completed)
{
    const Decls written = job->group->items;
    const Decls items = {ARENA_ARRAY(completed->arena, const Decl *, written.count), written.count};
    for (size_t i = 0; i < items.count; i++)
        items.items[i] = completed->decls.items[host_index(job->written, written.items[i]->lambda.span)];
    return items;
}

/* Adds the facts about those `logic` functions that the items use, once they have the clauses. */
static void add_used_logic_facts(const GroupJob *job, GArray *clauses)
{
    Program *completed = job->logic_facts->len > 0 ? completed_with(job, clauses) : NULL;
    if (completed && !program_has_errors(completed)) {
        g_autoptr(GHashTable) used = used_by_all(items_in(job, completed));
        for (guint i = 0; i < job->logic_facts->len; i++) {
            const InferredClause fact = g_array_index(job->logic_facts, InferredClause, i);
            if (g_hash_table_contains(used, completed->decls.items[host_index(job->written, fact.place)]))
                g_array_append_val(clauses, fact);
        }
    }
    g_clear_pointer(&completed, program_free);
}

/* Reading the clauses here is a rehearsal for the parent, and keeps a faulty answer from replacing a good
 * one. */
static bool send_clauses(GroupJob *job, const GArray *clauses)
{
    Program *completed = completed_with(job, clauses);
    g_autoptr(GPtrArray) changed = g_ptr_array_new();
    const char *fault = check_additions(job->written, completed, changed);
    if (fault)
        on_failed(&(InferenceFailure){.message = misfit_message(completed->arena, fault)}, job);
    else
        job_send(
            job->worker,
            (WireMessage){MESSAGE_CLAUSES, .clauses = {(const InferredClause *)clauses->data, clauses->len}});
    program_free(completed);
    return !fault;
}

/* Where nothing was open, it is not yet known whether the facts help. */
static void on_found(const InferredClause *found, size_t count, void *data)
{
    GroupJob *job = data;
    GArray *clauses = new_clauses(job);
    for (size_t i = 0; i < count; i++) {
        InferredClause clause = {found[i].kind, place_as_written(found[i].place),
                                 arena_strdup(job->arena, found[i].text)};
        g_array_append_val(clauses, clause);
    }
    if (count > 0)
        add_used_logic_facts(job, clauses);
    if (send_clauses(job, clauses)) {
        job->clauses = clauses;
        job->first_fact = (guint)count;
    }
}

/* Whether the items are proved, and the facts too. */
static bool all_is_proved(const GroupJob *job, const GArray *clauses)
{
    Program *completed = completed_with(job, clauses);
    bool holds = !program_has_errors(completed);
    for (guint i = job->first_fact; holds && i < clauses->len; i++) {
        const size_t host = host_index(job->written, g_array_index(clauses, InferredClause, i).place);
        holds = item_is_proved(completed, completed->decls.items[host]);
    }
    const Decls items = holds ? items_in(job, completed) : (Decls){0};
    for (size_t i = 0; holds && i < items.count; i++)
        holds = item_is_proved(completed, items.items[i]);
    program_free(completed);
    return holds;
}

static void keep_needed_logic_facts(GroupJob *job)
{
    GArray *clauses = job->clauses;
    const bool has_only_facts = clauses->len == 0;
    if (has_only_facts) {
        add_used_logic_facts(job, clauses);
        if (clauses->len == 0 || !all_is_proved(job, clauses) || !send_clauses(job, clauses))
            return;
    }
    for (guint i = clauses->len; i-- > job->first_fact && clauses->len > has_only_facts;) {
        const InferredClause fact = g_array_index(clauses, InferredClause, i);
        g_array_remove_index(clauses, i);
        if (!all_is_proved(job, clauses) || !send_clauses(job, clauses))
            g_array_insert_val(clauses, i, fact);
    }
}

static void job_search(Worker *self, const void *data)
{
    GroupJob job = *(const GroupJob *)data;
    job.worker = self;
    job.arena = arena_new();
    job.given = new_clauses(&job);
    for (guint i = 0; i < job.group->earlier->len; i++)
        append_if_found(job.given, job.group->earlier->pdata[i]);
    job.logic_facts = find_logic_facts(job.arena, job.written, job.group->items);
    const Program *program =
        job.given->len + job.logic_facts->len > 0 ? completed_with(&job, job.logic_facts) : job.written;
    if (!program_has_errors(program))
        infer_group(program, items_in(&job, program), &(InferenceListener){on_found, on_failed, &job});
    if (job.clauses)
        keep_needed_logic_facts(&job);
    arena_free(job.arena);
}

Worker *start_group_job(const File *file, const ItemGroup *group)
{
    prepare_solver();
    return worker_start(job_search, &(GroupJob){.written = file->program, .group = group},
                        file->settings->timeout, (size_t)file->settings->memory << 20);
}
