/* Checks pGCL expressions and lowers them. Each function returns NULL, or no value, after an error. */
#ifndef PURSE_LANG_PGCL_EXPRESSION_H
#define PURSE_LANG_PGCL_EXPRESSION_H

#include "lang/pgcl/scope.h"

/* A finite value that fits `type`, which is bool, int or real; NULL takes any. */
Expr *lower_value(Scope *scope, const Phrase *phrase, const Type *type, Moment moment);

/* The upper end of a range. NULL also where it is infinity. */
Expr *lower_upper_end(Scope *scope, const Phrase *phrase);

/* `$phrase`. A partial one is infinite where the brackets of none of its summands hold. */
Expr *lower_expectation(Scope *scope, const Phrase *phrase, bool is_partial, Moment moment);

Quantity expand_constant(Scope *scope, Symbol *constant, Span use, Moment moment);

#endif
