#include "smt/bounds.h"

#include "smt/interval.h"
#include "smt/polynomial.h"

enum {
    FIRST_PRECISION = 64,
    LAST_PRECISION = 1024,
    MOST_BOUND_BITS = 4096, /* bounds of products would else double in size with each squaring */
    MOST_TRIED = 8,         /* monomials or conjuncts that may sharpen a bound */
};

static const Bounds unbounded = {0};

static bool is_nonnegative(Bounds bounds)
{
    return bounds.low && rational_sign(bounds.low) >= 0;
}

static bool is_nonpositive(Bounds bounds)
{
    return bounds.high && rational_sign(bounds.high) <= 0;
}

bool bounds_are_positive(Bounds bounds)
{
    return is_nonnegative(bounds) && bounds.is_nonzero;
}

static bool is_at_least_one(Bounds bounds)
{
    return bounds.low && rational_compare(bounds.low, rational_int(1)) >= 0;
}

static Bounds exactly(Rational value)
{
    return (Bounds){value, value, rational_sign(value) != 0};
}

static Bounds at_least(long low, bool is_nonzero)
{
    return (Bounds){rational_int(low), NULL, is_nonzero};
}

static Bounds scaled(Rational factor, Bounds bounds)
{
    if (!rational_sign(factor))
        return exactly(factor);
    Rational low = bounds.low ? rational_mul(factor, bounds.low) : NULL;
    Rational high = bounds.high ? rational_mul(factor, bounds.high) : NULL;
    return rational_sign(factor) > 0 ? (Bounds){low, high, bounds.is_nonzero}
                                     : (Bounds){high, low, bounds.is_nonzero};
}

static Bounds negated(Bounds bounds)
{
    return scaled(rational_int(-1), bounds);
}

static Bounds added(Bounds a, Bounds b)
{
    bool have_one_sign = (is_nonnegative(a) && is_nonnegative(b)) || (is_nonpositive(a) && is_nonpositive(b));
    return (Bounds){a.low && b.low ? rational_add(a.low, b.low) : NULL,
                    a.high && b.high ? rational_add(a.high, b.high) : NULL,
                    have_one_sign && (a.is_nonzero || b.is_nonzero)};
}

static Rational smaller(Rational a, Rational b)
{
    return rational_compare(a, b) <= 0 ? a : b;
}

static Rational larger(Rational a, Rational b)
{
    return rational_compare(a, b) >= 0 ? a : b;
}

static Bounds either(Bounds a, Bounds b)
{
    return (Bounds){a.low && b.low ? smaller(a.low, b.low) : NULL,
                    a.high && b.high ? larger(a.high, b.high) : NULL, a.is_nonzero && b.is_nonzero};
}

static Bounds both(Bounds a, Bounds b)
{
    if (b.low)
        a.low = a.low ? larger(a.low, b.low) : b.low;
    if (b.high)
        a.high = a.high ? smaller(a.high, b.high) : b.high;
    a.is_nonzero |= b.is_nonzero;
    return a;
}

static Bounds multiplied(Bounds a, Bounds b)
{
    if (is_nonpositive(a) && !is_nonnegative(a))
        return negated(multiplied(negated(a), b));
    if (is_nonpositive(b) && !is_nonnegative(b))
        return negated(multiplied(a, negated(b)));
    Bounds result = {.is_nonzero = a.is_nonzero && b.is_nonzero};
    if (!is_nonnegative(a) || !is_nonnegative(b))
        return result;
    bool is_small = rational_bits(a.low) + rational_bits(b.low) <= MOST_BOUND_BITS;
    result.low = is_small ? rational_mul(a.low, b.low) : rational_int(0);
    if (a.high && b.high && rational_bits(a.high) + rational_bits(b.high) <= MOST_BOUND_BITS)
        result.high = rational_mul(a.high, b.high);
    return result;
}

static Bounds bounds_of_product(Term *product)
{
    Bounds result = exactly(rational_int(1));
    for (size_t i = 0; i < product->count; i++) {
        Bounds factor = bounds_of(product->operands[i]);
        if (i + 1 < product->count && product->operands[i + 1] == product->operands[i]) {
            factor = both(multiplied(factor, factor), at_least(0, false));
            i++;
        }
        result = multiplied(result, factor);
    }
    return result;
}

static bool is_quotient_by_constant(Term *term)
{
    return term->kind == TERM_DIV && term->operands[1]->kind == TERM_NUMBER;
}

