/* Holes: the `?x` and `_` of an assertion that is being given up, whose values are still to be found.
 *
 * A hole is a fresh symbol. Solving it records a value, which is filled in wherever it was used. Before
 * anything is decided on a term, its open holes are fixed, so that no later solution contradicts that. */
#ifndef PURSE_VCGEN_ASSERTIONS_HOLES_H
#define PURSE_VCGEN_ASSERTIONS_HOLES_H

#include "vcgen/state/path.h"

typedef const struct Hole {
    Term *symbol;
    const Binding *binding; /* NULL for `_` */
    Env *env;               /* where the binding's `length` is evaluated */
    const struct Hole *earlier;

    /* Of this one and the earlier ones. */
    Trie *by_age;
    unsigned least_age;
} Hole;

Term *hole_new(Path *path, const char *name, const Sort *sort);
Term *hole_for(Path *path, Env *env, const Binding *binding);

/* The hole that the term is, if it is one that is still open. */
Hole *hole_open(const Path *path, Term *term);

void hole_solve(Path *path, Term *symbol, Term *value);

Term *holes_fill(const Path *path, Term *term);

/* Whether the term, filled in, still has an open hole. */
bool holes_remain(const Path *path, Term *term);

/* Fills in the term, with arbitrary values for the holes that are open in it. */
Term *holes_fix(Path *path, Term *term);

/* Solves the holes of `wanted` from `actual`, which has none. Returns the condition that the two are equal.
 */
Term *unify(Path *path, Term *wanted, Term *actual);

#endif
