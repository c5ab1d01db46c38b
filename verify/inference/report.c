#include "verify/inference/report.h"

#include "lang/uses.h"
#include "lang/walk.h"
#include "verify/explain/endings.h"
#include "verify/explain/fold.h"

typedef struct {
    Arena *arena;
    const GroupSearch *search;
    const Program *written;
    const File *shown; /* what the result is of */
    FileResult *result;
    GArray *diagnostics; /* of ResultDiagnostic */
} InferenceReport;

/* A walk to the function or loop that a clause belongs to. */
typedef struct {
    const InferredClause *clause;
    Addition here, found;
} OwnerSearch;

static void find_owner(Expr **slot, void *data);

static void look_in_side(OwnerSearch *search, const Assertion *side, const char *keyword)
{
    Expr *formula = side->formula;
    search->here.keyword = keyword;
    if (formula)
        find_owner(&formula, search);
}

static void enter_owner(OwnerSearch *search, OwnerKind kind, const char *name, Span span,
                        uint32_t clauses_end)
{
    const InferredClause *clause = search->clause;
    search->here = (Addition){inferred_kind_name(clause->kind),
                              clause->text,
                              clause->place,
                              .owner_kind = kind,
                              .owner_name = name,
                              .owner = span};
    if (clause->kind != INFERRED_POTENTIAL && clause->place.start == clauses_end)
        search->found = search->here;
}

static void look_in_function(OwnerSearch *search, const Lambda *lambda, OwnerKind kind)
{
    enter_owner(search, kind, lambda->name, lambda->span, lambda->clauses_end);
    look_in_side(search, &lambda->contract.requires, "requires");
    look_in_side(search, &lambda->contract.ensures, "ensures");
}

/* An owner's clauses are looked at before its children, which meet each `$?` once more. */
static void find_owner(Expr **slot, void *data)
{
    OwnerSearch *search = data;
    const Expr *expr = *slot;
    if (search->found.text)
        return;
    if (is_open_potential(expr) && span_equal(expr->span, search->clause->place)) {
        search->found = search->here;
    } else if (expr->kind == EXPR_LAMBDA && !expr->lambda->is_term) {
        look_in_function(search, expr->lambda, OWNER_FUNCTION);
    } else if (expr->kind == EXPR_LOOP) {
        enter_owner(search, OWNER_LOOP, NULL, expr->loop->keyword, expr->loop->clauses_end);
        look_in_side(search, &expr->loop->invariant, "invariant");
        look_in_side(search, &expr->loop->ensures, "ensures");
    }
    visit_children(*slot, find_owner, data);
}

/* `is_own` says whether it is listed under the declaration that it stands in. */
static Addition addition_of(const InferenceReport *report, const InferredClause *clause, bool is_own)
{
    const Decl *host = report->written->decls.items[host_index(report->written, clause->place)];
    OwnerSearch search = {.clause = clause};
    look_in_function(&search, &host->lambda, is_own ? OWNER_ITEM : OWNER_FUNCTION);
    look_in_side(&search, &host->definition, "pred");
    visit_declaration((Decl *)host, find_owner, &search);
    if (search.found.owner_name)
        search.found.owner_name = arena_strdup(report->arena, search.found.owner_name);
    return search.found;
}

static int compare_additions(const void *one, const void *other)
{
    return span_compare(((const Addition *)one)->place, ((const Addition *)other)->place);
}

/* The declaration itself, if it is an item; or else the first item of the group that unfolds it. */
static size_t listing_index(const InferenceReport *report, const ItemGroup *group, size_t host)
{
    if (report->shown->program->decls.items[host]->is_item)
        return host;
    size_t index = host;
    for (size_t i = 0; i < group->items.count; i++) {
        g_autoptr(GHashTable) used = used_by_all((Decls){&group->items.items[i], 1});
        index = host_index(report->written, group->items.items[i]->lambda.span);
        if (g_hash_table_contains(used, report->written->decls.items[host]))
            break;
    }
    return index;
}

