/* SMT-LIB 2 for any solver to read, and the cvc5 program as such a solver. */
#ifndef PURSE_SMT_SOLVER_SCRIPT_H
#define PURSE_SMT_SOLVER_SCRIPT_H

#include "smt/solver/encoder.h"

/* Asks whether the formula can hold. Its length is in line with the number of distinct subexpressions.
 * Lives until terms_reset. */
const char *script_of(Z3_ast formula);

/* Whether cvc5 runs and answers `unsat`. */
bool cvc5_refutes(const char *script);

/* NULL if it does not run. */
const char *cvc5_version(void);

#endif
