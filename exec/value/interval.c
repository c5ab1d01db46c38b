#include "exec/value/interval.h"

#include <math.h>
#include <mpfr.h>

enum {
    PRECISION = 160,
    FUNCTION_WORK = 300,
    LARGEST_EXACT_HARMONIC = 5000,
    LARGEST_LOG_DENOMINATOR = 24,
    LARGEST_EXPONENT = 1000,
};

typedef int Function(mpfr_ptr result, mpfr_srcptr x, mpfr_rnd_t rounding);

Value interval_low(Value x)
{
    return value_kind(x) == VALUE_INTERVAL ? x->items[0] : x;
}

Value interval_high(Value x)
{
    return value_kind(x) == VALUE_INTERVAL ? x->items[1] : x;
}

static bool either_unknown(Value a, Value b)
{
    return a == value_unknown || b == value_unknown;
}

static bool both_exact(Value a, Value b)
{
    return !value_is_vague(a) && !value_is_vague(b);
}

/* A bound on `increasing(x)`, on the side that `rounding` gives. */
static Value bound(Store *store, Function *increasing, Value x, mpfr_rnd_t rounding)
{
    MPFR_DECL_INIT(rounded, PRECISION);
    ExactView view;
    mpfr_set_q(rounded, exact_view(x, &view), rounding);
    increasing(rounded, rounded, rounding);
    mpfr_get_q(store->scratch, rounded);
    store->budget->work += FUNCTION_WORK;
    return exact_from(store, store->scratch);
}

static Value between(Store *store, Value low, Value high)
{
    if (MAX(exact_bits(low), exact_bits(high)) > EXACT_BIT_LIMIT)
        return value_unknown;
    if (low == high)
        return low;
    if (exact_bits(low) > 3 * PRECISION)
        low = bound(store, mpfr_set, low, MPFR_RNDD);
    if (exact_bits(high) > 3 * PRECISION)
        high = bound(store, mpfr_set, high, MPFR_RNDU);
    return store_node(store, VALUE_INTERVAL, 0, NULL, (Value[]){low, high}, 2);
}

static Value image(Store *store, Function *increasing, Value x)
{
    return between(store, bound(store, increasing, interval_low(x), MPFR_RNDD),
                   bound(store, increasing, interval_high(x), MPFR_RNDU));
}

Value interval_less(Value a, Value b)
{
    if (either_unknown(a, b))
        return value_unknown;
    if (exact_compare(interval_high(a), interval_low(b)) < 0)
        return value_true;
    return exact_compare(interval_low(a), interval_high(b)) >= 0 ? value_false : value_unknown;
}

Value interval_equal(Value a, Value b)
{
    if (both_exact(a, b))
        return value_bool(a == b);
    return interval_less(a, b) == value_true || interval_less(b, a) == value_true ? value_false
                                                                                  : value_unknown;
}

Value interval_add(Store *store, Value a, Value b)
{
    if (either_unknown(a, b))
        return value_unknown;
    Value low = exact_add(store, interval_low(a), interval_low(b));
    return between(store, low, both_exact(a, b) ? low : exact_add(store, interval_high(a), interval_high(b)));
}

Value interval_negate(Store *store, Value a)
{
    if (a == value_unknown)
        return a;
    return between(store, exact_negate(store, interval_high(a)), exact_negate(store, interval_low(a)));
}

Value interval_subtract(Store *store, Value a, Value b)
{
    return interval_add(store, a, interval_negate(store, b));
}

Value interval_multiply(Store *store, Value a, Value b)
{
    if (a == small_int(0) || b == small_int(0))
        return small_int(0);
    if (either_unknown(a, b))
        return value_unknown;
    Value low = exact_multiply(store, interval_low(a), interval_low(b)), high = low;
    for (int corner = 1; corner < 4 && !both_exact(a, b); corner++) {
        Value product = exact_multiply(store, corner & 1 ? interval_high(a) : interval_low(a),
                                       corner & 2 ? interval_high(b) : interval_low(b));
        low = exact_min(low, product);
        high = exact_max(high, product);
    }
    return between(store, low, high);
}

static Value reciprocal(Store *store, Value x)
{
    if (x == small_int(0) || x == value_unknown)
        return x;
    if (exact_sign(interval_low(x)) != exact_sign(interval_high(x)))
        return value_unknown;
    return between(store, exact_divide(store, small_int(1), interval_high(x)),
                   exact_divide(store, small_int(1), interval_low(x)));
}

Value interval_divide(Store *store, Value a, Value b)
{
    return interval_multiply(store, a, reciprocal(store, b));
}

