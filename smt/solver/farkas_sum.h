/* Proves comparisons without a solver, by adding up a few facts: from `i < n` and `n = len xs` comes
 * `i < len xs`. Most questions about indices and addresses are of this kind. */
#ifndef PURSE_SMT_SOLVER_FARKAS_SUM_H
#define PURSE_SMT_SOLVER_FARKAS_SUM_H

#include "smt/solver/term_parts.h"

bool follows_by_farkas_sum(const Terms *facts, Term *goal);

#endif
