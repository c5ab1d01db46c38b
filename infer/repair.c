#include "infer/repair.h"

#include "infer/infer.h"
#include "lang/walk.h"
#include "vcgen/state/obligation.h"

#include <string.h>

/* Opening potentials */

typedef struct {
    Arena *arena;
    Span failed;
    bool opens_all; /* and not only the one that fails */
    GArray *splices;
} PotentialOpener;

/* A clause with no `$` gets a `$?` in a clause of its own, before all that are written. */
static void open_clause(PotentialOpener *opener, const Assertion *clause, const Assertion *ensures,
                        Span owner, uint32_t clauses_end, const char *keyword)
{
    const Span potential = potential_span(clause, owner);
    const bool is_written = !span_equal(potential, owner);
    if (!span_equal(potential, opener->failed) &&
        !(opener->opens_all && (clause->formula || ensures->formula)))
        return;
    const uint32_t start = MIN(clause->formula ? clause->span.start : clauses_end,
                               ensures->formula ? ensures->span.start : clauses_end);
    const Splice splice = {.replaced = is_written ? potential : (Span){owner.source, start, start},
                           .text = is_written ? "$?" : arena_printf(opener->arena, " %s $? ", keyword),
                           .stands_for = potential,
                           .follows = is_written ? potential.end : start};
    g_array_append_val(opener->splices, splice);
}

static void open_function(PotentialOpener *opener, const Lambda *lambda)
{
    if (lambda->has_contract && !lambda->is_term)
        open_clause(opener, &lambda->contract.requires, &lambda->contract.ensures, lambda->span,
                    lambda->clauses_end, "requires");
}

static void open_within(Expr **slot, void *opener)
{
    const Expr *expr = *slot;
    if (expr->kind == EXPR_LAMBDA)
        open_function(opener, expr->lambda);
    else if (expr->kind == EXPR_LOOP)
        open_clause(opener, &expr->loop->invariant, &expr->loop->ensures, expr->loop->keyword,
                    expr->loop->clauses_end, "invariant");
    visit_children(*slot, open_within, opener);
}

static int by_place(const void *one, const void *other)
{
    return span_compare(((const Splice *)one)->replaced, ((const Splice *)other)->replaced);
}

/* Of Splice, in order. The potential that fails may stand in a helper that the item unfolds. */
static GArray *openings(Arena *arena, const Program *program, const Decl *item, Span failed, bool opens_all)
{
    GArray *splices = g_array_new(FALSE, FALSE, sizeof(Splice));
    for (size_t i = 0; i < program->decls.count; i++) {
        const Decl *decl = program->decls.items[i];
        if (decl->has_errors || decl->kind != DECL_DEF || (decl->is_item && decl != item))
            continue;
        PotentialOpener opener = {arena, failed, opens_all && decl == item, splices};
        open_function(&opener, &decl->lambda);
        open_within(&(Expr *){decl->lambda.body}, &opener);
    }
    g_array_sort(splices, by_place);
    return arena_adopt(arena, splices, (GDestroyNotify)g_array_unref);
}

/* The search */

typedef struct {
    Arena *arena;
    InferredClause *clauses;
    size_t count;
} RepairFound;

static void keep_clauses(const InferredClause *clauses, size_t count, void *data)
{
    RepairFound *found = data;
    found->clauses = ARENA_ARRAY(found->arena, InferredClause, count);
    found->count = count;
    for (size_t i = 0; i < count; i++) {
        found->clauses[i] = clauses[i];
        found->clauses[i].text = arena_strdup(found->arena, clauses[i].text);
    }
}

static void ignore_failure(const InferenceFailure *failure, void *data)
{
    (void)failure;
    (void)data;
}

/* The amounts that the splices took out. */
static FormerPotentials former_potentials(Arena *arena, const Source *opened)
{
    FormerPotential *all = ARENA_ARRAY(arena, FormerPotential, opened->splice_count);
    size_t count = 0;
    for (const Splice *splice = opened->splices; splice < opened->splices + opened->splice_count; splice++) {
        const Span old = splice->replaced;
        if (old.end > old.start)
            all[count++] =
                (FormerPotential){splice->start, arena_printf(arena, "(%.*s)", (int)(old.end - old.start - 1),
                                                              old.source->text + old.start + 1)};
    }
    return (FormerPotentials){all, count};
}