static void list_additions(const InferenceReport *report)
{
    const GroupSearch *search = report->search;
    GArray **lists = ARENA_ARRAY(search->arena, GArray *, report->written->decls.count);
    g_autoptr(GArray) listed = g_array_new(FALSE, FALSE, sizeof(InferredClause));
    for (const ItemGroup *group = search->groups; group < search->groups + search->group_count; group++)
        for (size_t i = 0; group->state == GROUP_FOUND && i < group->clauses.count; i++) {
            if (!add_new_clause(listed, group->clauses.items[i]))
                continue;
            const size_t host = host_index(report->written, group->clauses.items[i].place);
            const size_t index = listing_index(report, group, host);
            Addition addition = addition_of(report, &group->clauses.items[i], index == host);
            if (!lists[index])
                lists[index] = arena_adopt(report->arena, g_array_new(FALSE, FALSE, sizeof(Addition)),
                                           (GDestroyNotify)g_array_unref);
            if (addition.text)
                g_array_append_val(lists[index], addition);
        }
    for (size_t i = 0; i < report->shown->item_count; i++) {
        GArray *list = lists[report->shown->items[i].index];
        ItemVerdict *verdict = (ItemVerdict *)&report->result->items[i];
        if (!list)
            continue;
        g_array_sort(list, compare_additions);
        verdict->inferred = (const Addition *)list->data;
        verdict->inferred_count = list->len;
    }
}

static void add_note(Arena *arena, ResultDiagnostic *diagnostic, const char *note)
{
    const char **notes = ARENA_ARRAY(arena, const char *, diagnostic->note_count + 1);
    for (size_t i = 0; i < diagnostic->note_count; i++)
        notes[i] = diagnostic->notes[i];
    notes[diagnostic->note_count++] = note;
    diagnostic->notes = notes;
}

/* The result is valid until the next diagnostic is added. */
static ResultDiagnostic *add_unknown(const InferenceReport *report, const ItemResult *item, const char *code,
                                     Span span, const char *message)
{
    ResultDiagnostic diagnostic = {{"unknown", code, span.source ? span : item->span, message, NULL},
                                   item->name,
                                   .item_kind = item->kind};
    g_array_append_val(report->diagnostics, diagnostic);
    return &g_array_index(report->diagnostics, ResultDiagnostic, report->diagnostics->len - 1);
}

static bool is_objection_to(const ResultDiagnostic *diagnostic, const char *item)
{
    return g_strcmp0(diagnostic->item, item) == 0 && !g_str_equal(diagnostic->located.severity, "warning");
}

static bool is_contradiction(const ResultDiagnostic *diagnostic)
{
    return g_str_equal(diagnostic->located.code, code_name(CODE_AUDIT));
}

static void note_withdrawal(const InferenceReport *report, const ItemGroup *group,
                            ResultDiagnostic *diagnostic)
{
    Arena *arena = report->arena;
    for (size_t i = 0; i < group->clauses.count; i++) {
        Addition addition = addition_of(report, &group->clauses.items[i], false);
        if (addition.text)
            add_note(arena, diagnostic,
                     arena_printf(arena, "for line %u it found `%s %s`", span_line(addition.owner),
                                  addition.keyword, addition.text));
    }
    const ResultDiagnostics objections = group->trial->diagnostics;
    for (const ResultDiagnostic *next = objections.items; next < objections.items + objections.count; next++)
        if (is_objection_to(next, group->unproved)) {
            add_note(arena, diagnostic,
                     arena_printf(arena, "with that, on line %u: %s", span_line(next->located.span),
                                  next->located.message));
            return;
        }
}

static const char *failure_message(const InferenceReport *report, const ItemGroup *group, const char *name)
{
    if (group->trial)
        return arena_printf(report->arena, "what inference found does not prove `%s`", group->unproved);
    if (group->failure && group->failure->message)
        return group->failure->message;
    return arena_printf(report->arena, "no bound was found for `%s`", name);
}

