/* Exact arithmetic on values of kind VALUE_NUMBER. */
#ifndef PURSE_EXEC_VALUE_EXACT_H
#define PURSE_EXEC_VALUE_EXACT_H

#include "exec/value/value.h"

/* No program or term may compute a longer number. */
enum { EXACT_BIT_LIMIT = 1 << 20 };

/* Room to show a small int as a rational. */
typedef struct {
    mpq_t rational;
    mp_limb_t limbs[2];
} ExactView;

/* Valid as long as both `number` and `view` are. */
mpq_srcptr exact_view(Value number, ExactView *view);

Value exact_from(Store *store, mpq_srcptr number);
Value exact_from_integer(Store *store, mpz_srcptr number);
Value exact_fraction(Store *store, long numerator, long denominator);

/* The work of one operation on such a number. */
uint64_t rational_work(mpq_srcptr number);

/* Neither overflows before a long double does. */
long double rational_approximation(mpq_srcptr number);
long double exact_approximation(Value number);

int exact_sign(Value number);
int exact_compare(Value a, Value b);
bool exact_is_integer(Value number);
size_t exact_bits(Value number);

Value exact_add(Store *store, Value a, Value b);
Value exact_subtract(Store *store, Value a, Value b);
Value exact_multiply(Store *store, Value a, Value b);
Value exact_negate(Store *store, Value a);
Value exact_abs(Store *store, Value a);
Value exact_floor(Store *store, Value a);
Value exact_ceil(Store *store, Value a);
Value exact_min(Value a, Value b);
Value exact_max(Value a, Value b);

/* `b` is not 0. `div` and `mod` are Euclidean. */
Value exact_divide(Store *store, Value a, Value b);
Value exact_div(Store *store, Value a, Value b);
Value exact_mod(Store *store, Value a, Value b);

/* `exponent` is an int, and not negative if `base` is 0. NULL if the power is too long. */
Value exact_power(Store *store, Value base, Value exponent);

#endif
