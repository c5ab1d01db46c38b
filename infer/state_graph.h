/* For a bound that is not inductive, solves the loop on the states that it can reach.
 *
 * From a start where one round runs short, it follows the loop symbolically, takes two states for one where
 * they are equal in that example, and solves the equations of the graph. That gives a GraphCertificate, which
 * serves some starts. It goes on with a start that is left, until there is none. */
#ifndef PURSE_INFER_STATE_GRAPH_H
#define PURSE_INFER_STATE_GRAPH_H

#include "vcgen/need/certificate.h"

typedef enum {
    START_SYMBOLIC, /* one graph may serve infinitely many states */
    START_CONCRETE, /* one graph for each state, but a simple one: for loops that have few */
} GraphStart;

/* Visits about `most_states` states in all. */
Proposal solve_state_graphs(const Recurrence *recurrence, GraphStart start, size_t most_states);

#endif
