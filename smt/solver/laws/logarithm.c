/* The laws of ln x, which is 0 for x <= 0. */
#include "smt/solver/laws/clause.h"

static Term *argument_of(Term *ln)
{
    return operand_of(ln, TERM_LN, 0);
}

/* x <= 0 or x = 1  ==>  ln x = 0
 * x > 1            ==>  ln x > 0
 * x > 0            ==>  ln x <= x - 1 */
Law *law_ln(Term *ln)
{
    Term *x = argument_of(ln);
    Law *law = NULL;
    add_clause(&law, term_or(is_at_most(x, 0), is_exactly(x, 1)), is_exactly(ln, 0));
    add_clause(&law, term_less(term_int(1), x), is_positive(ln));
    add_clause(&law, is_positive(x), term_at_most(ln, plus(x, -1)));
    return law;
}

/* 0 < c <= x  ==>  ln c <= ln x
 * 0 < x <= c  ==>  ln x <= ln c */
Law *law_ln_at(Term *ln, Term *c)
{
    Term *x = argument_of(ln);
    Law *law = NULL;
    add_clause(&law, term_and(is_positive(c), term_at_most(c, x)), term_at_most(term_ln(c), ln));
    add_clause(&law, term_and(is_positive(x), term_at_most(x, c)), term_at_most(ln, term_ln(c)));
    return law;
}

/* c > 0 and 0 < c x <= y  ==>  ln x + ln c <= ln y
 * c > 0 and 0 < c x < y   ==>  ln x + ln c < ln y
 * c > 0 and 0 < y <= c x  ==>  ln y <= ln x + ln c */
Law *law_ln_rises(Term *ln_x, Term *c, Term *ln_y)
{
    Term *cx = term_mul(c, argument_of(ln_x)), *y = argument_of(ln_y), *ln_cx = term_add(ln_x, term_ln(c));
    Law *law = NULL;
    add_clause(&law, all_three(is_positive(c), is_positive(cx), term_at_most(cx, y)),
               term_at_most(ln_cx, ln_y));
    add_clause(&law, all_three(is_positive(c), is_positive(cx), term_less(cx, y)), term_less(ln_cx, ln_y));
    add_clause(&law, all_three(is_positive(c), is_positive(y), term_at_most(y, cx)),
               term_at_most(ln_y, ln_cx));
    return law;
}

/* x, y > 0  ==>  ln (x y) = ln x + ln y */
Law *law_ln_of_product(Term *x, Term *y)
{
    Term *ln = term_ln(term_mul(x, y));
    return implication(term_and(is_positive(x), is_positive(y)),
                       term_equal(ln, term_add(term_ln(x), term_ln(y))));
}

/* x, y > 0  ==>  ln x = ln (x y) - ln y,  where y cancels each 1/y in x */
Law *law_ln_of_quotient(Term *ln, Term *inverse)
{
    Term *x = argument_of(ln), *y = operand_of(inverse, TERM_INVERSE, 0);
    return implication(term_and(is_positive(x), is_positive(y)),
                       term_equal(ln, term_sub(term_ln(times_denominator(x, inverse)), term_ln(y))));
}

/* 2 ln (sqrt x) = ln x.  The root may be `unsimplified`. */
Law *law_ln_of_sqrt(Term *sqrt)
{
    Term *x = operand_of(unwrapped(sqrt), TERM_SQRT, 0);
    return always(term_equal(term_mul(term_int(2), term_ln(sqrt)), term_ln(x)));
}

/* x > 0 and k >= 0  ==>  ln (x ^ k) = k ln x.  The power may be `unsimplified`. */
Law *law_ln_of_power(Term *power)
{
    Term *x = operand_of(unwrapped(power), TERM_POWER, 0), *k = unwrapped(power)->operands[1];
    return implication(term_and(is_positive(x), is_at_least(k, 0)),
                       term_equal(term_ln(power), term_mul(k, term_ln(x))));
}

/* x, y > 0  ==>  y (ln x - ln y) <= x - y:  ln lies below its tangent at y */
Law *law_ln_tangent(Term *x, Term *y)
{
    return implication(term_and(is_positive(x), is_positive(y)),
                       term_at_most(term_mul(y, term_sub(term_ln(x), term_ln(y))), term_sub(x, y)));
}

/* x, y > 0 and x + y <= z  ==>  ln x + ln y <= 2 (ln z - ln 2):  the geometric mean is at most the arithmetic
 */
Law *law_ln_mean(Term *ln_x, Term *ln_y, Term *ln_z)
{
    Term *x = argument_of(ln_x), *y = argument_of(ln_y), *z = argument_of(ln_z);
    Term *ln_mean = term_sub(ln_z, term_ln(term_int(2)));
    return implication(all_three(is_positive(x), is_positive(y), term_at_most(term_add(x, y), z)),
                       term_at_most(term_add(ln_x, ln_y), term_add(ln_mean, ln_mean)));
}

static Term *integral_of_ln(Term *a, Term *b)
{
    return term_sub(term_mul(b, plus(term_ln(b), -1)), term_mul(a, plus(term_ln(a), -1)));
}

/* With S = sum(k in m..n, ln k)  and  I(a, b) = b (ln b - 1) - a (ln a - 1):
 * max(m, 1) <= n  ==>  S <= I(max(m, 1), n)
 * max(m, 2) <= n  ==>  S >= I(max(m, 2) - 1, n - 1)
 * NULL for any other sum. */
Law *law_sum_of_lns(Term *sum)
{
    Term *m = operand_of(sum, TERM_SUM, 0), *n = sum->operands[1];
    Opened opened = open_binder(sum);
    if (opened.body != term_ln(opened.index))
        return NULL;
    Law *law = NULL;
    Term *from = term_max(m, term_int(1));
    add_clause(&law, term_at_most(from, n), term_at_most(sum, integral_of_ln(from, n)));
    from = term_max(m, term_int(2));
    add_clause(&law, term_at_most(from, n), term_at_most(integral_of_ln(plus(from, -1), plus(n, -1)), sum));
    return law;
}
