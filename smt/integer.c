/* Rounding: `div`, `mod` and `floor`. */
#include "smt/bounds.h"
#include "smt/polynomial.h"

/* floor (n + x) = n + floor x for an int n. Adds such an n to `whole`, and returns x. */
static Term *take_whole_part(Term *number, Total *whole)
{
    Linear linear = linear_of(number);
    Total rest = {0};
    Rational rounded = rational_floor(linear.constant);
    total_add_constant(whole, rounded);
    total_add_constant(&rest, rational_sub(linear.constant, rounded));
    for (size_t i = 0; i < linear.count; i++) {
        bool is_whole = term_is_int(linear.monomials[i]) && rational_is_whole(linear.coefficients[i]);
        total_add_monomial(is_whole ? whole : &rest, linear.coefficients[i], linear.monomials[i]);
    }
    return total_finish(&rest);
}

static bool divides_by_constant(Term *term)
{
    return term->kind == TERM_DIV && term->operands[1]->kind == TERM_NUMBER;
}

/* floor (n/d + c) = (n + floor (c * d)) div d, and (n div e) div d = n div (e * d), for d, e > 0. */
static Term *floor_of_fraction(Term *number)
{
    Linear linear = linear_of(number);
    Rational divisor = rational_inverse(rational_gcd(linear_content(&linear), rational_int(1)));
    Rational scaled = rational_mul(linear.constant, divisor);
    Rational excess = rational_sub(scaled, rational_floor(scaled));
    Term *dividend = term_sub(term_scale(divisor, number), term_rational(excess));
    if (divides_by_constant(dividend))
        return term_div(dividend->operands[0], term_scale(divisor, dividend->operands[1]));
    return store_binary(TERM_DIV, sort_int(), dividend, term_rational(divisor));
}

static Term *floor_of_rest(Term *rest)
{
    Bounds bounds = bounds_of(rest);
    if (bounds.low && bounds.high && rational_floor(bounds.low) == rational_floor(bounds.high))
        return term_rational(rational_floor(bounds.low));
    Term *lifted = lift_indicator(term_floor, rest);
    if (lifted)
        return lifted;
    Linear linear = linear_of(rest);
    return linear_has_int_monomials(&linear) ? floor_of_fraction(rest)
                                             : store_unary(TERM_FLOOR, sort_int(), rest);
}

Term *term_floor(Term *a)
{
    if (term_is_int(a))
        return a;
    Total total = {0};
    Term *rest = take_whole_part(a, &total);
    total_add(&total, rational_int(1), floor_of_rest(rest));
    return total_finish(&total);
}

/* a div c = floor (a / c) for c > 0, and a div -c = -(a div c). */
Term *term_div(Term *a, Term *b)
{
    a = term_floor(a);
    b = term_floor(b);
    if (b->kind == TERM_NUMBER) {
        Term *quotient = term_floor(term_scale(rational_inverse(rational_abs(b->number)), a));
        return rational_sign(b->number) < 0 ? term_negate(quotient) : quotient;
    }
    if (a == term_int(0))
        return a;
    if (a == b)
        return term_indicator(term_not(term_equal(b, term_int(0))));
    return store_binary(TERM_DIV, sort_int(), a, b);
}

Term *term_mod(Term *a, Term *b)
{
    a = term_floor(a);
    b = term_floor(b);
    return term_ite(term_equal(b, term_int(0)), term_int(0), term_sub(a, term_mul(b, term_div(a, b))));
}
