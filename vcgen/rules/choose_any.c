/* A choice by an adversary:  l != [],  Q(v) and q(v) <= p for all v in l  ==>  wp p (ChooseAny l) {q, Q}
 *
 *   need = the most of K(v) over v in l
 *
 * The position is received like the answer of a callee that surely returns. So a claim must hold for the
 * worst one, and each outcome of an earlier choice has its own. Backward half: need_of_receive and
 * need_of_few_items. */
#include "vcgen/rules/choice.h"
#include "vcgen/rules/rules.h"

Term *rule_choose_any(Path *path, const Expr *expr, Term *list)
{
    path->prover->effects++;
    Term *length = nonempty_length(path, expr, list);
    Moment before = moment_now(path);
    Term *index = term_fresh("pick", sort_int()), *item = term_item_within(list, index);
    Label label = {expr->span, TEXT("%s picks", excerpt(expr->span)),
                   .values = label_value(NULL, "one of its items", item, expr->type)};
    step_pick(path, before, index, length, label);
    NamedTerm picked = {excerpt(expr->span), item, expr->type, .earlier = path->names};
    path->names = KEEP(picked);
    return item;
}
