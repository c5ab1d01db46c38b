/* The laws of inverses, `div`, `floor`, `sqrt` and powers. */
#include "smt/solver/laws/laws.h"

enum { BITS_OF_CONSTANTS = 40, LONGEST_STEP = 8, LARGEST_PINNED_EXPONENT = 256 };

bool bound_constant(Theory *theory, Term *term)
{
    Interval bounds = interval_of(term, BITS_OF_CONSTANTS);
    if (bounds.low)
        theory_add(theory, theory->cause, is_between(bounds.low, veiled(term), bounds.high));
    return bounds.low != NULL;
}

/* f (ite(c, a, b)) = ite(c, f a, f b) */
void split_at_choice(Theory *theory, Term *term)
{
    Term *choice = NULL;
    for (size_t i = 0; i < term->count && !choice; i++)
        choice = find_factor(term->operands[i], TERM_ITE);
    if (!choice || !has_room(theory))
        return;
    law(theory, choice->operands[0], term_equal(term, replace_part(term, choice, choice->operands[1])));
    law(theory, term_not(choice->operands[0]),
        term_equal(term, replace_part(term, choice, choice->operands[2])));
}

/* The constructors simplify a quotient only if the form of its divisor shows that it is not 0. */
static Term *veiled_quotient(Term *quotient)
{
    return is_exactly(quotient->operands[quotient->count - 1], 0)->kind == TERM_FALSE ? veiled(quotient)
                                                                                      : quotient;
}

void explain_inverse(Theory *theory, Term *inverse)
{
    Term *x = inverse->operands[0];
    bound_constant(theory, inverse);
    Term *y = veiled_quotient(inverse);
    law_always(theory, term_ite(is_exactly(x, 0), is_exactly(y, 0), is_exactly(term_mul(x, y), 1)));
    aid(theory, is_positive(x), is_positive(y));
    aid(theory, is_negative(x), is_negative(y));
    aid(theory, is_at_least(x, 1), is_at_most(y, 1));
    aid(theory, term_and(is_positive(x), is_at_most(x, 1)), is_at_least(y, 1));
}

static void order_inverses(Theory *theory, Term *a, Term *b)
{
    aid(theory, term_and(is_positive(a->operands[0]), term_at_most(a->operands[0], b->operands[0])),
        term_at_most(b, a));
}

void deepen_inverse(Theory *theory, Term *inverse)
{
    split_at_choice(theory, inverse);
    if (theory->round >= 2)
        relate_to_peers(theory, inverse, order_inverses);
}

void explain_div(Theory *theory, Term *division)
{
    Term *dividend = division->operands[0];
    Term *divisor = division->operands[1];
    Term *quotient = veiled_quotient(division);
    Term *remainder = term_sub(dividend, term_mul(divisor, quotient));
    law(theory, is_exactly(divisor, 0), is_exactly(quotient, 0));
    law(theory, is_positive(divisor), term_in_range(remainder, term_int(0), divisor));
    law(theory, is_negative(divisor), term_in_range(remainder, term_int(0), term_negate(divisor)));
    if (divisor->kind == TERM_NUMBER)
        return;
    law(theory, term_and(is_positive(divisor), is_at_least(dividend, 0)),
        is_between(term_int(0), quotient, dividend));
    law(theory, term_in_range(dividend, term_int(0), divisor), is_exactly(quotient, 0));
    law(theory,
        term_and(is_positive(divisor), term_in_range(term_sub(dividend, divisor), term_int(0), divisor)),
        is_exactly(quotient, 1));
}

