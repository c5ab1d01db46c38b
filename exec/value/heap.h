/* Heaps. Each allocation is a block of its own, so far from the others that no offset leads from one to
 * another.
 *
 * A block is a tree of VALUE_CELLS whose `tag` is the height. Equal subtrees are one node, so a block that
 * is filled with one value takes logarithmic room. */
#ifndef PURSE_EXEC_VALUE_HEAP_H
#define PURSE_EXEC_VALUE_HEAP_H

#include "exec/value/value.h"

/* Of the Value of each block, by its number. */
typedef GPtrArray RunHeap;

/* These allocate at least one cell, and return the location of the first. */
Value heap_allocate(Store *store, RunHeap *heap, const Value *contents, size_t count);
Value heap_allocate_filled(Store *store, RunHeap *heap, Value content, size_t count);

/* NULL if there is no such cell. */
Value heap_load(const RunHeap *heap, Value location);

/* Whether there has been such a cell. */
bool heap_was_freed(const RunHeap *heap, Value location);

/* The cells that were allocated together with `location`, freed ones too. */
size_t heap_block_size(const RunHeap *heap, Value location);

/* These take a cell that is there. */
void heap_store(Store *store, RunHeap *heap, Value location, Value content);
void heap_free(Store *store, RunHeap *heap, Value location);

#endif
