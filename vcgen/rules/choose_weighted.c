/* wp-choose-weighted:  l != [],  w > 0 and Q(v) for all (w, v) in l,  (sum of w * q(v)) / (sum of w) <= p
 *                      ==>  wp p (ChooseWeighted l) {q, Q}
 *
 *   need = (sum of w * K(v)) / (sum of w)
 *
 * `Flip c` is the same for [(c, true), (1 - c, false)], where a weight may be 0.
 * Backward half: need_of_choice. */
#include "vcgen/rules/choice.h"
#include "vcgen/rules/operators.h"
#include "vcgen/rules/rules.h"

static const char BAD_WEIGHT[] = "a weight of this choice may be zero or negative";

static Term **positive_weights(Path *path, const Expr *expr, Term *literal)
{
    size_t count = literal->count;
    Term **weights = NEW_ARRAY(Term *, count), **are_positive = NEW_ARRAY(Term *, count);
    for (size_t i = 0; i < count; i++) {
        weights[i] = term_field(literal->operands[i], 0, 0);
        are_positive[i] = term_less(term_int(0), weights[i]);
    }
    require_distribution(path, expr, term_all(count, are_positive), BAD_WEIGHT);
    return weights;
}

Term *rule_choose_weighted(Path *path, const Expr *expr, Term *list)
{
    Term *zero = term_int(0), *length = nonempty_length(path, expr, list);
    if (list->kind == TERM_LIST && list->count > 0)
        return choose_from_literal(path, expr, list, positive_weights(path, expr, list));
    Term *index = term_fresh("k", sort_int()), *item = term_item_within(list, index);
    Term *value = term_field(item, 0, 1), *weight = term_field(item, 0, 0);
    Term *total = term_sum(index, zero, length, weight);
    require_distribution(path, expr, term_forall(index, zero, length, term_less(zero, weight)), BAD_WEIGHT);
    step_know(path, term_less(zero, total), false);
    return choose(path, expr, (Choice){index, .from = zero, .to = length, weight, total, value});
}

Term *rule_flip(Path *path, const Expr *expr, Term *chance)
{
    Term *one = term_int(1);
    require_distribution(
        path, expr, term_and(term_at_most(term_int(0), chance), term_at_most(chance, one)),
        TEXT("the probability `%s` may be outside [0, 1]", excerpt(operand_of(expr, 0)->span)));
    Term *coin = term_fresh("coin", sort_bool());
    ChoiceOutcome outcomes[] = {{term_bool(true), chance}, {term_bool(false), term_sub(one, chance)}};
    return choose(path, expr, (Choice){coin, KEEP(outcomes), 2, .result = coin});
}
