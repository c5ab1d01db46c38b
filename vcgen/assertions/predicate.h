/* Folded predicates: finding them in the heap, and opening them where that is evident or needed. */
#ifndef PURSE_VCGEN_ASSERTIONS_PREDICATE_H
#define PURSE_VCGEN_ASSERTIONS_PREDICATE_H

#include "vcgen/state/heap.h"

/* Replaces a folded predicate by its definition, wherever it is held. False if the chunk has none. */
bool predicate_open(Path *path, Held *node);

/* Opens each predicate whose case the facts decide. Its potential is then there to be spent. */
void predicates_open_evident(Path *path);

/* Looks for a chunk that is the predicate, if need be inside another one. Sets `found`, and returns the
 * condition under which it is: `true`, unless that depends on an earlier branch. */
Term *predicate_find(Path *path, Term *predicate, Held **found);

#endif
