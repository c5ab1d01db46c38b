#include "verify/inference/search.h"

#include "lang/uses.h"
#include "lang/walk.h"
#include "verify/inference/group_job.h"
#include "verify/jobs.h"

/* Whether the set holds an item of the group; with `needs_hole`, one that rests on a `$?`. */
static bool has_item_among(const ItemGroup *group, GHashTable *set, bool needs_hole)
{
    for (size_t i = 0; i < group->items.count; i++) {
        const Decl *item = group->items.items[i];
        if (g_hash_table_contains(set, item) && (!needs_hole || item->rests_on_hole))
            return true;
    }
    return false;
}

static GPtrArray *earlier_groups(const GroupSearch *search, const ItemGroup *group)
{
    g_autoptr(GHashTable) used = used_by_all(group->items);
    g_autoptr(GHashTable) needed = g_hash_table_new(NULL, NULL);
    for (const ItemGroup *other = group; other-- > search->groups;)
        if (other->state != GROUP_SETTLED && !g_hash_table_contains(needed, other) &&
            has_item_among(other, used, false)) {
            g_hash_table_add(needed, (void *)other);
            for (guint i = 0; i < other->earlier->len; i++)
                g_hash_table_add(needed, other->earlier->pdata[i]);
        }
    GPtrArray *earlier = arena_list(search->arena);
    for (ItemGroup *other = search->groups; other < group; other++)
        if (g_hash_table_contains(needed, other))
            g_ptr_array_add(earlier, other);
    return earlier;
}

static bool is_unfinished(const ItemGroup *group)
{
    return group->state == GROUP_WAITING || group->state == GROUP_RUNNING;
}

static bool must_wait(const ItemGroup *group)
{
    for (guint i = 0; i < group->earlier->len; i++)
        if (is_unfinished(group->earlier->pdata[i]))
            return true;
    return false;
}

/* Whether the group uses something whose `$?` will stay. */
static bool is_blocked(const ItemGroup *group)
{
    g_autoptr(GHashTable) used = NULL;
    for (guint i = 0; i < group->earlier->len; i++) {
        const ItemGroup *other = group->earlier->pdata[i];
        if (other->state == GROUP_FOUND)
            continue;
        used = used ? used : used_by_all(group->items);
        if (has_item_among(other, used, true))
            return true;
    }
    return false;
}

static void pass_blocked_groups(GroupSearch *search)
{
    for (size_t i = search->first_unfinished; i < search->group_count; i++) {
        ItemGroup *group = &search->groups[i];
        if (group->state == GROUP_WAITING && !must_wait(group) && is_blocked(group))
            group->state = GROUP_BLOCKED;
        search->first_unfinished += i == search->first_unfinished && !is_unfinished(group);
    }
}

GroupSearch *search_new(const File *file)
{
    Arena *arena = arena_new();
    const GPtrArray *groups =
        program_has_errors(file->program) ? arena_list(arena) : inference_groups(arena, file->program);
    GroupSearch *search = ARENA_NEW(arena, GroupSearch);
    *search = (GroupSearch){.arena = arena,
                            .file = file,
                            .groups = ARENA_ARRAY(arena, ItemGroup, groups->len),
                            .group_count = groups->len,
                            .group_of = arena_table(arena, NULL, NULL),
                            .running = arena_list(arena),
                            .trials = arena_table(arena, NULL, NULL)};
    for (guint i = 0; i < groups->len; i++) {
        ItemGroup *group = &search->groups[i];
        *group = (ItemGroup){.items = *(const Decls *)groups->pdata[i]};
        for (size_t j = 0; j < group->items.count; j++)
            g_hash_table_insert(search->group_of, (void *)group->items.items[j], group);
    }
    return search;
}

void search_begin(GroupSearch *search, GHashTable *unsettled)
{
    for (ItemGroup *group = search->groups; group < search->groups + search->group_count; group++)
        if (has_item_among(group, unsettled, false)) {
            group->state = GROUP_WAITING;
            group->earlier = earlier_groups(search, group);
        }
    pass_blocked_groups(search);
}

void search_free(GroupSearch *search)
{
    arena_free(search->arena);
}

bool add_new_clause(GArray *clauses, InferredClause clause)
{
    for (guint i = 0; clause.kind == INFERRED_ENSURES && i < clauses->len; i++) {
        const InferredClause *known = &g_array_index(clauses, InferredClause, i);
        if (known->kind == clause.kind && known->place.start == clause.place.start &&
            g_str_equal(known->text, clause.text))
            return false;
    }
    g_array_append_val(clauses, clause);
    return true;
}

void append_if_found(GArray *clauses, const ItemGroup *group)
{
    for (size_t i = 0; group->state == GROUP_FOUND && i < group->clauses.count; i++)
        add_new_clause(clauses, group->clauses.items[i]);
}

size_t host_index(const Program *program, Span place)
{
    size_t low = 0, high = program->decls.count;
    while (high - low > 1) {
        const size_t middle = low + (high - low) / 2;
        if (program->decls.items[middle]->lambda.span.start <= place.start)
            low = middle;
        else
            high = middle;
    }
    return low;
}

bool search_start_more(GroupSearch *search)
{
    for (size_t i = search->first_unfinished; i < search->group_count; i++) {
        ItemGroup *group = &search->groups[i];
        if (group->state != GROUP_WAITING || must_wait(group))
            continue;
        group->worker = start_group_job(search->file, group);
        group->state = GROUP_RUNNING;
        g_ptr_array_add(search->running, group);
        return true;
    }
    return false;
}

