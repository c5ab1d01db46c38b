/* Conditional terms, and `min` and `max`, which are made of them. No condition is a negation. */
#include "smt/bounds.h"
#include "smt/polynomial.h"

static Term *plain_ite(Term *condition, Term *then, Term *otherwise)
{
    Term *operands[] = {condition, then, otherwise};
    return store_intern((struct Term){
        .kind = TERM_ITE, .sort = sort_join(then->sort, otherwise->sort), .count = 3, .operands = operands});
}

static bool is_constant(Term *term, long value)
{
    return term->kind == TERM_NUMBER && term->number == rational_int(value);
}

bool term_is_indicator(Term *term)
{
    return term->kind == TERM_ITE && is_constant(term->operands[1], 1) && is_constant(term->operands[2], 0);
}

Term *term_indicator(Term *condition)
{
    return term_ite(condition, term_int(1), term_int(0));
}

Term *lift_indicator(Term *(*function)(Term *number), Term *number)
{
    Linear linear = linear_of(number);
    if (linear.count != 1 || !term_is_indicator(linear.monomials[0]))
        return NULL;
    Term *then = function(term_rational(rational_add(linear.constant, linear.coefficients[0])));
    return term_ite(linear.monomials[0]->operands[0], then, function(term_rational(linear.constant)));
}

static bool branches_on(Term *term, Term *condition)
{
    return term->kind == TERM_ITE && term->operands[0] == condition;
}

/* Simplifies a branch that tests the same condition at its top: ite(c, ite(c, a, b), d) = ite(c, a, d). */
static Term *settle(Term *branch, Term *condition, bool truth)
{
    if (branch == condition)
        return term_bool(truth);
    if (branch->kind == TERM_NOT && branch->operands[0] == condition)
        return term_bool(!truth);
    if (branches_on(branch, condition))
        return branch->operands[truth ? 1 : 2];
    for (size_t i = 0; branch->kind == TERM_POLYNOMIAL && i < branch->count; i++) {
        Term *inner = branch->operands[i];
        if (branches_on(inner, condition)) {
            Term *change = term_sub(inner->operands[truth ? 1 : 2], inner);
            return settle(term_add_scaled(branch, branch->coefficients[i], change), condition, truth);
        }
    }
    return branch;
}

static Term *boolean_ite(Term *condition, Term *then, Term *otherwise)
{
    if (then->kind == TERM_TRUE)
        return term_or(condition, otherwise);
    if (then->kind == TERM_FALSE)
        return term_and(term_not(condition), otherwise);
    if (otherwise->kind == TERM_TRUE)
        return term_implies(condition, then);
    if (otherwise->kind == TERM_FALSE)
        return term_and(condition, then);
    return plain_ite(condition, then, otherwise);
}

/* Adds to `common` the summands that both have, and takes them from both. */
static void take_common(Total *common, Term **then, Term **otherwise)
{
    Linear a = linear_of(*then);
    Linear b = linear_of(*otherwise);
    Total only_a = {0};
    Total only_b = {0};
    total_add_constant(a.constant == b.constant ? common : &only_a, a.constant);
    if (a.constant != b.constant)
        total_add_constant(&only_b, b.constant);
    for (size_t i = 0, j = 0; i < a.count || j < b.count;) {
        if (j == b.count || (i < a.count && a.monomials[i]->id < b.monomials[j]->id)) {
            total_add_monomial(&only_a, a.coefficients[i], a.monomials[i]);
            i++;
            continue;
        }
        bool is_shared =
            i < a.count && a.monomials[i] == b.monomials[j] && a.coefficients[i] == b.coefficients[j];
        total_add_monomial(is_shared ? common : &only_b, b.coefficients[j], b.monomials[j]);
        i += is_shared;
        j++;
    }
    *then = total_finish(&only_a);
    *otherwise = total_finish(&only_b);
}

static Rational whole_content(Term *number)
{
    Linear linear = linear_of(number);
    return rational_gcd(linear_content(&linear), linear.constant);
}

