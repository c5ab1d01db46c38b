/* Closed forms. Each is G(to) - G(from) for a G with G(k + 1) - G(k) = f(k) at every int k, the negative
 * ones too, where 1/0 = 0, harmonic k = 0 and c ^ k = 1. */
#include "smt/polynomial.h"
#include "smt/sum/sum.h"

enum { MOST_DEGREE = 64 };

typedef enum { FACTOR_NONE, FACTOR_INVERSE, FACTOR_HARMONIC, FACTOR_POWER } Factor;

/* k ^ degree, times 1, 1/k, harmonic k or base ^ k. */
typedef struct {
    unsigned degree;
    Factor factor;
    Term *base;
} SummandShape;

static Rational binomial(unsigned n, unsigned k)
{
    mpz_t value;
    mpz_init(value);
    mpz_bin_uiui(value, n, k);
    Rational result = rational_of_whole(value);
    mpz_clear(value);
    return result;
}

/* Faulhaber: the sum of k ^ d for k in 0..x is that of coefficients[i] * x ^ (i + 1) for i in 0..d + 1. */
static void power_sum_coefficients(unsigned degree, Rational *coefficients)
{
    Rational bernoulli[MOST_DEGREE + 1];
    for (unsigned n = 0; n <= degree; n++) {
        Rational rest = rational_int(n == 0);
        for (unsigned i = 0; i < n; i++)
            rest = rational_sub(rest, rational_mul(binomial(n + 1, i), bernoulli[i]));
        bernoulli[n] = rational_divide(rest, rational_int(n + 1));
        coefficients[degree - n] =
            rational_divide(rational_mul(binomial(degree + 1, n), bernoulli[n]), rational_int(degree + 1));
    }
}

static Term *power_sum(unsigned degree, Term *x)
{
    Rational coefficients[MOST_DEGREE + 1];
    power_sum_coefficients(degree, coefficients);
    Term *sum = term_int(0);
    for (unsigned i = degree + 1; i-- > 0;)
        sum = term_mul(term_add(sum, term_rational(coefficients[i])), x);
    return sum;
}

/* For 1/k: harmonic (x - 1), and harmonic (-x) below 1. For k/k: x, less the step at 0. */
static Term *inverse_sum(unsigned degree, Term *x)
{
    Term *is_positive = term_less(term_int(0), x);
    if (degree == 1)
        return term_sub(x, term_indicator(is_positive));
    Term *above = term_harmonic(term_plus(x, -1));
    return term_ite(is_positive, above, term_harmonic(term_negate(x)));
}

/* By parts, with P = power_sum: P(x) * harmonic x - the sum of the polynomial P(k)/k for k in 1..x + 1. */
static Term *harmonic_sum(unsigned degree, Term *x)
{
    Rational coefficients[MOST_DEGREE + 1];
    power_sum_coefficients(degree, coefficients);
    Term *harmonic = term_harmonic(x);
    Term *sum = term_add(term_mul(power_sum(degree, x), harmonic), term_rational(coefficients[0]));
    for (unsigned i = 0; i <= degree; i++)
        sum = term_add_scaled(sum, rational_negate(coefficients[i]), power_sum(i, term_plus(x, 1)));
    return term_ite(term_at_most(term_int(0), x), sum, term_int(0));
}

/* With S(d) the sum of k ^ d * c ^ k for k in 0..x, the differences of k ^ d * c ^ k add up to
 * x ^ d * c ^ x - 0 ^ d = (c - 1) * S(d) + c * the sum of binomial(d, i) * S(i) for i in 0..d. */
static Term *geometric_sum(unsigned degree, Term *base, Term *x)
{
    Term *sums[MOST_DEGREE + 1];
    Term *last = term_power(base, x);
    for (unsigned d = 0; d <= degree; d++) {
        Term *rest = term_plus(last, d == 0 ? -1 : 0);
        for (unsigned i = 0; i < d; i++)
            rest = term_add_scaled(rest, rational_negate(binomial(d, i)), term_mul(base, sums[i]));
        sums[d] = term_divide(rest, term_plus(base, -1));
        last = term_mul(last, x);
    }
    Term *is_negative = term_less(x, term_int(0));
    Term *is_flat = term_or(is_negative, term_equal(base, term_int(1)));
    return term_ite(is_flat, power_sum(degree, x), sums[degree]);
}

static Term *antidifference(SummandShape shape, Term *x)
{
    switch (shape.factor) {
    case FACTOR_INVERSE:
        return inverse_sum(shape.degree, x);
    case FACTOR_HARMONIC:
        return harmonic_sum(shape.degree, x);
    case FACTOR_POWER:
        return geometric_sum(shape.degree, shape.base, x);
    case FACTOR_NONE:
        break;
    }
    return power_sum(shape.degree, x);
}

/* The c for which the atom is c ^ index, or NULL. 1/(c ^ k) = (1/c) ^ k. */
static Term *base_of(Term *atom, Term *index)
{
    if (atom->kind == TERM_INVERSE) {
        Term *base = base_of(atom->operands[0], index);
        return base ? term_inverse(base) : NULL;
    }
    bool fits =
        atom->kind == TERM_POWER && atom->operands[1] == index && !term_depends_on(atom->operands[0], index);
    return fits ? atom->operands[0] : NULL;
}

static bool add_atom(SummandShape *shape, Term *atom, Term *index)
{
    if (atom == index)
        return ++shape->degree <= MOST_DEGREE;
    Term *base = base_of(atom, index);
    if (base && (shape->factor == FACTOR_NONE || shape->factor == FACTOR_POWER)) {
        shape->factor = FACTOR_POWER;
        shape->base = term_mul(shape->base, base);
        return true;
    }
    if (shape->factor != FACTOR_NONE || (atom->kind != TERM_INVERSE && atom->kind != TERM_HARMONIC))
        return false;
    shape->factor = atom->kind == TERM_INVERSE ? FACTOR_INVERSE : FACTOR_HARMONIC;
    return atom->operands[0] == index;
}

Term *sum_closed_form(IndexRange range, Term *monomial)
{
    if (monomial == term_int(1))
        return term_sub(range.to, range.from);
    size_t count = 0;
    Term *const *atoms = monomial_factors(monomial, &count);
    SummandShape shape = {.base = term_int(1)};
    for (size_t i = 0; i < count; i++)
        if (!add_atom(&shape, atoms[i], range.index))
            return NULL;
    if (shape.factor == FACTOR_INVERSE && shape.degree > 1)
        return NULL;
    Term *upper = antidifference(shape, range.to);
    Term *sum = term_sub(upper, antidifference(shape, range.from));
    return shape.factor == FACTOR_NONE ? sum : term_assuming(sum, term_at_most(range.from, range.to));
}
