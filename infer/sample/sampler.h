/* Random values for symbols that satisfy facts, often at the edge of a comparison. */
#ifndef PURSE_INFER_SAMPLE_SAMPLER_H
#define PURSE_INFER_SAMPLE_SAMPLER_H

#include "infer/sample/calculator.h"

typedef struct StateSampler StateSampler;

/* All three lists are of Term. The zeros of the `edges` are worth trying. Other symbols in the facts and the
 * edges keep the values that they have. */
StateSampler *sampler_new(const GPtrArray *symbols, const GPtrArray *facts, const GPtrArray *edges);

/* Whether it has no symbols. */
bool sampler_is_empty(const StateSampler *sampler);

/* Assigns numbers of at most about that size, or that far from an edge. False if it finds no values. */
bool sampler_draw(const StateSampler *sampler, Calculator *calculator, double size);

/* Lists cost time, so they are shorter than the numbers beside them are large. */
double longest_list(double size);

/* values.c: whether its values grow by recursion alone, and hold no list. */
bool is_tree(const Sort *sort);

enum { LARGEST_SPELT_OUT = 12 };

/* values.c: a list of that length, or data with that many inner nodes. Of larger data than LARGEST_SPELT_OUT,
 * only the top is there: see Concrete. */
Concrete random_structure(Calculator *calculator, const Sort *sort, unsigned size);

/* values.c: from 0 to `most`, with each order of magnitude as likely as the next. */
Approx random_magnitude(Calculator *calculator, double most);

/* values.c: mostly between 0 and 1. */
Approx random_fraction(Calculator *calculator);

static inline int random_below(Calculator *calculator, unsigned end)
{
    return (int)(((uint64_t)g_rand_int(calculator->random) * end) >> 32);
}

static inline bool random_chance(Calculator *calculator, unsigned percent)
{
    return random_below(calculator, 100) < (int)percent;
}

#endif
