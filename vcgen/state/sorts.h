/* The types of one proof, and their sorts.
 *
 * Every location is an int, so a sort does not tell `ref int` from `ref (ref int)` or from `int`. Whatever is
 * looked for among things of several types, such as a cell or a predicate, is therefore matched by its
 * GroundType. Every other type has a sort of its own, each type of function too. */
#ifndef PURSE_VCGEN_STATE_SORTS_H
#define PURSE_VCGEN_STATE_SORTS_H

#include "vcgen/state/prover.h"

/* A type whose parameters are filled in. Equal types are the same pointer. */
typedef const struct GroundType {
    const Sort *sort;
} GroundType;

/* A declaration with types for its type parameters. Equal instances are the same pointer. NULL leaves each
 * parameter opaque. */
typedef const struct Instance {
    GHashTable *ground_types; /* by Type; it starts with the parameters */
} Instance;

Instance *instance_of(Prover *prover, Instance *user, const Decl *decl, Types arguments);

GroundType *ground_type(Prover *prover, Instance *instance, const Type *type);
const Sort *sort_of(Prover *prover, Instance *instance, const Type *type);

bool sort_is_unit(const Sort *sort);
bool sort_is_pair(const Sort *sort);

Term *unit_value(Prover *prover);
Term *pair_value(const Sort *sort, Term *first, Term *second);

/* The same value in a sort that has reals where its own has ints. */
Term *widen(Term *value, const Sort *sort);

#endif
