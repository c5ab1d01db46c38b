/* Opening a `shared` predicate for one step on the heap. */
#ifndef PURSE_VCGEN_RULES_SHARED_H
#define PURSE_VCGEN_RULES_SHARED_H

#include "vcgen/state/heap.h"

void knowledge_add(Path *path, Term *subject, const Triple *triple, const Env *env);

/* The condition under which `predicate` is known to be shared. */
Term *shared_is_known(const Path *path, Term *predicate);

/* Opens a shared predicate that gives access to the cell, and returns it. NULL if there is none. */
Term *shared_open(Path *path, const Region *cell, Span span);

/* Closes it again: now, or at the end of the `atomic` block. */
void shared_close_after_step(Path *path, Term *predicate, Span span);

#endif
