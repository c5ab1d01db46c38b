/* The pure operators on values that are not vague, as programs see them. */
#ifndef PURSE_EXEC_VALUE_PURE_H
#define PURSE_EXEC_VALUE_PURE_H

#include "exec/value/value.h"

typedef enum {
    PURE_ZERO_DIVISOR,
    PURE_BAD_INDEX,
    PURE_BAD_POWER,
    PURE_TOO_LARGE, /* no fault of the program */
} PureFailure;

/* Applies `op`, for which `source` is the expression; `operands` has room for two. Returns NULL and sets
 * `failure` if there is no result. */
Value pure_apply(Store *store, Operator op, const Expr *source, const Value *operands, PureFailure *failure);

/* The location `offset` cells further on. */
Value location_shifted(Store *store, Value location, Value offset);

#endif
