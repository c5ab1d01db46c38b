/* Finds the facts that bear on a goal, in time that does not grow with the number of facts. */
#ifndef PURSE_SMT_SOLVER_NEARBY_H
#define PURSE_SMT_SOLVER_NEARBY_H

#include "smt/solver.h"
#include "smt/solver/parts.h"

/* Adds at most `most` conjuncts of the facts: those that share a symbol with the goal, then those that
 * share one with them, and so on, newer ones first. For a goal with no symbols it starts at the newest fact.
 */
void collect_nearby(Facts *facts, Term *goal, size_t most, Terms *nearby);

void nearby_reset(void);

#endif