static bool rests_on_hole(const ItemGroup *group)
{
    for (size_t i = 0; i < group->items.count; i++)
        if (group->items.items[i]->rests_on_hole)
            return true;
    return false;
}

void search_advance(GroupSearch *search)
{
    for (guint i = search->running->len; i-- > 0;) {
        ItemGroup *group = search->running->pdata[i];
        if (!worker_has_ended(group->worker))
            continue;
        JobResult result = job_collect(search->arena, search->file->program, g_steal_pointer(&group->worker));
        group->run = result.run;
        group->state = !result.clauses                                     ? GROUP_FAILED
                       : result.clauses->count > 0 || rests_on_hole(group) ? GROUP_FOUND
                                                                           : GROUP_SETTLED;
        group->clauses = result.clauses ? *result.clauses : (InferredClauses){0};
        group->failure = result.clauses ? NULL : result.failure;
        g_ptr_array_remove_index_fast(search->running, i);
        pass_blocked_groups(search);
    }
}

size_t search_running(const GroupSearch *search)
{
    return search->running->len;
}

bool search_is_over(const GroupSearch *search)
{
    return search->first_unfinished == search->group_count;
}

/* The groups that were searched with its clauses go too. */
static void withdraw(GroupSearch *search, ItemGroup *group)
{
    group->state = GROUP_WITHDRAWN;
    for (ItemGroup *later = group + 1; later < search->groups + search->group_count; later++)
        if (later->state == GROUP_FOUND && g_ptr_array_find(later->earlier, group, NULL))
            later->state = GROUP_BLOCKED;
}

/* With the clauses of the first `count` groups. NULL if those have found nothing, or with a `fault`. */
static File *complete_first(GroupSearch *search, size_t count, const char **fault)
{
    g_autoptr(GArray) clauses = g_array_new(FALSE, FALSE, sizeof(InferredClause));
    for (size_t i = 0; i < count; i++)
        append_if_found(clauses, &search->groups[i]);
    *fault = NULL;
    if (clauses->len == 0)
        return NULL;
    return file_completed(search->file,
                          (InferredClauses){(const InferredClause *)clauses->data, clauses->len},
                          search->arena, fault);
}

/* Groups that know nothing of each other may have put clauses at one place. */
static void withdraw_misfits(GroupSearch *search)
{
    for (size_t i = 0; i < search->group_count; i++) {
        const char *fault = NULL;
        File *file = search->groups[i].state == GROUP_FOUND ? complete_first(search, i + 1, &fault) : NULL;
        g_clear_pointer(&file, file_free);
        if (!fault)
            continue;
        InferenceFailure failure = {.message = misfit_message(search->arena, fault)};
        search->groups[i].failure = arena_copy(search->arena, &failure, sizeof failure);
        withdraw(search, &search->groups[i]);
    }
}

/* Whether the amount of the function's `requires` is inferred. */
static bool has_inferred_bound(const Decl *written)
{
    return written->kind == DECL_DEF &&
           (!written->lambda.has_contract || holds_hole(written->lambda.contract.requires.formula));
}

File *search_complete(GroupSearch *search)
{
    const char *fault = NULL;
    File *file = complete_first(search, search->group_count, &fault);
    if (fault) {
        withdraw_misfits(search);
        file = complete_first(search, search->group_count, &fault);
    }
    for (size_t i = 0; file && i < file->item_count; i++)
        file->items[i].wants_gauge =
            has_inferred_bound(search->file->program->decls.items[file->items[i].index]);
    return file;
}

/* `suspects` is a set of declarations of the completed program. */
static bool has_clause_in(const GroupSearch *search, const ItemGroup *group, const File *completed,
                          GHashTable *suspects)
{
    for (size_t i = 0; i < group->clauses.count; i++) {
        const size_t host = host_index(search->file->program, group->clauses.items[i].place);
        if (g_hash_table_contains(suspects, completed->program->decls.items[host]))
            return true;
    }
    return false;
}

/* A group answers for its own items, for those that it puts a clause into, and for each proof that it spoils.
 */
static bool withdraw_for(GroupSearch *search, const File *completed, const Setback *setback,
                         const FileResult *trial)
{
    const Decl *decl = setback->item->decl,
               *written = search->file->program->decls.items[setback->item->index];
    g_autoptr(GHashTable) suspects =
        setback->was_verified ? used_by_all((Decls){&decl, 1}) : g_hash_table_new(NULL, NULL);
    g_hash_table_add(suspects, (void *)decl);
    bool has_withdrawn = false;
    for (ItemGroup *group = search->groups; group < search->groups + search->group_count; group++)
        if (group->state == GROUP_FOUND && (g_hash_table_lookup(search->group_of, written) == group ||
                                            has_clause_in(search, group, completed, suspects))) {
            group->trial = trial;
            group->unproved = written->lambda.name;
            withdraw(search, group);
            has_withdrawn = true;
        }
    return has_withdrawn;
}

bool search_withdraw(GroupSearch *search, const File *completed, const GArray *setbacks, FileResult *trial)
{
    arena_adopt(search->arena, trial, (GDestroyNotify)file_result_free);
    bool has_withdrawn = false;
    for (guint i = 0; i < setbacks->len; i++)
        has_withdrawn |= withdraw_for(search, completed, &g_array_index(setbacks, Setback, i), trial);
    for (guint i = 0; i < setbacks->len && !has_withdrawn; i++) {
        const Setback *setback = &g_array_index(setbacks, Setback, i);
        if (setback->was_tried && setback->item->is_affected)
            g_hash_table_insert(search->trials,
                                (void *)search->file->program->decls.items[setback->item->index], trial);
    }
    return has_withdrawn;
}
