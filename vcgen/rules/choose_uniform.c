/* wp-choose-uniform:  l != [],  Q(v) for all v in l,  sum of q(v) over v in l <= p * len l
 *                     ==>  wp p (ChooseUniform l) {q, Q}
 *
 *   need = (sum of K(v) over v in l) / len l
 *
 * `ChooseRange a b` is the same for the list a..b. Backward half: need_of_choice. */
#include "vcgen/rules/choice.h"
#include "vcgen/rules/rules.h"

Term *rule_choose_uniform(Path *path, const Expr *expr, Term *list)
{
    Term *zero = term_int(0), *length = nonempty_length(path, expr, list);
    if (list->kind == TERM_LIST && list->count > 0)
        return choose_from_literal(path, expr, list, NULL);
    Term *index = term_fresh("k", sort_int()), *item = term_item_within(list, index);
    return choose(path, expr, (Choice){index, .from = zero, .to = length, .total = length, .result = item});
}

Term *rule_choose_range(Path *path, const Expr *expr, Term *from, Term *to)
{
    require_distribution(path, expr, term_less(from, to), "the range to choose from may be empty");
    Term *index = term_fresh("k", sort_int());
    return choose(path, expr,
                  (Choice){index, .from = from, .to = to, .total = term_sub(to, from), .result = index});
}
