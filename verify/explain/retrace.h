/* Which finding a report shows beside a refutation. A second proof, the retrace, is asked for a
 * counterexample on the refutation's own inputs, so that the two tell one story. */
#ifndef PURSE_VERIFY_EXPLAIN_RETRACE_H
#define PURSE_VERIFY_EXPLAIN_RETRACE_H

#include "verify/evidence.h"

/* The finding at the code and span of the refutation, a failed one if there is any. NULL if there is none. */
Finding *proof_finding_at(const Proof *proof, const Refutation *refutation);

bool is_at_refutation(const Finding *finding, const Refutation *refutation);

/* The first bound that failed, or NULL. */
const Finding *proof_failed_bound(const Proof *proof);

/* Whether a second proof may show the refutation's inputs where `proof` does not. */
bool is_worth_retracing(const Proof *proof, const Refutation *refutation);

/* If `second` has a counterexample at the refutation, puts that finding into `proof`. */
void adopt_retraced_finding(Arena *arena, Proof *proof, const Proof *second, const Refutation *refutation);

#endif
