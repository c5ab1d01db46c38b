/* After many branches a value is an `ite` of `ite`s as deep as the path is long, and a quick question should
 * not pay for all of it. */
#ifndef PURSE_SMT_SOLVER_SHALLOW_H
#define PURSE_SMT_SOLVER_SHALLOW_H

#include "smt/solver/term_parts.h"

/* Puts unknown constants for the parts that lie far down. If the formulas then contradict each other, they
 * did so before. */
void make_shallow(Terms *formulas);

#endif
