/* The sort of each type. A location is an int, and all functions share one opaque sort. */
#ifndef PURSE_VCGEN_SORTS_H
#define PURSE_VCGEN_SORTS_H

#include "vcgen/prover.h"

/* The sorts that a declaration's type parameters stand for. NULL leaves each one opaque. */
typedef const struct Instance {
    Types parameters;
    const Sort **sorts;
    const char *key; /* equal for equal sorts */
} Instance;

Instance *instance_of(Prover *prover, Instance *user, const Decl *decl, Types arguments);

const Sort *sort_of(Prover *prover, Instance *instance, const Type *type);
const Sort *sort_function(Prover *prover);
const Sort *sort_predicate(Prover *prover);

/* A whole number may have either sort: n * (n - 1) / 2 is a real by its form. */
bool sort_is_number(const Sort *sort);
bool sort_is_unit(const Sort *sort);
bool sort_is_pair(const Sort *sort);

Term *unit_value(Prover *prover);
Term *pair_value(const Sort *sort, Term *first, Term *second);

/* The same value in a sort that has reals where its own has ints. */
Term *widen(Term *value, const Sort *sort);

#endif
