/* Evaluates the entries of a journal at small points. It can take a proof away, and never makes one. */
#ifndef PURSE_SMT_SOLVER_MODEL_SPOT_CHECK_H
#define PURSE_SMT_SOLVER_MODEL_SPOT_CHECK_H

#include "smt/journal.h"

typedef struct {
    size_t laws, rewrites;  /* the distinct ones that came out true at some point, and false at none */
    size_t undecided;       /* too large to evaluate, or an equation between irrational numbers */
    const char *false_step; /* the first that came out false, in words, with the point; or NULL */
} SpotCheck;

/* `entries` are of JournalEntry. The points are the same on every run. */
SpotCheck spot_check(const GArray *entries);

/* Likewise, at as many points as are asked for. */
SpotCheck spot_check_at(const GArray *entries, size_t points);

#endif
