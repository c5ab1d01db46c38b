/* Rigorous arithmetic on reals: each is an exact number, an interval that holds it, or unknown.
 * Results are exact where that is easy to see. The operations are total, as in terms. */
#ifndef PURSE_EXEC_VALUE_INTERVAL_H
#define PURSE_EXEC_VALUE_INTERVAL_H

#include "exec/value/exact.h"

/* The ends of a real that is not unknown. */
Value interval_low(Value x);
Value interval_high(Value x);

/* value_true, value_false or value_unknown. */
Value interval_less(Value a, Value b);
Value interval_equal(Value a, Value b);

Value interval_add(Store *store, Value a, Value b);
Value interval_subtract(Store *store, Value a, Value b);
Value interval_multiply(Store *store, Value a, Value b);
Value interval_divide(Store *store, Value a, Value b);
Value interval_negate(Store *store, Value a);
Value interval_min(Store *store, Value a, Value b);
Value interval_max(Store *store, Value a, Value b);
Value interval_floor(Store *store, Value a);
Value interval_power(Store *store, Value base, Value exponent);
Value interval_ln(Store *store, Value x);
Value interval_log(Store *store, Value base, Value x);
Value interval_sqrt(Store *store, Value x);
Value interval_harmonic(Store *store, Value n);

#endif