/* n div d = n/d - r for some r in 0 .. 1 - 1/d. This shows the range of n mod d. */
static Bounds bounds_without_rounding(Term *polynomial, size_t place)
{
    Term *quotient = polynomial->operands[place];
    Rational step = rational_inverse(quotient->operands[1]->number);
    Term *error = term_sub(term_scale(step, quotient->operands[0]), quotient);
    Rational factor = polynomial->coefficients[place];
    Term *unrounded = term_add_scaled(polynomial, factor, error);
    if (linear_of(unrounded).count >= polynomial->count)
        return unbounded;
    Bounds loss = {rational_sub(step, rational_int(1)), rational_int(0), false};
    return added(bounds_of(unrounded), scaled(factor, loss));
}

static Bounds bounds_of_polynomial(Term *polynomial)
{
    Bounds result = exactly(polynomial->number);
    for (size_t i = 0; i < polynomial->count && (result.low || result.high); i++)
        result = added(result, scaled(polynomial->coefficients[i], bounds_of(polynomial->operands[i])));
    for (size_t i = 0; polynomial->count <= MOST_TRIED && i < polynomial->count; i++)
        if (is_quotient_by_constant(polynomial->operands[i]))
            result = both(result, bounds_without_rounding(polynomial, i));
    return result;
}

/* Writes the number as k * p + r, where the comparison gives the sign of p and the form bounds r. */
Bounds bounds_given(Term *number, Term *comparison, bool truth)
{
    Term *compared = comparison->operands[0];
    Bounds known = truth ? negated(at_least(0, false)) : at_least(term_is_int(compared), true);
    Linear linear = linear_of(number);
    Linear parts = linear_of(compared);
    Bounds result = bounds_of(number);
    Rational tried = rational_int(0);
    for (size_t i = 0; i < MIN(parts.count, MOST_TRIED); i++) {
        Rational factor =
            rational_divide(linear_coefficient(&linear, parts.monomials[i]), parts.coefficients[i]);
        if (!rational_sign(factor) || factor == tried)
            continue;
        tried = factor;
        Term *rest = term_add_scaled(number, rational_negate(factor), compared);
        result = both(result, added(scaled(factor, known), bounds_of(rest)));
    }
    result.is_nonzero |=
        (result.low && rational_sign(result.low) > 0) || (result.high && rational_sign(result.high) < 0);
    return result;
}

static Bounds bounds_of_branch(Term *branch, Term *condition, bool truth, bool may_descend)
{
    if (condition->kind == TERM_NOT)
        return bounds_of_branch(branch, condition->operands[0], !truth, may_descend);
    if (condition->kind == TERM_AT_MOST_ZERO)
        return bounds_given(branch, condition, truth);
    Bounds result = bounds_of(branch);
    if (may_descend && condition->kind == (truth ? TERM_AND : TERM_OR))
        for (size_t i = 0; i < MIN(condition->count, MOST_TRIED); i++)
            result = both(result, bounds_of_branch(branch, condition->operands[i], truth, false));
    return result;
}

static Bounds bounds_of_ite(Term *ite)
{
    Bounds then = bounds_of_branch(ite->operands[1], ite->operands[0], true, true);
    return either(then, bounds_of_branch(ite->operands[2], ite->operands[0], false, true));
}

/* Keeps only what the bounds say of the sign: x >= 0, x <= 0, both or neither. */
static Bounds sign_of(Bounds bounds)
{
    Rational zero = rational_int(0);
    return (Bounds){is_nonnegative(bounds) ? zero : NULL, is_nonpositive(bounds) ? zero : NULL, false};
}

static Bounds bounds_of_inverse(Bounds below)
{
    Bounds result = sign_of(below);
    result.is_nonzero = below.is_nonzero;
    if (below.low && rational_sign(below.low) > 0)
        result.high = rational_inverse(below.low);
    return result;
}

static Bounds bounds_of_floor(Bounds bounds)
{
    return (Bounds){bounds.low ? rational_floor(bounds.low) : NULL,
                    bounds.high ? rational_floor(bounds.high) : NULL, false};
}

static Bounds bounds_of_quotient(Term *quotient)
{
    Bounds dividend = bounds_of(quotient->operands[0]);
    Term *divisor = quotient->operands[1];
    if (is_quotient_by_constant(quotient))
        return bounds_of_floor(scaled(rational_inverse(divisor->number), dividend));
    return is_nonnegative(dividend) && term_is_nonnegative(divisor) ? at_least(0, false) : unbounded;
}

static Bounds bounds_of_power(Bounds base)
{
    if (!is_nonnegative(base))
        return (Bounds){.is_nonzero = base.is_nonzero};
    Bounds result = at_least(is_at_least_one(base), base.is_nonzero);
    if (base.high && rational_compare(base.high, rational_int(1)) <= 0)
        result.high = rational_int(1);
    return result;
}

