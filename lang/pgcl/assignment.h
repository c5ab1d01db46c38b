/* Lowers the statements that write a variable: `x := e`, `x := unif(a, b)` and `x := e : p + ...`. */
#ifndef PURSE_LANG_PGCL_ASSIGNMENT_H
#define PURSE_LANG_PGCL_ASSIGNMENT_H

#include "lang/pgcl/scope.h"

/* Whether a phrase is a sum of outcomes `e : p`, written out or through constants. */
bool is_distribution(PgclScope *scope, const PgclPhrase *phrase);

/* Reports what is wrong with the outcomes of such a phrase, whatever it is assigned to. */
void check_outcomes(PgclScope *scope, const PgclPhrase *phrase);

/* NULL after an error. */
Expr *lower_assignment(PgclScope *scope, const Statement *statement);

#endif