static void note_search(const InferenceReport *report, const ItemGroup *group, ResultDiagnostic *diagnostic)
{
    Arena *arena = report->arena;
    if (group->trial)
        note_withdrawal(report, group, diagnostic);
    if (group->failure && group->failure->tried)
        add_note(arena, diagnostic, arena_printf(arena, "tried: %s", group->failure->tried));
    if (group->run.ending == ENDING_FINISHED)
        return;
    Located ending = describe_ending(arena, &group->run, settings_limits(report->shown->settings));
    add_note(arena, diagnostic, arena_printf(arena, "the search %s", ending.message));
    if (!diagnostic->located.hint)
        diagnostic->located.hint = ending.hint;
}

static bool has_failed(const ItemGroup *group)
{
    return group && (group->state == GROUP_FAILED || group->state == GROUP_WITHDRAWN);
}

static Span failure_span(const ItemGroup *group)
{
    return group->failure ? group->failure->span : (Span){0};
}

/* The item has a report of its own, from its proof as written. */
static void annotate_failure(const InferenceReport *report, const ItemResult *item, const ItemGroup *group)
{
    Arena *arena = report->arena;
    for (guint i = 0; i < report->diagnostics->len; i++) {
        ResultDiagnostic *diagnostic = &g_array_index(report->diagnostics, ResultDiagnostic, i);
        if (!is_objection_to(diagnostic, item->name))
            continue;
        const Span span = failure_span(group);
        add_note(arena, diagnostic,
                 arena_printf(arena, "inference did not help: %s%s",
                              failure_message(report, group, item->name),
                              span.source ? arena_printf(arena, " (line %u)", span_line(span)) : ""));
        note_search(report, group, diagnostic);
        return;
    }
}

static void explain_infinite_cost(const InferenceReport *report, const ItemResult *item, Span span)
{
    Arena *arena = report->arena;
    const char *message =
        arena_printf(arena, "`%s` has no bound: its expected cost can be infinite", item->name);
    add_note(arena, add_unknown(report, item, "no-bound", span, message),
             arena_printf(arena, "exact execution shows that for the call `%s`",
                          item->evidence.gauge.infinite_call));
}

static void explain_stuck_run(const InferenceReport *report, const ItemResult *item)
{
    Arena *arena = report->arena;
    const Refutation *run = item->evidence.stuck_run;
    ResultDiagnostic *diagnostic =
        add_unknown(report, item, "no-bound", run->span,
                    arena_printf(arena, "`%s` has no bound: a run gets stuck here", item->name));
    add_note(arena, diagnostic,
             arena_printf(arena, "in the call `%s`, %s (exact execution)", run->call, run->detail));
    diagnostic->located.hint =
        "inference adds no fact and no cell to a written `requires`: say there what the inputs must meet";
}

static void explain_no_bound(const InferenceReport *report, const ItemResult *item, const ItemGroup *group)
{
    const char *message =
        failure_message(report, group, group->items.items[group->items.count - 1]->lambda.name);
    note_search(report, group, add_unknown(report, item, "no-bound", failure_span(group), message));
}

/* The item's own clauses are all written, but its proof uses inferred ones, which may be what is at fault. */
static void explain_trial(const InferenceReport *report, const ItemResult *item, const FileResult *trial)
{
    const guint known = report->diagnostics->len;
    for (size_t i = 0; i < trial->diagnostics.count; i++) {
        ResultDiagnostic diagnostic = trial->diagnostics.items[i];
        if (!is_objection_to(&diagnostic, item->name) || diagnostic.refutation)
            continue;
        diagnostic.located.severity = "unknown";
        diagnostic.also_count = 0;
        add_note(report->arena, &diagnostic, "this proof uses inferred clauses, and better ones might do");
        g_array_append_val(report->diagnostics, diagnostic);
    }
    if (report->diagnostics->len == known)
        add_unknown(report, item, "no-bound", item->span,
                    arena_printf(report->arena, "what inference found does not prove `%s`", item->name));
}

