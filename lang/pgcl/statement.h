/* Lowers the statements of a pGCL program. */
#ifndef PURSE_LANG_PGCL_STATEMENT_H
#define PURSE_LANG_PGCL_STATEMENT_H

#include "lang/pgcl/scope.h"

/* `potentials` holds the `$` of each loop's invariant, in source order; a loop may have none.
 * What has an error is left out of the result. */
Expr *lower_statements(PgclScope *scope, Span span, Exprs potentials);

#endif