/* Wording */

static bool is_as_written(const InferredClause *clause)
{
    const Splice *splice = splice_around(clause->place);
    if (!splice || clause->kind != INFERRED_POTENTIAL)
        return false;
    const Span old = splice->replaced;
    const size_t size = old.end - old.start;
    return size == 0
               ? g_str_equal(clause->text, "$0")
               : strlen(clause->text) == size && !memcmp(clause->text, old.source->text + old.start, size);
}

static bool is_further(const InferredClause *clause)
{
    const Splice *splice = splice_around(clause->place);
    return !splice || splice->replaced.start == splice->replaced.end;
}

static const char *amount_of(Arena *arena, const char *potential)
{
    const int is_bracketed = potential[1] == '(';
    return arena_printf(arena, "%.*s", (int)strlen(potential) - 1 - 2 * is_bracketed,
                        potential + 1 + is_bracketed);
}

static const char *repair_text(Arena *arena, const RepairFound *found, Span failed)
{
    g_autoptr(GString) list = g_string_new(NULL);
    const InferredClause *last = NULL;
    size_t count = 0;
    for (const InferredClause *clause = found->clauses; clause < found->clauses + found->count; clause++) {
        if (is_as_written(clause))
            continue;
        g_string_append_printf(
            list, "%s%s`%s%s` on line %u", count++ ? ", and " : "", is_further(clause) ? "a further " : "",
            clause->kind == INFERRED_POTENTIAL ? ""
                                               : arena_printf(arena, "%s ", inferred_kind_name(clause->kind)),
            clause->text, span_line(clause->place));
        last = clause;
    }
    if (count == 1 && last->kind == INFERRED_POTENTIAL && last->text[0] == '$' &&
        span_equal(span_as_written(last->place), failed))
        return arena_printf(arena, "a %spotential of %s is enough", is_further(last) ? "further " : "",
                            amount_of(arena, last->text));
    return count > 0 ? arena_printf(arena, "it is enough to write %s", list->str) : NULL;
}

static const char *repair_with(Arena *arena, const Program *program, size_t index, const GArray *splices,
                               Span failed, const ProofOptions *options)
{
    Arena *own = arena_new();
    Program *opened =
        program_from_source(own, source_spliced(own, program->source, (Splice *)splices->data, splices->len));
    opened->prices = prices_copy(own, program->prices);
    RepairFound found = {own, NULL, 0};
    if (!opened->decls.items[index]->has_errors)
        infer_anew(opened, opened->decls.items[index], former_potentials(own, opened->source),
                   &(InferenceListener){keep_clauses, ignore_failure, &found});
    const char *text = NULL;
    if (found.count > 0) {
        Program *repaired = program_completed(opened, found.clauses, found.count);
        if (repaired->decls.count == opened->decls.count && !repaired->decls.items[index]->has_errors &&
            prove_item(repaired, repaired->decls.items[index], options, NULL).holds)
            text = repair_text(arena, &found, failed);
        program_free(repaired);
    }
    program_free(opened);
    return text;
}

/* A change to the one potential is the easiest to follow. If none will do, the item's others change too. */
const char *suggest_repair(Arena *arena, const Program *program, const Decl *item, Span failed,
                           const ProofOptions *options)
{
    size_t index = 0;
    while (program->decls.items[index] != item)
        index++;
    const ProofOptions plain = {.backend = options->backend, .induction = 1};
    const GArray *one = openings(arena, program, item, failed, false),
                 *all = openings(arena, program, item, failed, true);
    const char *text = one->len > 0 ? repair_with(arena, program, index, one, failed, &plain) : NULL;
    return text || all->len == one->len ? text : repair_with(arena, program, index, all, failed, &plain);
}
