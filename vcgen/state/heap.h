/* The symbolic heap: chunks, each held wherever its guard is true. NULL is an empty heap.
 *
 * A chunk whose `thread` is less than the path's is lent: it still belongs to the parent, and the new thread
 * owns only what it cuts out. So the thread concludes nothing from a lent chunk. The remainder goes back to
 * the parent, which does not know the thread's facts, so it is guarded by the condition that the cut was
 * valid. */
#ifndef PURSE_VCGEN_STATE_HEAP_H
#define PURSE_VCGEN_STATE_HEAP_H

#include "vcgen/state/path.h"

typedef enum { CHUNK_CELLS, CHUNK_GHOST_CELL, CHUNK_PREDICATE } ChunkKind;

/* A fraction of the `length` cells from `address` on. */
typedef struct {
    ChunkKind kind;
    GroundType *type; /* of the location; cells of different types never stand for each other */
    const Sort *sort; /* of each cell's content */
    Term *address, *length;
    Term *fraction; /* in a request, NULL asks for as much as is held */
} Region;

typedef struct {
    Region region;   /* of a predicate, only the kind */
    Term *contents;  /* a list of the region's length */
    Term *predicate; /* a recursive or unknown one, applied */
    Term *guard;
    unsigned thread;
    const struct Writes *writes; /* see contents.h */
} Chunk;

/* A chunk in a heap. One that came later has a larger place. */
typedef const struct {
    Chunk chunk;
    unsigned place;
} Held;

/* One whole cell, at a location of that type. */
Region region_of_cell(const Env *env, const Type *location_type, Term *address);
Term *region_end(const Region *region);
bool regions_are_alike(const Region *a, const Region *b);

/* As in "a + n". */
const char *address_text(const Prover *prover, Term *address);

/* As in "a + n |-> _". */
const char *region_text(const Prover *prover, const Region *region);

/* Whether two addresses are computed from a common base, by their form. */
bool addresses_are_related(Term *a, Term *b);

Chunk chunk_of_cells(const Path *path, Region region, Term *contents);
Chunk chunk_of_predicate(const Path *path, Term *predicate);
bool chunk_is_lent(const Path *path, const Chunk *chunk);

/* The contents of `length` cells of the chunk, from `address` on. */
Term *chunk_view(const Chunk *chunk, Term *address, Term *length);
Term *chunk_content(const Chunk *chunk, Term *address);

Heap *heap_with(Heap *heap, Chunk chunk);
Heap *heap_without(Heap *heap, Held *held);
size_t heap_size(Heap *heap);

/* These go through a heap from its newest chunk to its oldest. `after` is NULL at first, and so is the result
 * at the end. The last one meets the cells whose address is related to the given one. */
Held *heap_next(Heap *heap, Held *after);
Held *heap_next_predicate(Heap *heap, Held *after);
Held *heap_next_related(Heap *heap, Term *address, Held *after);

/* The Held of `heap` that `other` does not share, the oldest first. The caller frees the array. */
GPtrArray *heap_difference(Heap *heap, Heap *other);

/* Where the heap holds just this chunk, or NULL. */
Held *heap_find(Heap *heap, const Chunk *chunk);

/* Makes the thread the owner of each lent chunk that `unused` lacks. That is the heap of a copy of the path:
 * the facts learned on the copy rest on the chunks that it used, so they may be kept only together with
 * those. */
void heap_adopt_used(Path *path, Heap *unused);

/* Holds the chunk, joined with its neighbours, and assumes what holding it implies. */
void heap_add(Path *path, Chunk chunk);

/* Likewise, for cells that are new and so have no neighbours. */
void heap_add_new(Path *path, Chunk chunk);

/* Drops the guards that the facts decide, and joins what can then be joined. */
void heap_tidy(Path *path);

/* The heap that is `then` under the condition and `otherwise` if not. Symbols of age >= first_age were made
 * in the arms. */
Heap *heap_merge(Term *condition, unsigned first_age, Heap *then, Heap *otherwise);

#endif