/* ite(c, x + k * a, x + k * b) = x + k * ite(c, a, b), and ite(c, a, b) = b + (a - b) * ite(c, 1, 0) for
 * constants. An expectation over c then has like monomials, which add up. */
static Term *numeric_ite(Term *condition, Term *then, Term *otherwise)
{
    Total total = {0};
    take_common(&total, &then, &otherwise);
    if (then->kind == TERM_NUMBER && otherwise->kind == TERM_NUMBER) {
        total_add_constant(&total, otherwise->number);
        Term *one = term_int(1);
        total_add_monomial(&total, rational_sub(then->number, otherwise->number),
                           plain_ite(condition, one, term_int(0)));
    } else {
        Rational content = rational_gcd(whole_content(then), whole_content(otherwise));
        then = term_scale(rational_inverse(content), then);
        otherwise = term_scale(rational_inverse(content), otherwise);
        total_add_monomial(&total, content, plain_ite(condition, then, otherwise));
    }
    return total_finish(&total);
}

Term *term_ite(Term *condition, Term *then, Term *otherwise)
{
    INSIST(term_is_truth(condition) && sorts_agree(then->sort, otherwise->sort));
    if (condition->kind == TERM_TRUE || then == otherwise)
        return then;
    if (condition->kind == TERM_FALSE)
        return otherwise;
    if (condition->kind == TERM_NOT)
        return term_ite(condition->operands[0], otherwise, then);
    then = settle(then, condition, true);
    otherwise = settle(otherwise, condition, false);
    if (then == otherwise)
        return then;
    if (then->sort->kind == SORT_BOOL)
        return boolean_ite(condition, then, otherwise);
    return (sort_is_number(then->sort) ? numeric_ite : plain_ite)(condition, then, otherwise);
}

/* Either order of the operands gives the same term. A tie with a constant goes to the other operand, so
 * that the fact 0 <= x decides max 0 x. */
static Term *extremum(Term *a, Term *b, bool is_max)
{
    Term *difference = term_sub(a, b);
    Bounds bounds = bounds_of(difference);
    if (bounds.low && rational_sign(bounds.low) >= 0)
        return is_max ? a : b;
    if (bounds.high && rational_sign(bounds.high) <= 0)
        return is_max ? b : a;
    Linear linear = linear_of(difference);
    if (b->kind != TERM_NUMBER && (a->kind == TERM_NUMBER || !linear_leads_positive(&linear)))
        return extremum(b, a, is_max);
    return term_ite(is_max ? term_at_most(b, a) : term_at_most(a, b), a, b);
}

Term *term_min(Term *a, Term *b)
{
    return extremum(a, b, false);
}

Term *term_max(Term *a, Term *b)
{
    return extremum(a, b, true);
}

Extremum term_extremum(Term *term)
{
    if (term->kind != TERM_ITE || term->operands[0]->kind != TERM_AT_MOST_ZERO || !sort_is_number(term->sort))
        return EXTREMUM_NONE;
    Term *condition = term->operands[0];
    Term *a = term->operands[1];
    Term *b = term->operands[2];
    if (condition == term_at_most(a, b) || condition == term_less(a, b))
        return EXTREMUM_MIN;
    return condition == term_at_most(b, a) || condition == term_less(b, a) ? EXTREMUM_MAX : EXTREMUM_NONE;
}

Term *term_without_floor_at(Term *number, Term *least)
{
    Linear linear = linear_of(term_sub(number, least));
    if (linear.count != 1 || linear.monomials[0]->kind != TERM_ITE)
        return number;
    Term *choice = linear.monomials[0];
    Rational factor = linear.coefficients[0];
    if (term_extremum(choice) != (rational_sign(factor) > 0 ? EXTREMUM_MAX : EXTREMUM_MIN))
        return number;
    Term *rest = term_add_scaled(number, rational_negate(factor), choice);
    Term *a = term_add_scaled(rest, factor, choice->operands[1]);
    Term *b = term_add_scaled(rest, factor, choice->operands[2]);
    if (a != least && b != least)
        return number;
    return a == least ? b : a;
}
