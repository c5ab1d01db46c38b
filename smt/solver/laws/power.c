/* The laws of x ^ k, which is 1 for k <= 0. */
#include "smt/solver/laws/clause.h"

static Term *base_of(Term *power)
{
    return operand_of(power, TERM_POWER, 0);
}

static Term *is_fraction(Term *x)
{
    return is_between(term_int(0), x, term_int(1));
}

/* k <= 0                 ==>  x ^ k = 1
 * k = 1                  ==>  x ^ k = x
 * x > 0                  ==>  x ^ k > 0
 * x >= 1 and k > 0       ==>  x <= x ^ k
 * 0 <= x <= 1 and k > 0  ==>  0 <= x ^ k <= x
 * x = 1                  ==>  x ^ k = 1 */
Law *law_power(Term *power)
{
    Term *x = base_of(power), *k = power->operands[1];
    Law *law = NULL;
    add_clause(&law, is_at_most(k, 0), is_exactly(power, 1));
    add_clause(&law, is_exactly(k, 1), term_equal(power, x));
    add_clause(&law, is_positive(x), is_positive(power));
    add_clause(&law, term_and(is_at_least(x, 1), is_positive(k)), term_at_most(x, power));
    add_clause(&law, term_and(is_fraction(x), is_positive(k)), is_between(term_int(0), power, x));
    add_clause(&law, is_exactly(x, 1), is_exactly(power, 1));
    return law;
}

/* k = j                   ==>  x ^ k = x ^ j
 * x >= 1 and k <= j       ==>  x ^ k <= x ^ j
 * 0 <= x <= 1 and j <= k  ==>  x ^ k <= x ^ j */
Law *law_power_at(Term *power, Term *j)
{
    Term *x = base_of(power), *k = power->operands[1], *value = term_power(x, checked_int(j));
    Law *law = NULL;
    add_clause(&law, term_equal(k, j), term_equal(power, value));
    add_clause(&law, term_and(is_at_least(x, 1), term_at_most(k, j)), term_at_most(power, value));
    add_clause(&law, term_and(is_fraction(x), term_at_most(j, k)), term_at_most(power, value));
    return law;
}

/* k = n  ==>  x ^ k = x * ... * x,  with n factors */
Law *law_power_as_product(Term *power, long n)
{
    Term *x = base_of(power), *product = term_int(1);
    for (long i = 0; i < n; i++)
        product = term_mul(product, x);
    return implication(is_exactly(power->operands[1], n), term_equal(power, product));
}

/* k > 0  ==>  x ^ k = x * x ^ (k - 1) */
Law *law_power_step(Term *power)
{
    Term *x = base_of(power), *k = power->operands[1];
    return implication(is_positive(k), term_equal(power, term_mul(x, term_power(x, plus(k, -1)))));
}

/* 0 <= k <= j  ==>  x ^ j = x ^ k * x ^ (j - k) */
Law *law_power_of_sum(Term *power_k, Term *power_j)
{
    INSIST(base_of(power_k) == base_of(power_j));
    Term *x = base_of(power_k), *k = power_k->operands[1], *gap = term_sub(power_j->operands[1], k);
    return implication(term_and(is_at_least(k, 0), is_at_least(gap, 0)),
                       term_equal(power_j, term_mul(power_k, term_power(x, gap))));
}

/* (x y) ^ k = x ^ k * y ^ k */
Law *law_power_of_product(Term *power_x, Term *power_y)
{
    Term *base = term_mul(base_of(power_x), base_of(power_y)), *k = power_x->operands[1];
    INSIST(power_y->operands[1] == k);
    return always(term_equal(term_power(base, k), term_mul(power_x, power_y)));
}

/* x ^ k = (x ^ c) ^ (k / c),  for c > 0 that divides every coefficient of k */
Law *law_power_of_power(Term *power, long c)
{
    Term *k = operand_of(power, TERM_POWER, 1);
    long content = 0;
    INSIST(k->kind == TERM_POLYNOMIAL && as_small_int(content_of(k), &content) && c > 0 && content % c == 0);
    Term *base = term_power(base_of(power), term_int(c));
    return always(term_equal(power, term_power(base, term_divide(k, term_int(c)))));
}

/* 1 <= x <= y and k <= j  ==>  x ^ k <= y ^ j
 * 0 <= x <= y and k = j   ==>  x ^ k <= y ^ j */
Law *law_power_rises(Term *power_x, Term *power_y)
{
    Term *x = base_of(power_x), *y = base_of(power_y), *k = power_x->operands[1], *j = power_y->operands[1];
    Law *law = NULL;
    add_clause(&law, all_three(is_at_least(x, 1), term_at_most(x, y), term_at_most(k, j)),
               term_at_most(power_x, power_y));
    add_clause(&law, all_three(is_at_least(x, 0), term_at_most(x, y), term_equal(k, j)),
               term_at_most(power_x, power_y));
    return law;
}

/* 0 <= k < j and j = k + 1    ==>  x ^ j = x * x ^ k
 * 0 <= k < j and x >= 1       ==>  x ^ j >= x * x ^ k
 * 0 <= k < j and 0 <= x <= 1  ==>  x ^ j <= x * x ^ k */
Law *law_power_growth(Term *power_k, Term *power_j)
{
    INSIST(base_of(power_k) == base_of(power_j));
    Term *x = base_of(power_k), *k = power_k->operands[1], *j = power_j->operands[1];
    Term *next = term_mul(x, power_k), *is_later = term_in_range(k, term_int(0), j);
    Law *law = NULL;
    add_clause(&law, term_and(is_later, term_equal(plus(k, 1), j)), term_equal(power_j, next));
    add_clause(&law, term_and(is_later, is_at_least(x, 1)), term_at_most(next, power_j));
    add_clause(&law, term_and(is_later, is_fraction(x)), term_at_most(power_j, next));
    return law;
}

/* x, k, j >= 0  ==>  x ^ k >= x ^ j * (1 + (k - j) (x - 1)).  Bernoulli's inequality is the case j = 0. */
Law *law_bernoulli(Term *power, Term *j)
{
    Term *x = base_of(power), *k = power->operands[1], *value = term_power(x, checked_int(j));
    return implication(all_three(is_at_least(x, 0), is_at_least(k, 0), is_at_least(j, 0)),
                       term_at_most(term_mul(value, plus(term_mul(term_sub(k, j), plus(x, -1)), 1)), power));
}
