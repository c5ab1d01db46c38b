/* Any amount may fill a `$?`, so none may stand where an amount can leave a `requires` with no inputs: in a
 * triple, which no function may meet then, or under a recursive predicate, which may add it up without end.
 * A predicate that is passed as an argument may end up in either. */
#include "lang/check/passes.h"
#include "lang/walk.h"

typedef struct {
    GHashTable *visited[2]; /* predicates, by `is_exposed` */
    bool is_exposed;
    const Decl *predicate; /* whose definition is being walked, or NULL */
    const Decl *culprit;
} PreconditionScan;

static void scan_formula(Expr **slot, void *data)
{
    PreconditionScan *scan = data;
    Expr *expr = *slot;
    const Decl *used = expr->kind == EXPR_GLOBAL ? expr->global.decl : NULL;
    PreconditionScan inner = *scan;
    inner.is_exposed |= expr->kind == EXPR_TRIPLE || (used && used->is_recursive);
    if (is_open_potential(expr) && scan->is_exposed) {
        inner.culprit = scan->predicate;
    } else if (expr->kind == EXPR_APPLY) {
        scan_formula(&expr->apply.function, &inner);
        inner.is_exposed = true;
        for (size_t i = 0; i < expr->apply.count; i++)
            scan_formula(&expr->apply.arguments[i].value, &inner);
    } else if (!used) {
        visit_children(expr, scan_formula, &inner);
    } else if (used->kind == DECL_PRED && used->definition.formula &&
               g_hash_table_add(scan->visited[inner.is_exposed], (void *)used)) {
        inner.predicate = used;
        scan_formula((Expr **)&used->definition.formula, &inner);
    }
    scan->culprit = inner.culprit;
}

void check_open_precondition(Checker *checker, DeclEntry *entry)
{
    Expr **requires = &entry->decl->lambda.contract.requires.formula;
    if (!*requires || !entry->decl->rests_on_hole)
        return;
    g_autoptr(GHashTable) plain = g_hash_table_new(NULL, NULL), exposed = g_hash_table_new(NULL, NULL);
    PreconditionScan scan = {.visited = {plain, exposed}};
    scan_formula(requires, &scan);
    if (scan.culprit)
        report_error(&checker->reporter, CODE_CONTRACT, (*requires)->span,
                     "this `requires` uses the `$?` of `%s` in a triple, under recursion or as an argument, "
                     "where an inferred amount could rule out every input",
                     scan.culprit->lambda.name)
            ->hint = "write that amount, or put the `$?` in the `requires` itself";
}
