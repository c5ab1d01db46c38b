/* What is left to inference: each `$?`, and the contract of each recursive function that a proof reaches,
 * since a proof unfolds a function that has none. */
#include "lang/check/groups.h"
#include "lang/check/passes.h"
#include "lang/walk.h"

typedef struct {
    Checker *checker;
    const DeclEntry *entry;
    bool is_endless;
} UnfoldingScan;

static bool is_unfolded(const DeclEntry *entry)
{
    return entry->decl->kind == DECL_DEF && !entry->decl->lambda.has_contract && !entry->decl->has_errors;
}

static const GPtrArray *unfolded_uses(const void *node)
{
    const DeclEntry *entry = node;
    return is_unfolded(entry) ? entry->uses : NULL;
}

static void reach(DeclEntry *entry)
{
    if (entry->is_reached)
        return;
    entry->is_reached = true;
    for (size_t i = 0; i < entry->uses->len; i++)
        reach(entry->uses->pdata[i]);
}

static void report_endless(Checker *checker, const Decl *decl, const Lambda *lambda)
{
    Diagnostic *error =
        report_error(&checker->omissions, CODE_CONTRACT, lambda->span,
                     "`%s` is recursive and a proof reaches it, so it needs a contract", lambda->name);
    error->hint = "give it a `requires` with the potential that pays for a call, such as `requires $2`, or "
                  "`requires true`";
    error->decl = decl;
}

static void report_hole(Checker *checker, Decl *decl, Span span)
{
    Diagnostic *error = report_error(&checker->omissions, CODE_CONTRACT, span,
                                     "`$?` asks for inference, which is turned off");
    error->hint = "write the amount, or let `purse infer` write it";
    error->decl = decl;
    decl->rests_on_hole = true;
}

static void scan_expr(Expr **slot, void *data)
{
    UnfoldingScan *scan = data;
    Expr *expr = *slot;
    const Lambda *lambda = expr->kind == EXPR_LAMBDA ? expr->lambda : NULL;
    const bool has_contract =
        lambda ? lambda->has_contract
               : expr->kind == EXPR_LOOP && (expr->loop->invariant.formula || expr->loop->ensures.formula);
    if (is_open_potential(expr)) {
        report_hole(scan->checker, scan->entry->decl, expr->span);
    } else if (scan->entry->is_reached && lambda && lambda->self && local_of(lambda->self)->is_used &&
               !has_contract) {
        report_endless(scan->checker, scan->entry->decl, lambda);
        scan->is_endless = true;
    } else if (!scan->entry->is_reached && has_contract && !scan->checker->reporter.error_count) {
        report_warning(&scan->checker->reporter, CODE_CONTRACT, lambda ? lambda->span : expr->loop->keyword,
                       "no proof reaches this %s, so its clauses are not checked",
                       lambda ? "function" : "loop")
            ->hint = arena_printf(scan->checker->arena,
                                  "give `%s` a contract, or call it from a function that has one",
                                  scan->entry->decl->lambda.name);
    }
    visit_children(expr, scan_expr, scan);
}

/* Reports what is wrong in the component itself. True if unfolding it would not end. */
static bool check_component(Checker *checker, const GPtrArray *component)
{
    const bool is_recursive = is_cycle(component, unfolded_uses);
    bool is_endless = is_recursive;
    for (size_t i = 0; i < component->len; i++) {
        const DeclEntry *entry = component->pdata[i];
        if (is_recursive && entry->is_reached)
            report_endless(checker, entry->decl, &entry->decl->lambda);
        UnfoldingScan scan = {checker, entry, false};
        visit_declaration(entry->decl, scan_expr, &scan);
        is_endless |= scan.is_endless;
    }
    return is_endless;
}

static bool uses_endless(const DeclEntry *entry, GHashTable *endless)
{
    for (size_t i = 0; i < entry->uses->len; i++)
        if (is_unfolded(entry->uses->pdata[i]) && g_hash_table_contains(endless, entry->uses->pdata[i]))
            return true;
    return false;
}

static const GPtrArray *all_uses(const void *entry)
{
    return ((const DeclEntry *)entry)->uses;
}

static void spread_holes(Checker *checker, Arena *scratch)
{
    const GPtrArray *components = strong_components(scratch, checker->file, all_uses);
    for (size_t i = 0; i < components->len; i++) {
        const GPtrArray *component = components->pdata[i];
        bool rests_on_hole = false;
        for (size_t j = 0; j < component->len; j++) {
            const DeclEntry *entry = component->pdata[j];
            rests_on_hole |= entry->decl->rests_on_hole;
            for (size_t k = 0; k < entry->uses->len; k++)
                rests_on_hole |= ((const DeclEntry *)entry->uses->pdata[k])->decl->rests_on_hole;
        }
        for (size_t j = 0; j < component->len; j++)
            ((DeclEntry *)component->pdata[j])->decl->rests_on_hole = rests_on_hole;
    }
}

void check_reach(Checker *checker)
{
    for (size_t i = 0; i < checker->file->len; i++)
        if (((DeclEntry *)checker->file->pdata[i])->decl->is_item)
            reach(checker->file->pdata[i]);
    Arena *scratch = arena_new();
    GHashTable *endless = arena_table(scratch, NULL, NULL);
    const GPtrArray *components = strong_components(scratch, checker->file, unfolded_uses);
    for (size_t i = 0; i < components->len; i++) {
        const GPtrArray *component = components->pdata[i];
        if (check_component(checker, component) || uses_endless(component->pdata[0], endless))
            for (size_t j = 0; j < component->len; j++)
                g_hash_table_add(endless, component->pdata[j]);
    }
    for (size_t i = 0; i < checker->file->len; i++) {
        const DeclEntry *entry = checker->file->pdata[i];
        entry->decl->lacks_contract =
            entry->decl->is_item && (g_hash_table_contains(endless, entry) || uses_endless(entry, endless));
    }
    if (checker->omissions.error_count > 0)
        spread_holes(checker, scratch);
    arena_free(scratch);
}
