/* Why a claim stayed undecided, in a user's words. */
#ifndef PURSE_SMT_SOLVER_EXPORT_REASON_H
#define PURSE_SMT_SOLVER_EXPORT_REASON_H

#include "smt/term.h"

/* Names the hardest part of the goal, or else of the facts. Lives until terms_reset. */
const char *reason_for_unknown(Term *facts, Term *goal);

#endif
