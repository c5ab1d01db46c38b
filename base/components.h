/* The strongly connected components of a directed graph. */
#ifndef PURSE_BASE_COMPONENTS_H
#define PURSE_BASE_COMPONENTS_H

#include "base/arena.h"

/* The nodes that one leads to, or NULL for none. */
typedef const GPtrArray *Successors(const void *node);

/* Each component is a GPtrArray in the order of `nodes`, and comes after all that it leads to. A successor
 * that is not among the nodes is ignored. */
GPtrArray *strong_components(Arena *arena, const GPtrArray *nodes, Successors *successors);

#endif
