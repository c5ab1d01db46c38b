/* Exact execution: the expected cost of a run, under the scheduler and the picks that cost most. */
#ifndef PURSE_EXEC_EXPECTATION_H
#define PURSE_EXEC_EXPECTATION_H

#include "exec/graph/trace.h"

#define NEGLIGIBLE_PROBABILITY 1e-12

typedef struct {
    long double cost;  /* a lower bound unless `is_complete`; up to rounding, in either case */
    mpq_srcptr exact;  /* the cost, where it is known and rational; else NULL */
    bool is_unbounded; /* the cost is infinite, for certain */
    bool is_complete;  /* every state has been explored */
    double unfinished; /* the probability of neither finishing nor getting stuck, as far as is known */
    double stuck;      /* the most that any scheduler gives */
    Cutoff cutoff;     /* why it is not complete, or not exact */
    size_t states;
    bool has_threads, has_picks;
    const Fault *fault;  /* one way to get stuck, or NULL */
    const Fault *excess; /* with CUTOFF_NUMBER, where that happened */
    Trace trace;         /* to the fault; or else, with threads or picks, the plan that costs most */
} Expectation;

/* Explores from `start` until what is left is negligible or the machine's budget is spent. `judge` may be
 * NULL. `expectation` is kept up to date for the budget's heartbeat; what it points to is in the arena. */
void expectation_find(Arena *arena, Machine *machine, Value start, Judge *judge, void *judge_data,
                      Expectation *expectation);

/* The state in which `expr` is about to run with an empty heap. */
Value initial_state(Machine *machine, const Expr *expr);

#endif
