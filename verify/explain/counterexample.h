/* Counterexamples as reports show them. */
#ifndef PURSE_VERIFY_EXPLAIN_COUNTEREXAMPLE_H
#define PURSE_VERIFY_EXPLAIN_COUNTEREXAMPLE_H

#include "verify/evidence.h"

/* A copy in which a name that shadows another has primes, as in x, x', x''. NULL for NULL. */
const Counterexample *with_distinct_names(Arena *arena, const Counterexample *example);

/* For a bound on which the proof has no trace to show: the whole run is the one step. */
const Counterexample *counterexample_of_run(Arena *arena, const Refutation *refutation);

#endif
