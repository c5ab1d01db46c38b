/* Checks a finished tree against the invariants of lang/ast.h. It shares no rule with the checker. */
#ifndef PURSE_TESTS_LANG_VALIDATE_H
#define PURSE_TESTS_LANG_VALIDATE_H

#include "lang/program.h"

/* The first invariant that a usable declaration or a diagnostic breaks, with its place; or NULL. */
const char *find_invalid(const Program *program);

/* Whether the expression's type, and those of its direct parts, agree. */
bool is_well_typed(const Expr *expr);

/* Whether a value of type `actual` may stand where `wanted` is. */
bool type_fits(const Type *actual, const Type *wanted);

#endif
