/* For a loop whose bound is not inductive, infers a smaller one that is. */
#ifndef PURSE_INFER_ROUND_BOUND_H
#define PURSE_INFER_ROUND_BOUND_H

#include "vcgen/need/recurrence.h"

/* An X that is meant to have 0 <= X, N[X] <= X and X <= provided; or NULL. Each level has its own shape. */
Term *infer_round_bound(const Recurrence *recurrence, unsigned level);

#endif
