/* Proves a linear comparison at the end of a long path, in time that is in line with the path's length.
 *
 * It bounds the newest monomial of a sum by older ones, again and again, until a constant is left. An `ite`
 * is taken by cases. Both cases soon come to the same older sum, whose bound is then known: so n branches in
 * sequence make 2n cases and not 2^n, and the next question starts from what this one found. */
#ifndef PURSE_SMT_SOLVER_ELIMINATION_H
#define PURSE_SMT_SOLVER_ELIMINATION_H

#include "smt/solver.h"

bool follows_by_elimination(Facts *facts, Term *goal, Effort effort);

void elimination_reset(void);

#endif
