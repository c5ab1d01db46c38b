/* The open states of a graph, nearest first. */
#ifndef PURSE_EXEC_GRAPH_FRONTIER_H
#define PURSE_EXEC_GRAPH_FRONTIER_H

#include "exec/graph/graph.h"

GArray *frontier_new(void);

/* Notes one more way to come to an open state. */
void frontier_reach(RunGraph *graph, uint32_t index, float distance);

/* There is an open state. It stays in the frontier until it has been explored. */
uint32_t frontier_nearest(RunGraph *graph);

#endif