/* If a = b + t n + r, then a div n - b div n - t has the sign of r, and is at most 1 for r <= n. */
static void order_quotients(Theory *theory, Term *a, Term *b)
{
    Term *n = a->operands[1];
    if (n != b->operands[1] || n->kind == TERM_NUMBER)
        return;
    Term *gap = term_sub(a->operands[0], b->operands[0]);
    Term *t = term_int(0);
    for (size_t i = 0; i < monomial_count(gap); i++) {
        Term *multiple = without_factor(monomial_at(gap, i), monomial_at(n, 0));
        if (multiple)
            t = term_add(
                t, term_mul(term_floor(term_divide(coefficient_at(gap, i), coefficient_at(n, 0))), multiple));
    }
    t = term_floor(t);
    Term *r = term_sub(gap, term_mul(t, n));
    Term *excess = term_sub(term_sub(veiled(a), veiled(b)), t);
    law(theory, term_and(is_positive(n), is_at_least(r, 0)), is_at_least(excess, 0));
    law(theory, term_and(is_positive(n), is_at_most(r, 0)), is_at_most(excess, 0));
    law(theory, term_and(is_positive(n), term_at_most(r, n)), is_at_most(excess, 1));
}

void deepen_div(Theory *theory, Term *division)
{
    relate_to_peers(theory, division, order_quotients);
}

void explain_floor(Theory *theory, Term *floor)
{
    law_always(theory, term_in_range(floor->operands[0], veiled(floor), plus(veiled(floor), 1)));
}

void explain_sqrt(Theory *theory, Term *root)
{
    Term *x = root->operands[0];
    bound_constant(theory, root);
    Term *y = veiled(root);
    law(theory, is_at_most(x, 0), is_exactly(y, 0));
    law(theory, is_positive(x), term_and(is_positive(y), term_equal(term_mul(y, y), x)));
    aid(theory, is_at_least(x, 1), is_between(term_int(1), y, x));
}

static void order_roots(Theory *theory, Term *a, Term *b)
{
    aid(theory, term_at_most(a->operands[0], b->operands[0]), term_at_most(a, b));
}

void deepen_sqrt(Theory *theory, Term *root)
{
    relate_to_peers(theory, root, order_roots);
    if (theory->round >= 2 && theory->terms[TERM_LN]->len > 0)
        law_always(theory,
                   term_equal(term_mul(term_int(2), term_ln(veiled(root))), term_ln(root->operands[0])));
}

static Term *is_fraction(Term *x)
{
    return is_between(term_int(0), x, term_int(1));
}

/* Bernoulli: x ^ k >= 1 + k (x - 1) */
static void bound_power_below(Theory *theory, Term *power)
{
    Term *x = power->operands[0];
    Term *k = power->operands[1];
    law(theory, term_and(is_at_least(x, 0), is_at_least(k, 0)),
        term_at_most(plus(term_mul(k, plus(x, -1)), 1), power));
}

void explain_power(Theory *theory, Term *power)
{
    Term *x = power->operands[0];
    Term *k = power->operands[1];
    law(theory, is_at_most(k, 0), is_exactly(power, 1));
    law(theory, is_exactly(k, 1), term_equal(power, x));
    law(theory, is_positive(x), is_positive(power));
    law(theory, term_and(is_at_least(x, 1), is_positive(k)), term_at_most(x, power));
    law(theory, term_and(is_fraction(x), is_positive(k)), is_between(term_int(0), power, x));
    law(theory, is_exactly(x, 1), is_exactly(power, 1));
    if (x->kind == TERM_NUMBER)
        bound_power_below(theory, power);
}

/* x ^ j = x ^ k * x ^ (j - k), where the last is a known term or a short product */
static void step_between_powers(Theory *theory, Term *low, Term *high)
{
    Term *x = low->operands[0];
    Term *k = low->operands[1];
    if (high->operands[0] != x)
        return;
    Term *gap = term_sub(high->operands[1], k);
    long steps = 0;
    if (as_small_int(gap, &steps) ? steps > 0 && steps <= LONGEST_STEP
                                  : gap == k || theory_has(theory, term_power(x, gap)))
        law(theory, term_and(is_at_least(k, 0), is_at_least(gap, 0)),
            term_equal(high, term_mul(low, term_power(x, gap))));
}

