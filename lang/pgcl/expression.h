/* Checks pGCL expressions and lowers them. Each function returns NULL, or no value, after an error. */
#ifndef PURSE_LANG_PGCL_EXPRESSION_H
#define PURSE_LANG_PGCL_EXPRESSION_H

#include "lang/pgcl/scope.h"

/* A finite value that fits `type`, which is bool, int or real; NULL takes any. */
Expr *lower_value(PgclScope *scope, const PgclPhrase *phrase, const Type *type, ReadMoment moment);

/* The upper end of a range. NULL also where it is infinity. */
Expr *lower_upper_end(PgclScope *scope, const PgclPhrase *phrase);

/* `$phrase`. A partial one is infinite where the brackets of none of its summands hold. */
Expr *lower_expectation(PgclScope *scope, const PgclPhrase *phrase, bool is_partial, ReadMoment moment);

Quantity expand_constant(PgclScope *scope, PgclSymbol *constant, Span use, ReadMoment moment);

#endif
