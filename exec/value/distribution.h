/* What a random choice draws from.
 *
 * A VALUE_RANGE holds the ends of a range of ints, the upper one excluded. A VALUE_WEIGHTED holds a
 * probability, which is not 0, and a value for each position. */
#ifndef PURSE_EXEC_VALUE_DISTRIBUTION_H
#define PURSE_EXEC_VALUE_DISTRIBUTION_H

#include "exec/value/value.h"

typedef struct {
    Value probability;
    Value value; /* a VALUE_RANGE stands for the part of a long range that is still to be drawn from */
} Draw;

/* The operands are those of a choice that is not stuck. */
Value distribution_range(Store *store, Value from, Value to);
Value distribution_flip(Store *store, Value probability);
Value distribution_uniform(Store *store, Value list);
Value distribution_weighted(Store *store, Value pairs);

/* Lists the outcomes. A long range gives those at both its ends, and then the rest as one. */
size_t distribution_count(Store *store, Value distribution);
Draw distribution_draw(Store *store, Value distribution, size_t index);

Value distribution_sample(Store *store, Value distribution, gmp_randstate_t random);

/* In bits, over positions; it may be an interval. */
Value distribution_entropy(Store *store, Value distribution);

#endif