/* x ^ k * y ^ k = (x y) ^ k */
static void multiply_bases(Theory *theory, Term *a, Term *b)
{
    Term *k = a->operands[1];
    Term *base = term_mul(a->operands[0], b->operands[0]);
    bool may_cancel =
        base->kind == TERM_NUMBER ? base == term_int(1) : find_factor(base, TERM_INVERSE) != NULL;
    if (k == b->operands[1] &&
        ((may_cancel && theory->round == 2) || theory_has(theory, term_power(base, k))))
        law_always(theory, term_equal(term_power(base, k), term_mul(a, b)));
}

/* x ^ (c k) = (x ^ c) ^ k */
static void divide_exponent(Theory *theory, Term *power)
{
    Term *exponent = power->operands[1];
    long c = 0;
    if (exponent->kind == TERM_POLYNOMIAL && as_small_int(content_of(exponent), &c) && c > 1 &&
        c <= LONGEST_STEP) {
        Term *base = term_power(power->operands[0], term_int(c));
        law_always(theory, term_equal(power, term_power(base, term_divide(exponent, term_int(c)))));
    }
}

static void order_powers(Theory *theory, Term *a, Term *b)
{
    Term *x = a->operands[0];
    Term *y = b->operands[0];
    Term *k = a->operands[1];
    Term *j = b->operands[1];
    law(theory, all_three(is_at_least(x, 1), term_at_most(x, y), term_at_most(k, j)), term_at_most(a, b));
    law(theory, all_three(is_at_least(x, 0), term_at_most(x, y), term_equal(k, j)), term_at_most(a, b));
    multiply_bases(theory, a, b);
    if (x != y)
        return;
    Term *next = term_mul(x, a);
    Term *is_later = term_in_range(k, term_int(0), j);
    law(theory, term_and(is_later, term_equal(plus(k, 1), j)), term_equal(b, next));
    law(theory, term_and(is_later, is_at_least(x, 1)), term_at_most(next, b));
    law(theory, term_and(is_later, is_fraction(x)), term_at_most(b, next));
}

void deepen_power(Theory *theory, Term *power)
{
    Term *x = power->operands[0];
    Term *k = power->operands[1];
    split_at_choice(theory, power);
    relate_to_peers(theory, power, step_between_powers);
    if (theory->round < 2)
        return;
    relate_to_peers(theory, power, order_powers);
    multiply_bases(theory, power, power);
    divide_exponent(theory, power);
    bound_power_below(theory, power);
    if (theory->terms[TERM_LN]->len > 0)
        law(theory, term_and(is_positive(x), is_at_least(k, 0)),
            term_equal(term_ln(veiled(power)), term_mul(k, term_ln(x))));
    if (theory_arrival(theory, power) == 0)
        law(theory, is_positive(k), term_equal(power, term_mul(x, term_power(x, plus(k, -1)))));
}

/* Bernoulli again, from the point on. */
void pin_power(Theory *theory, Term *power, Term *point)
{
    Term *x = power->operands[0];
    Term *k = power->operands[1];
    long j = 0;
    if (!as_small_int(point, &j) || j < 0 ||
        j > (x->kind == TERM_NUMBER ? LARGEST_PINNED_EXPONENT : LONGEST_STEP))
        return;
    Term *value = term_power(x, point);
    law(theory, term_equal(k, point), term_equal(power, value));
    law(theory, term_and(is_at_least(x, 1), term_at_most(k, point)), term_at_most(power, value));
    law(theory, term_and(is_fraction(x), term_at_most(point, k)), term_at_most(power, value));
    if (x->kind == TERM_NUMBER)
        law(theory, term_and(is_at_least(x, 0), is_at_least(k, 0)),
            term_at_most(term_mul(value, plus(term_mul(term_sub(k, point), plus(x, -1)), 1)), power));
}

void expand_power(Theory *theory, Term *power, long size)
{
    Term *value = term_int(1);
    for (long k = 1; k <= size && monomial_count(value) <= LONGEST_STEP; k++) {
        value = term_mul(value, power->operands[0]);
        law(theory, is_exactly(power->operands[1], k), term_equal(power, value));
    }
}
