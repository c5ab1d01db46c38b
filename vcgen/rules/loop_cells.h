/* A cell that a loop names by a variable, and that its invariant does not list, is added to the invariant. */
#ifndef PURSE_VCGEN_RULES_LOOP_CELLS_H
#define PURSE_VCGEN_RULES_LOOP_CELLS_H

#include "vcgen/state/heap.h"
#include "vcgen/state/obligation.h"

typedef struct {
    const Binding *variable;
    Region cell;
    Term *kept_content; /* the content at entry, as long as no round is seen to change it; else NULL */
} AddedCell;

/* Of AddedCell: the cells that are held, that the loop names, and that the clause does not list. */
GArray *cells_to_add(const Path *path, Env *env, const Loop *loop, const Assertion *clause);

/* Takes the cells out of the heap and returns them. Their contents are appended to `contents`. */
Heap *added_cells_take(Path *path, const GArray *added, const Loop *loop, GPtrArray *contents);

/* Holds the cells and returns them. A content that is not kept is a fresh symbol, appended to `symbols`. */
Heap *added_cells_hold(Path *path, const GArray *added, GPtrArray *symbols);

#endif
