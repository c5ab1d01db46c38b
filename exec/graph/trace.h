/* Runs told step by step: the random choices, and with threads, the steps on cells in their order. */
#ifndef PURSE_EXEC_GRAPH_TRACE_H
#define PURSE_EXEC_GRAPH_TRACE_H

#include "exec/graph/solve.h"

typedef struct {
    const char *const *lines;
    size_t count;
} Trace;

/* A run that ends with this edge. The middle of a long one is left out. */
Trace trace_to_edge(Arena *arena, const RunGraph *graph, uint32_t edge);

/* The beginning of what the solution's scheduler does, with a branch for each outcome of a choice. */
Trace trace_of_policy(Arena *arena, const RunGraph *graph, const GraphSolution *solution);

#endif
