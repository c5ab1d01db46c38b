/* Powers, logarithms, roots and harmonic numbers. */
#include "smt/bounds.h"
#include "smt/polynomial.h"

enum { MOST_EXPANDED_EXPONENT = 32, MOST_FOLDED_HARMONIC = 5000, LARGEST_TRIAL_DIVISOR = 5000 };

static Term *repeated_product(Term *base, long exponent)
{
    if (exponent <= 0)
        return term_int(1);
    Term *half = repeated_product(base, exponent / 2);
    Term *square = term_mul(half, half);
    return exponent % 2 ? term_mul(square, base) : square;
}

static bool expands(Term *base, long exponent)
{
    if (base->kind != TERM_NUMBER)
        return exponent <= MOST_EXPANDED_EXPONENT;
    return exponent <= MOST_NUMBER_BITS / (long)rational_bits(base->number);
}

Term *term_power(Term *base, Term *exponent)
{
    INSIST(sort_is_number(base->sort));
    exponent = term_floor(exponent);
    Term *is_trivial = term_at_most(exponent, term_int(0));
    if (is_trivial->kind == TERM_TRUE || base == term_int(1))
        return term_int(1);
    if (base == term_int(0))
        return term_indicator(is_trivial);
    /* (-1) ^ k = 1 - 2 * (k mod 2) for k > 0 */
    if (base == term_int(-1))
        return term_ite(is_trivial, term_int(1),
                        term_add_scaled(term_int(1), rational_int(-2), term_mod(exponent, term_int(2))));
    long constant = 0;
    if (term_as_long(exponent, &constant) && expands(base, constant))
        return repeated_product(base, constant);
    return store_binary(TERM_POWER, base->sort, base, exponent);
}

typedef void (*FactorUser)(Term *factor, unsigned long multiplicity, void *data);

/* Finds the small prime factors. What is left counts as one more factor. */
static void for_each_factor(mpz_srcptr whole, FactorUser use, void *data)
{
    mpz_t rest;
    mpz_t divisor;
    mpz_init_set(rest, whole);
    mpz_init(divisor);
    for (unsigned long d = 2; d <= LARGEST_TRIAL_DIVISOR && mpz_cmp_ui(rest, d * d) >= 0; d += 1 + d % 2)
        if (mpz_divisible_ui_p(rest, d)) {
            mpz_set_ui(divisor, d);
            use(term_int((long)d), mpz_remove(rest, rest, divisor), data);
        }
    unsigned long multiplicity = 1;
    for (; mpz_cmp_ui(rest, 1) > 0 && mpz_perfect_square_p(rest); multiplicity *= 2)
        mpz_sqrt(rest, rest);
    if (mpz_cmp_ui(rest, 1) > 0)
        use(term_rational(rational_of_whole(rest)), multiplicity, data);
    mpz_clears(rest, divisor, NULL);
}

static void add_logarithm(Term *factor, unsigned long multiplicity, void *total)
{
    total_add_monomial(total, rational_int((long)multiplicity), store_unary(TERM_LN, sort_real(), factor));
}

static Term *ln_of_whole(mpz_srcptr whole)
{
    Total total = {0};
    for_each_factor(whole, add_logarithm, &total);
    return total_finish(&total);
}

static bool is_at_most_zero(Term *number)
{
    INSIST(sort_is_number(number->sort));
    Rational high = bounds_of(number).high;
    return high && rational_sign(high) <= 0;
}

Term *term_ln(Term *a)
{
    if (is_at_most_zero(a))
        return term_int(0);
    if (a->kind == TERM_NUMBER) {
        Term *above = ln_of_whole(mpq_numref(a->number));
        return term_sub(above, ln_of_whole(mpq_denref(a->number)));
    }
    /* ln (c ^ k) = max 0 k * ln c for c > 0 */
    if (a->kind == TERM_POWER && bounds_are_positive(bounds_of(a->operands[0]))) {
        Term *exponent = term_max(term_int(0), a->operands[1]);
        return term_mul(exponent, term_ln(a->operands[0]));
    }
    Term *lifted = lift_indicator(term_ln, a);
    return lifted ? lifted : store_unary(TERM_LN, sort_real(), a);
}

static void multiply_root(Term *factor, unsigned long multiplicity, void *data)
{
    Term **root = data;
    *root = term_mul(*root, repeated_product(factor, (long)multiplicity / 2));
    if (multiplicity % 2)
        *root = term_mul(*root, store_unary(TERM_SQRT, sort_real(), factor));
}

/* sqrt (a/b) = sqrt a * sqrt b / b */
static Term *sqrt_of_rational(Rational value)
{
    Term *root = term_rational(rational_inverse(rational_of_whole(mpq_denref(value))));
    for_each_factor(mpq_numref(value), multiply_root, &root);
    for_each_factor(mpq_denref(value), multiply_root, &root);
    return root;
}

Term *term_sqrt(Term *a)
{
    if (is_at_most_zero(a))
        return term_int(0);
    if (a->kind == TERM_NUMBER)
        return sqrt_of_rational(a->number);
    /* sqrt (x * x) = abs x */
    if (a->kind == TERM_PRODUCT && a->count == 2 && a->operands[0] == a->operands[1])
        return term_max(a->operands[0], term_negate(a->operands[0]));
    Term *lifted = lift_indicator(term_sqrt, a);
    return lifted ? lifted : store_unary(TERM_SQRT, sort_real(), a);
}

/* Halving keeps the fractions small until the last additions. */
static void sum_reciprocals(mpq_ptr sum, unsigned long from, unsigned long to)
{
    if (to - from == 1) {
        mpq_set_ui(sum, 1, from);
        return;
    }
    mpq_t upper;
    mpq_init(upper);
    sum_reciprocals(sum, from, (from + to) / 2);
    sum_reciprocals(upper, (from + to) / 2, to);
    mpq_add(sum, sum, upper);
    mpq_clear(upper);
}

static Term *harmonic_number(unsigned long n)
{
    mpq_t sum;
    mpq_init(sum);
    sum_reciprocals(sum, 1, n + 1);
    Term *result = term_number(sum);
    mpq_clear(sum);
    return result;
}

Term *term_harmonic(Term *a)
{
    a = term_floor(a);
    if (is_at_most_zero(a))
        return term_int(0);
    long constant = 0;
    if (term_as_long(a, &constant) && constant <= MOST_FOLDED_HARMONIC)
        return harmonic_number((unsigned long)constant);
    /* harmonic (max 0 n) = harmonic n */
    Term *unclamped = term_without_floor_at(a, term_int(0));
    if (unclamped != a)
        return term_harmonic(unclamped);
    Term *lifted = lift_indicator(term_harmonic, a);
    return lifted ? lifted : store_unary(TERM_HARMONIC, sort_real(), a);
}
