/* A generated program, and what is known about it by construction. */
#ifndef PURSE_TESTS_EXAMINER_SAMPLE_H
#define PURSE_TESTS_EXAMINER_SAMPLE_H

#include "base/arena.h"

#include <stdbool.h>

/* One input of a loop-free program, but for `p`. */
typedef struct {
    const char *condition; /* on the parameters */
    const char *arguments;
} SampleInput;

/* A program that lacks only the amount in its `requires`, which is found by running it. */
typedef struct {
    const char *before_bound, *after_bound;
    const SampleInput *cases; /* all that the `requires` allows */
    size_t case_count;
    bool has_chance;     /* the last parameter is a probability `p`, in which the cost is a polynomial */
    bool has_cell;       /* an argument allocates it, which is no part of the cost */
    bool leaves_result;  /* it ensures $(abs result) */
    bool is_loose;       /* it may have races, short loops or inner contracts, so it need not verify */
    unsigned lowered_at; /* where to start looking for a case whose bound can be lowered */
} LoopFree;

typedef struct {
    const char *text;
    const char *family; /* of its outermost fragment */
    unsigned induction; /* the largest k */
    bool is_mutated;    /* if not, every annotation is correct */
} Annotated;

#endif
