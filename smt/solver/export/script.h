/* SMT-LIB 2 for any solver to read, and the cvc5 program as such a solver. */
#ifndef PURSE_SMT_SOLVER_EXPORT_SCRIPT_H
#define PURSE_SMT_SOLVER_EXPORT_SCRIPT_H

#include "smt/solver/z3/encoder.h"

/* Asks whether the formula can hold. Its length is in line with the number of distinct subexpressions.
 * Lives until terms_reset. */
const char *script_of(Z3_ast formula);

typedef enum { REPLY_UNSAT, REPLY_SAT, REPLY_UNKNOWN, REPLY_FAILURE } ReplyKind;

typedef struct {
    ReplyKind kind;
    const char *failure; /* as in "cvc5 crashed (Aborted)". Lives until terms_reset */
} Reply;

/* An answer counts only if cvc5 also ends well. */
Reply cvc5_check(const char *script);

/* As in "cvc5 1.0.3". NULL if it does not run. */
const char *cvc5_version(void);

#endif
