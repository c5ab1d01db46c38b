/* Checks one call against its callee's contract. Estimates only say when to look; a refutation rests on
 * exact arithmetic and on intervals alone. */
#ifndef PURSE_EXEC_SEARCH_TRIAL_H
#define PURSE_EXEC_SEARCH_TRIAL_H

#include "exec/refute.h"
#include "exec/search/candidate.h"

typedef struct {
    uint64_t first_round; /* the work after which it first looks */
    uint64_t allowance;   /* for exploring */
    uint64_t reserve;     /* more, for confirming what the estimate says */
    bool seeks_infinity;  /* it looks at the cost even where the bound is not known */
} TrialLimits;

typedef struct {
    const Refutation *refutation; /* or NULL */
    bool is_admitted;             /* the input meets the `requires` */
    bool is_settled;              /* more work would hardly show more */
    bool has_figures;
    bool counts_ensures; /* `needed` includes potential that the `ensures` leaves */
    bool is_unbounded;   /* the cost is infinite, for certain */
    double needed, provided;
    double open; /* the probability of the runs that `needed` has not followed to their end */
    uint64_t work;
} TrialResult;

/* `call` is the text of the present candidate. */
TrialResult trial_run(Arena *arena, const InputCandidate *candidate, const char *call, TrialLimits limits);

#endif