static Value endwise(Store *store, Value (*pick)(Value, Value), Value a, Value b)
{
    if (either_unknown(a, b))
        return value_unknown;
    return between(store, pick(interval_low(a), interval_low(b)), pick(interval_high(a), interval_high(b)));
}

Value interval_min(Store *store, Value a, Value b)
{
    return endwise(store, exact_min, a, b);
}

Value interval_max(Store *store, Value a, Value b)
{
    return endwise(store, exact_max, a, b);
}

Value interval_floor(Store *store, Value a)
{
    if (a == value_unknown)
        return a;
    Value low = exact_floor(store, interval_low(a));
    return low == exact_floor(store, interval_high(a)) ? low : value_unknown;
}

Value interval_power(Store *store, Value base, Value exponent)
{
    if (!value_is_small(exponent) || ABS(value_small(exponent)) > LARGEST_EXPONENT)
        return value_unknown;
    Value power = small_int(1);
    for (intptr_t left = ABS(value_small(exponent)); left > 0; left /= 2) {
        if (left % 2)
            power = interval_multiply(store, power, base);
        base = interval_multiply(store, base, base);
    }
    return value_small(exponent) < 0 ? reciprocal(store, power) : power;
}

Value interval_ln(Store *store, Value x)
{
    if (x == value_unknown)
        return x;
    if (exact_sign(interval_high(x)) <= 0)
        return small_int(0);
    return exact_sign(interval_low(x)) > 0 ? image(store, mpfr_log, x) : value_unknown;
}

/* log base x = p / q, if x ^ q = base ^ p. Both are positive, and `base` is not 1. */
static Value rational_log(Store *store, Value base, Value x, long double estimate)
{
    for (int q = 1; q <= LARGEST_LOG_DENOMINATOR && fabsl(estimate) < EXACT_BIT_LIMIT; q++) {
        long p = lroundl(estimate * q);
        if (fabsl(estimate * q - p) > 1e-8L)
            continue;
        Value power = exact_power(store, x, small_int(q));
        return power && power == exact_power(store, base, small_int(p)) ? exact_fraction(store, p, q) : NULL;
    }
    return NULL;
}

Value interval_log(Store *store, Value base, Value x)
{
    Value log = interval_divide(store, interval_ln(store, x), interval_ln(store, base));
    if (value_kind(log) != VALUE_INTERVAL || !both_exact(base, x))
        return log;
    Value rational = rational_log(store, base, x, exact_approximation(interval_low(log)));
    return rational ? rational : log;
}

Value interval_sqrt(Store *store, Value x)
{
    if (x == value_unknown)
        return x;
    x = interval_max(store, x, small_int(0));
    if (value_is_vague(x))
        return x == value_unknown ? x : image(store, mpfr_sqrt, x);
    ExactView view;
    mpq_srcptr square = exact_view(x, &view);
    if (!mpz_perfect_square_p(mpq_numref(square)) || !mpz_perfect_square_p(mpq_denref(square)))
        return image(store, mpfr_sqrt, x);
    mpz_sqrt(mpq_numref(store->scratch), mpq_numref(square));
    mpz_sqrt(mpq_denref(store->scratch), mpq_denref(square));
    return exact_from(store, store->scratch);
}

/* The sum of 1/k for k in from..to, by halves, which keeps most of the fractions short. */
static Value sum_of_reciprocals(Store *store, long from, long to)
{
    if (to - from == 1)
        return exact_fraction(store, 1, from);
    long middle = (from + to) / 2;
    return exact_add(store, sum_of_reciprocals(store, from, middle), sum_of_reciprocals(store, middle, to));
}

/* H(n) = digamma(n + 1) + Euler's constant. */
static int harmonic_number(mpfr_ptr result, mpfr_srcptr n, mpfr_rnd_t rounding)
{
    MPFR_DECL_INIT(euler, PRECISION);
    mpfr_const_euler(euler, rounding);
    mpfr_add_ui(result, n, 1, rounding);
    mpfr_digamma(result, result, rounding);
    return mpfr_add(result, result, euler, rounding);
}

Value interval_harmonic(Store *store, Value n)
{
    if (value_is_vague(n))
        return value_unknown;
    if (exact_sign(n) <= 0)
        return small_int(0);
    if (exact_compare(n, small_int(LARGEST_EXACT_HARMONIC)) <= 0)
        return sum_of_reciprocals(store, 1, value_small(n) + 1);
    return image(store, harmonic_number, n);
}
