/* The search for an input on which running a function breaks its contract. */
#ifndef PURSE_EXEC_REFUTE_H
#define PURSE_EXEC_REFUTE_H

#include "lang/datum.h"
#include "lang/program.h"

/* Numbers are text: exact, as in "9/4", or an approximation, as in "~1.414214". */
typedef struct {
    Code code;           /* CODE_BOUND, CODE_POSTCONDITION, CODE_NEGATIVE_POTENTIAL, or how a run is stuck */
    Span span;           /* the `$` of the `requires` or the function's name; the conjunct; the operation */
    const char *call;    /* an expression for `purse run -e` that builds the heap and calls the function */
    const char *setting; /* as in "x = 0, n = 1"; empty where there are no inputs */
    const char *detail;  /* what happens, in one sentence */
    const char *provided, *at_least; /* with CODE_BOUND; else NULL */
    const char *const *schedule;     /* with threads: the interleaving, a step a line */
    size_t schedule_count;
    Inputs inputs;
    bool is_unbounded; /* with CODE_BOUND: the cost is infinite, and `at_least` is just some larger number */
    bool counts_ensures; /* with CODE_BOUND: `at_least` includes potential that the `ensures` leaves */
} Refutation;

/* Runs a `def` on the guesses that satisfy its `requires`, then on other inputs, small ones first.
 * `effort` counts work, not time: 1 is about 50 ms. The result is certain; NULL if there is none.
 * Each call that is tried is checked as an expression of `program`, whose diagnostics stay as they are. */
const Refutation *refute(Arena *arena, Program *program, const Decl *item, const Inputs *guesses,
                         size_t guess_count, unsigned effort);

#endif