/* An item that it uses, and for which nothing was inferred; or NULL. */
static const Decl *failed_use(const InferenceReport *report, const Decl *decl)
{
    g_autoptr(GHashTable) used = used_by_all((Decls){&decl, 1});
    for (size_t i = 0; i < report->written->decls.count; i++) {
        const Decl *other = report->written->decls.items[i];
        if (other != decl && g_hash_table_contains(used, other) &&
            has_failed(g_hash_table_lookup(report->search->group_of, other)))
            return other;
    }
    return NULL;
}

static void explain_unsearched(const InferenceReport *report, const ItemResult *item, const Decl *decl)
{
    Arena *arena = report->arena;
    const Decl *blocker = failed_use(report, decl);
    if (program_has_errors(report->written))
        add_unknown(
            report, item, "dependency", item->span,
            arena_printf(arena, "nothing is inferred for `%s` while the file has errors", item->name));
    else if (blocker)
        add_unknown(report, item, "dependency", item->span,
                    arena_printf(arena,
                                 "`%s` cannot be checked: it uses `%s`, for which nothing could be inferred",
                                 item->name, blocker->lambda.name));
    else
        add_unknown(report, item, "no-bound", item->span,
                    arena_printf(arena, "no bound was found for `%s`", item->name));
}

/* A fault in Purse is reported even where the clauses that showed it are withdrawn. */
static void repeat_contradictions(const InferenceReport *report, const FileResult *trial)
{
    for (size_t i = 0; trial && i < trial->diagnostics.count; i++)
        if (is_contradiction(&trial->diagnostics.items[i]))
            g_array_append_val(report->diagnostics, trial->diagnostics.items[i]);
}

static void explain_item(const InferenceReport *report, const Item *item, const ItemResult *result)
{
    const Decl *decl = report->written->decls.items[item->index];
    if (!item->needs_proof || result->own_verdict == VERDICT_VERIFIED || result->evidence.refutation)
        return;
    const ItemGroup *group = g_hash_table_lookup(report->search->group_of, decl);
    const FileResult *trial = g_hash_table_lookup(report->search->trials, decl);
    const bool has_report = result->evidence.proof.run.ending != ENDING_NONE;
    repeat_contradictions(report, has_failed(group) ? group->trial : trial);
    if (result->evidence.stuck_run)
        explain_stuck_run(report, result);
    else if (result->evidence.gauge.infinite_call)
        explain_infinite_cost(report, result, group ? failure_span(group) : result->span);
    else if (has_failed(group))
        (has_report ? annotate_failure : explain_no_bound)(report, result, group);
    else if (trial && !has_report)
        explain_trial(report, result, trial);
    else if (!has_report)
        explain_unsearched(report, result, decl);
}

static void count_work(FileResult *result, const GroupSearch *search, double seconds)
{
    for (size_t i = 0; i < result->item_count; i++)
        seconds -= result->items[i].result->evidence.seconds;
    result->inference_seconds = MAX(seconds, 0);
    for (size_t i = 0; i < search->group_count; i++) {
        result->inference_seconds += search->groups[i].run.seconds;
        result->inference_peak_bytes = MAX(result->inference_peak_bytes, search->groups[i].run.peak_bytes);
    }
}

void report_inference(FileResult *result, GroupSearch *search, const File *completed, double seconds)
{
    arena_adopt(result->arena, search, (GDestroyNotify)search_free);
    g_autoptr(GArray) diagnostics = g_array_new(FALSE, FALSE, sizeof(ResultDiagnostic));
    g_array_append_vals(diagnostics, result->diagnostics.items, (guint)result->diagnostics.count);
    InferenceReport report = {
        result->arena, search,     search->file->program, completed ? completed : search->file,
        result,        diagnostics};
    list_additions(&report);
    for (size_t i = 0; i < result->item_count; i++)
        explain_item(&report, &report.shown->items[i], result->items[i].result);
    for (guint i = 0; i < diagnostics->len; i++) {
        Span *span = &g_array_index(diagnostics, ResultDiagnostic, i).located.span;
        *span = span_as_written(*span);
    }
    result->diagnostics = sort_and_fold(result->arena, diagnostics);
    count_work(result, search, seconds);
}
