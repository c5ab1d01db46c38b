/* The laws of any number, and of inverses, `div`, `floor` and `sqrt`. */
#include "smt/solver/effort.h"
#include "smt/solver/laws/clause.h"

/* A number lies in the range that its form shows, as in  len xs >= 0 */
Law *law_range(Term *number)
{
    INSIST(is_numeric(number->sort));
    return always(term_range_law(number));
}

/* low <= number <= high,  for rationals that MPFR computes with outward rounding. NULL if it has symbols. */
Law *law_enclosure(Term *number)
{
    NumberBounds bounds = enclosure_of(number, BITS_OF_CONSTANTS);
    return bounds.low ? always(is_between(bounds.low, unsimplified(number), bounds.high)) : NULL;
}

/* c     ==>  f (ite(c, x, y)) = f x
 * not c ==>  f (ite(c, x, y)) = f y
 * NULL if a binder in f could capture a symbol of the `ite`. */
Law *law_cases(Term *term, Term *ite)
{
    Term *c = operand_of(ite, TERM_ITE, 0);
    if (mentions_opened_index(ite))
        return NULL;
    Law *law = NULL;
    add_clause(&law, c, term_equal(term, replace_subterm(term, ite, ite->operands[1])));
    add_clause(&law, term_not(c), term_equal(term, replace_subterm(term, ite, ite->operands[2])));
    return law;
}

/* The constructors simplify a quotient only if the form of its divisor shows that it is not 0. */
static Term *unsimplified_quotient(Term *quotient)
{
    Term *divisor = quotient->operands[quotient->count - 1];
    return is_exactly(divisor, 0)->kind == TERM_FALSE ? unsimplified(quotient) : quotient;
}

/* if x = 0 then 1/x = 0 else x * (1/x) = 1 */
Law *law_inverse(Term *inverse)
{
    Term *x = operand_of(inverse, TERM_INVERSE, 0), *y = unsimplified_quotient(inverse);
    return always(term_ite(is_exactly(x, 0), is_exactly(y, 0), is_exactly(term_mul(x, y), 1)));
}

/* x > 0       ==>  1/x > 0
 * x < 0       ==>  1/x < 0
 * x >= 1      ==>  1/x <= 1
 * 0 < x <= 1  ==>  1/x >= 1 */
Law *law_inverse_range(Term *inverse)
{
    Term *x = operand_of(inverse, TERM_INVERSE, 0), *y = unsimplified_quotient(inverse);
    Law *law = NULL;
    add_clause(&law, is_positive(x), is_positive(y));
    add_clause(&law, is_negative(x), is_negative(y));
    add_clause(&law, is_at_least(x, 1), is_at_most(y, 1));
    add_clause(&law, term_and(is_positive(x), is_at_most(x, 1)), is_at_least(y, 1));
    return law;
}

/* 0 < x <= y  ==>  1/y <= 1/x */
Law *law_inverse_falls(Term *inverse_x, Term *inverse_y)
{
    Term *x = operand_of(inverse_x, TERM_INVERSE, 0), *y = operand_of(inverse_y, TERM_INVERSE, 0);
    return implication(term_and(is_positive(x), term_at_most(x, y)), term_at_most(inverse_y, inverse_x));
}

/* x != 0  ==>  x * (1/x) * y = y */
Law *law_inverse_cancels(Term *inverse, Term *y)
{
    Term *x = operand_of(inverse, TERM_INVERSE, 0);
    return implication(term_not(is_exactly(x, 0)), term_equal(term_mul(term_mul(x, inverse), y), y));
}

/* n = 0  ==>  m div n = 0
 * n > 0  ==>  0 <= m - n * (m div n) < n
 * n < 0  ==>  0 <= m - n * (m div n) < -n */
Law *law_div(Term *div)
{
    Term *m = operand_of(div, TERM_DIV, 0), *n = div->operands[1], *quotient = unsimplified_quotient(div);
    Term *remainder = term_sub(m, term_mul(n, quotient));
    Law *law = NULL;
    add_clause(&law, is_exactly(n, 0), is_exactly(quotient, 0));
    add_clause(&law, is_positive(n), term_in_range(remainder, term_int(0), n));
    add_clause(&law, is_negative(n), term_in_range(remainder, term_int(0), term_negate(n)));
    return law;
}

/* n > 0 and m >= 0        ==>  0 <= m div n <= m
 * 0 <= m < n              ==>  m div n = 0
 * n > 0 and n <= m < 2 n  ==>  m div n = 1 */
Law *law_div_range(Term *div)
{
    Term *m = operand_of(div, TERM_DIV, 0), *n = div->operands[1], *quotient = unsimplified_quotient(div);
    Law *law = NULL;
    add_clause(&law, term_and(is_positive(n), is_at_least(m, 0)), is_between(term_int(0), quotient, m));
    add_clause(&law, term_in_range(m, term_int(0), n), is_exactly(quotient, 0));
    add_clause(&law, term_and(is_positive(n), term_in_range(term_sub(m, n), term_int(0), n)),
               is_exactly(quotient, 1));
    return law;
}

/* With r = i - j - t n  and  e = i div n - j div n - t:
 * n > 0 and r >= 0  ==>  e >= 0
 * n > 0 and r <= 0  ==>  e <= 0
 * n > 0 and r <= n  ==>  e <= 1 */
Law *law_div_shift(Term *div_i, Term *div_j, Term *t)
{
    Term *n = operand_of(div_i, TERM_DIV, 1);
    INSIST(operand_of(div_j, TERM_DIV, 1) == n);
    Term *r = term_sub(term_sub(div_i->operands[0], div_j->operands[0]), term_mul(checked_int(t), n));
    Term *e = term_sub(term_sub(unsimplified(div_i), unsimplified(div_j)), t);
    Law *law = NULL;
    add_clause(&law, term_and(is_positive(n), is_at_least(r, 0)), is_at_least(e, 0));
    add_clause(&law, term_and(is_positive(n), is_at_most(r, 0)), is_at_most(e, 0));
    add_clause(&law, term_and(is_positive(n), term_at_most(r, n)), is_at_most(e, 1));
    return law;
}

/* floor x <= x < floor x + 1 */
Law *law_floor(Term *floor)
{
    Term *x = operand_of(floor, TERM_FLOOR, 0);
    return always(term_in_range(x, unsimplified(floor), plus(unsimplified(floor), 1)));
}

/* x <= 0  ==>  sqrt x = 0
 * x > 0   ==>  sqrt x > 0 and sqrt x * sqrt x = x */
Law *law_sqrt(Term *sqrt)
{
    Term *x = operand_of(sqrt, TERM_SQRT, 0), *y = unsimplified(sqrt);
    Law *law = NULL;
    add_clause(&law, is_at_most(x, 0), is_exactly(y, 0));
    add_clause(&law, is_positive(x), term_and(is_positive(y), term_equal(term_mul(y, y), x)));
    return law;
}

/* x >= 1  ==>  1 <= sqrt x <= x */
Law *law_sqrt_range(Term *sqrt)
{
    Term *x = operand_of(sqrt, TERM_SQRT, 0);
    return implication(is_at_least(x, 1), is_between(term_int(1), unsimplified(sqrt), x));
}

/* x <= y  ==>  sqrt x <= sqrt y */
Law *law_sqrt_rises(Term *sqrt_x, Term *sqrt_y)
{
    Term *x = operand_of(sqrt_x, TERM_SQRT, 0), *y = operand_of(sqrt_y, TERM_SQRT, 0);
    return implication(term_at_most(x, y), term_at_most(sqrt_x, sqrt_y));
}
