/* Comparisons of numbers, as p <= 0 and p = 0 for a polynomial p with coprime coefficients. */
#include "smt/bounds.h"
#include "smt/polynomial.h"

static Term *primitive_part(Term *number)
{
    Linear linear = linear_of(number);
    return term_scale(rational_inverse(linear_content(&linear)), number);
}

static Term *at_most_zero(Term *number)
{
    Bounds bounds = bounds_of(number);
    if (bounds.high && rational_sign(bounds.high) <= 0)
        return term_bool(true);
    if (bounds_are_positive(bounds))
        return term_bool(false);
    Term *lifted = lift_indicator(at_most_zero, number);
    if (lifted)
        return lifted;
    number = primitive_part(number);
    Linear linear = linear_of(number);
    if (!linear_has_int_monomials(&linear))
        return store_unary(TERM_AT_MOST_ZERO, sort_bool(), number);
    /* For an int n: n + c <= 0 iff n + ceiling c <= 0, and n <= 0 iff not (1 - n <= 0). */
    if (!rational_is_whole(linear.constant)) {
        Rational gap = rational_sub(rational_ceiling(linear.constant), linear.constant);
        return at_most_zero(term_add(number, term_rational(gap)));
    }
    if (linear_leads_positive(&linear))
        return store_unary(TERM_AT_MOST_ZERO, sort_bool(), number);
    return term_not(store_unary(TERM_AT_MOST_ZERO, sort_bool(), term_plus(term_negate(number), 1)));
}

Term *term_is_zero(Term *number)
{
    Bounds bounds = bounds_of(number);
    if (bounds.is_nonzero)
        return term_bool(false);
    /* For x >= 0: x = 0 iff x <= 0. */
    if (bounds.low && !rational_sign(bounds.low))
        return at_most_zero(number);
    if (bounds.high && !rational_sign(bounds.high))
        return at_most_zero(term_negate(number));
    Term *lifted = lift_indicator(term_is_zero, number);
    if (lifted)
        return lifted;
    number = primitive_part(number);
    Linear linear = linear_of(number);
    if (linear_has_int_monomials(&linear) && !rational_is_whole(linear.constant))
        return term_bool(false);
    return store_unary(TERM_IS_ZERO, sort_bool(),
                       linear_leads_positive(&linear) ? number : term_negate(number));
}

Term *term_at_most(Term *a, Term *b)
{
    return at_most_zero(term_sub(a, b));
}

Term *term_less(Term *a, Term *b)
{
    return term_not(term_at_most(b, a));
}

Term *term_in_range(Term *index, Term *from, Term *to)
{
    Term *above = term_at_most(from, index);
    return term_and(above, term_less(index, to));
}