static Bounds bounds_of_ln(Term *operand)
{
    Bounds bounds = bounds_of(operand);
    if (is_at_least_one(bounds))
        return at_least(0, bounds.low != rational_int(1));
    return term_is_int(operand) ? at_least(0, false) : unbounded;
}

static Bounds bounds_by_kind(Term *number)
{
    Term *const *operands = number->operands;
    switch (number->kind) {
    case TERM_NUMBER:
        return exactly(number->number);
    case TERM_POLYNOMIAL:
        return bounds_of_polynomial(number);
    case TERM_PRODUCT:
        return bounds_of_product(number);
    case TERM_ITE:
        return bounds_of_ite(number);
    case TERM_INVERSE:
        return bounds_of_inverse(bounds_of(operands[0]));
    case TERM_DIV:
        return bounds_of_quotient(number);
    case TERM_FLOOR:
        return bounds_of_floor(bounds_of(operands[0]));
    case TERM_POWER:
        return bounds_of_power(bounds_of(operands[0]));
    case TERM_LN:
        return bounds_of_ln(operands[0]);
    case TERM_SQRT:
    case TERM_HARMONIC:
        return at_least(is_at_least_one(bounds_of(operands[0])), bounds_are_positive(bounds_of(operands[0])));
    case TERM_LENGTH:
        return at_least(0, false);
    case TERM_SUM:
        return sign_of(bounds_of(operands[2]));
    case TERM_TRUE:
    case TERM_FALSE:
    case TERM_NOT:
    case TERM_AND:
    case TERM_OR:
    case TERM_AT_MOST_ZERO:
    case TERM_IS_ZERO:
    case TERM_EQUAL:
    case TERM_APPLY:
    case TERM_CONSTRUCT:
    case TERM_IS:
    case TERM_FIELD:
    case TERM_LIST:
    case TERM_ITEM:
    case TERM_FORALL:
    case TERM_TABULATE:
    case TERM_BOUND:
        break;
    }
    return unbounded;
}

/* For a number without symbols. The precision grows until the sign is clear. */
static Bounds bounds_by_enclosure(Term *number)
{
    Bounds result = unbounded;
    mpq_t low;
    mpq_t high;
    mpq_inits(low, high, NULL);
    for (unsigned precision = FIRST_PRECISION; precision <= LAST_PRECISION && !result.is_nonzero;
         precision *= 4)
        if (term_enclose(number, precision, low, high))
            result = (Bounds){rational_of(low), rational_of(high), mpq_sgn(low) > 0 || mpq_sgn(high) < 0};
    mpq_clears(low, high, NULL);
    return result;
}

static Bounds rounded_inwards(Bounds bounds)
{
    if (bounds.low)
        bounds.low =
            bounds.is_nonzero && !rational_sign(bounds.low) ? rational_int(1) : rational_ceiling(bounds.low);
    if (bounds.high)
        bounds.high =
            bounds.is_nonzero && !rational_sign(bounds.high) ? rational_int(-1) : rational_floor(bounds.high);
    return bounds;
}

Bounds bounds_of(Term *number)
{
    StoredTerm *node = node_of(number);
    if (node->has_bounds)
        return node->bounds;
    Bounds bounds = bounds_by_kind(number);
    if (number->kind != TERM_NUMBER && !term_has_symbols(number) && !node->loose)
        bounds = both(bounds, bounds_by_enclosure(number));
    if (term_is_int(number))
        bounds = rounded_inwards(bounds);
    bounds.is_nonzero |=
        (bounds.low && rational_sign(bounds.low) > 0) || (bounds.high && rational_sign(bounds.high) < 0);
    node->has_bounds = true;
    node->bounds = bounds;
    return bounds;
}

bool term_is_nonnegative(Term *a)
{
    return is_nonnegative(bounds_of(a));
}

Term *term_upper_bound(Term *a)
{
    Rational high = bounds_of(a).high;
    return high ? term_rational(high) : NULL;
}

bool term_is_nonzero(Term *number)
{
    return bounds_of(number).is_nonzero;
}

Term *term_range_law(Term *a)
{
    Bounds bounds = bounds_of(a);
    Term *laws[3];
    size_t count = 0;
    if (bounds.low)
        laws[count++] = store_unary(TERM_AT_MOST_ZERO, sort_bool(), term_sub(term_rational(bounds.low), a));
    if (bounds.high)
        laws[count++] = store_unary(TERM_AT_MOST_ZERO, sort_bool(), term_sub(a, term_rational(bounds.high)));
    bool may_be_zero =
        (!bounds.low || rational_sign(bounds.low) <= 0) && (!bounds.high || rational_sign(bounds.high) >= 0);
    if (bounds.is_nonzero && may_be_zero)
        laws[count++] = term_not(store_unary(TERM_IS_ZERO, sort_bool(), a));
    return term_all(count, laws);
}
