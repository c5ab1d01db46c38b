/* Finding cells in the heap, and reading, writing and taking them. */
#ifndef PURSE_VCGEN_ASSERTIONS_CELLS_H
#define PURSE_VCGEN_ASSERTIONS_CELLS_H

#include "vcgen/state/heap.h"
#include "vcgen/state/obligation.h"

/* Whether the region is held, at a glance. */
bool cells_are_held(const Path *path, const Region *region);

/* Likewise, after tidying the heap and opening folded predicates, which is undone if it does not help. */
bool cells_reach(Path *path, const Region *region);

/* The length of the whole run that is held at the region's address. */
Term *cells_run_length(Path *path, const Region *region);

/* The fraction that is held of the region's first cell; 1 if none evidently is. */
Term *cells_fraction_held(Path *path, const Region *region);

/* These oblige the region to be held. */

/* Removes it from the heap. */
Chunk cells_take(Path *path, Region region, ProofFault fault);

/* The new content of a cell, given the old one. */
typedef Term *(*Update)(Term *old, const void *data);

/* Returns the content of one cell and, unless `update` is NULL, replaces it. */
Term *cells_visit(Path *path, Region cell, Update update, const void *data, ProofFault fault);

/* Replaces it unread, since a read may have to compare its address with that of every earlier store. */
void cells_store(Path *path, Region cell, Term *content, ProofFault fault);

/* `!l` in an assertion: the content of a cell of the footprint. */
Term *cells_read_footprint(Path *path, Region cell, Span span);

#endif
