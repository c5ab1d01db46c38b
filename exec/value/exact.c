#include "exec/value/exact.h"

#include <math.h>

static bool fits_small(intptr_t n)
{
    return n >= INTPTR_MIN / 2 && n <= INTPTR_MAX / 2;
}

static bool both_small(Value a, Value b)
{
    return value_is_small(a) && value_is_small(b);
}

static mpq_srcptr rational_in(Value node)
{
    return (const void *)node->items;
}

mpq_srcptr exact_view(Value number, ExactView *view)
{
    if (!value_is_small(number))
        return rational_in(number);
    intptr_t n = value_small(number);
    view->limbs[0] = n < 0 ? -n : n;
    view->limbs[1] = 1;
    mpz_roinit_n(mpq_numref(view->rational), &view->limbs[0], (n > 0) - (n < 0));
    mpz_roinit_n(mpq_denref(view->rational), &view->limbs[1], 1);
    return view->rational;
}

static bool is_whole(mpq_srcptr number)
{
    return mpz_cmp_ui(mpq_denref(number), 1) == 0;
}

/* Fractions need a gcd, which grows faster than their length. */
uint64_t rational_work(mpq_srcptr number)
{
    uint64_t above = mpz_size(mpq_numref(number)), below = mpz_size(mpq_denref(number));
    return 6 + above / 2 + (is_whole(number) ? 0 : below * (12 + below / 32));
}

Value exact_from(Store *store, mpq_srcptr number)
{
    store->budget->work += rational_work(number);
    mpz_srcptr numerator = mpq_numref(number);
    if (is_whole(number) && mpz_fits_slong_p(numerator) && fits_small(mpz_get_si(numerator)))
        return small_int(mpz_get_si(numerator));
    return store_rational(store, number);
}

Value exact_from_integer(Store *store, mpz_srcptr number)
{
    mpq_set_z(store->scratch, number);
    return exact_from(store, store->scratch);
}

Value exact_fraction(Store *store, long numerator, long denominator)
{
    mpq_set_si(store->scratch, numerator, denominator);
    mpq_canonicalize(store->scratch);
    return exact_from(store, store->scratch);
}

long double rational_approximation(mpq_srcptr number)
{
    long above, below;
    long double quotient = mpz_get_d_2exp(&above, mpq_numref(number));
    quotient /= mpz_get_d_2exp(&below, mpq_denref(number));
    return ldexpl(quotient, (int)CLAMP(above - below, -100000, LDBL_MAX_EXP - 2));
}

long double exact_approximation(Value number)
{
    return value_is_small(number) ? value_small(number) : rational_approximation(rational_in(number));
}

int exact_sign(Value number)
{
    if (value_is_small(number))
        return (value_small(number) > 0) - (value_small(number) < 0);
    return mpq_sgn(rational_in(number));
}

int exact_compare(Value a, Value b)
{
    if (both_small(a, b))
        return (value_small(a) > value_small(b)) - (value_small(a) < value_small(b));
    ExactView left, right;
    return mpq_cmp(exact_view(a, &left), exact_view(b, &right));
}

bool exact_is_integer(Value number)
{
    return value_is_small(number) || is_whole(rational_in(number));
}

size_t exact_bits(Value number)
{
    ExactView view;
    mpq_srcptr rational = exact_view(number, &view);
    return MAX(mpz_sizeinbase(mpq_numref(rational), 2), mpz_sizeinbase(mpq_denref(rational), 2));
}

static Value combine(Store *store, void (*operation)(mpq_ptr, mpq_srcptr, mpq_srcptr), Value a, Value b)
{
    ExactView left, right;
    operation(store->scratch, exact_view(a, &left), exact_view(b, &right));
    return exact_from(store, store->scratch);
}

Value exact_add(Store *store, Value a, Value b)
{
    if (both_small(a, b) && fits_small(value_small(a) + value_small(b)))
        return small_int(value_small(a) + value_small(b));
    if (a == small_int(0) || b == small_int(0))
        return a == small_int(0) ? b : a;
    return combine(store, mpq_add, a, b);
}

Value exact_subtract(Store *store, Value a, Value b)
{
    if (both_small(a, b) && fits_small(value_small(a) - value_small(b)))
        return small_int(value_small(a) - value_small(b));
    return combine(store, mpq_sub, a, b);
}

Value exact_multiply(Store *store, Value a, Value b)
{
    intptr_t product;
    if (both_small(a, b) && !__builtin_mul_overflow(value_small(a), value_small(b), &product) &&
        fits_small(product))
        return small_int(product);
    if (a == small_int(1) || b == small_int(1))
        return a == small_int(1) ? b : a;
    return combine(store, mpq_mul, a, b);
}

Value exact_divide(Store *store, Value a, Value b)
{
    return combine(store, mpq_div, a, b);
}

Value exact_negate(Store *store, Value a)
{
    return exact_subtract(store, small_int(0), a);
}

Value exact_abs(Store *store, Value a)
{
    return exact_sign(a) < 0 ? exact_negate(store, a) : a;
}

Value exact_floor(Store *store, Value a)
{
    if (exact_is_integer(a))
        return a;
    mpq_srcptr rational = rational_in(a);
    mpz_fdiv_q(mpq_numref(store->scratch), mpq_numref(rational), mpq_denref(rational));
    mpz_set_ui(mpq_denref(store->scratch), 1);
    return exact_from(store, store->scratch);
}

Value exact_ceil(Store *store, Value a)
{
    return exact_is_integer(a) ? a : exact_add(store, exact_floor(store, a), small_int(1));
}

Value exact_min(Value a, Value b)
{
    return exact_compare(a, b) <= 0 ? a : b;
}

Value exact_max(Value a, Value b)
{
    return exact_compare(a, b) >= 0 ? a : b;
}

static void remainder_of(mpq_ptr result, mpq_srcptr a, mpq_srcptr b)
{
    mpz_mod(mpq_numref(result), mpq_numref(a), mpq_numref(b));
    mpz_set_ui(mpq_denref(result), 1);
}

Value exact_mod(Store *store, Value a, Value b)
{
    if (!both_small(a, b))
        return combine(store, remainder_of, a, b);
    intptr_t rest = value_small(a) % value_small(b);
    return small_int(rest < 0 ? rest + ABS(value_small(b)) : rest);
}

Value exact_div(Store *store, Value a, Value b)
{
    Value multiple = exact_subtract(store, a, exact_mod(store, a, b));
    if (both_small(multiple, b) && b != small_int(-1))
        return small_int(value_small(multiple) / value_small(b));
    return exact_divide(store, multiple, b);
}

Value exact_power(Store *store, Value base, Value exponent)
{
    if (exponent == small_int(0))
        return small_int(1);
    if (base == small_int(0) || base == small_int(1))
        return base;
    if (base == small_int(-1))
        return exact_mod(store, exponent, small_int(2)) == small_int(0) ? small_int(1) : base;
    if (!value_is_small(exponent) ||
        (size_t)ABS(value_small(exponent)) > EXACT_BIT_LIMIT / (exact_bits(base) - 1))
        return NULL;
    ExactView view;
    mpq_srcptr rational = exact_view(base, &view);
    mpz_pow_ui(mpq_numref(store->scratch), mpq_numref(rational), ABS(value_small(exponent)));
    mpz_pow_ui(mpq_denref(store->scratch), mpq_denref(rational), ABS(value_small(exponent)));
    if (value_small(exponent) < 0)
        mpq_inv(store->scratch, store->scratch);
    return exact_from(store, store->scratch);
}
