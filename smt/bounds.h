/* What the form of a number shows of its range. For the constructors in this folder. */
#ifndef PURSE_SMT_BOUNDS_H
#define PURSE_SMT_BOUNDS_H

#include "smt/store.h"

Bounds bounds_of(Term *number);

/* The bounds wherever `comparison`, a TERM_AT_MOST_ZERO, has this truth. */
Bounds bounds_given(Term *number, Term *comparison, bool truth);

bool bounds_are_positive(Bounds bounds);
bool term_is_nonzero(Term *number);

Term *term_is_zero(Term *number);

/* x if `number` is max least x, and else `number` itself. */
Term *term_without_floor_at(Term *number, Term *least);

#endif
