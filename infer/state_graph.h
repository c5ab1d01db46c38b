/* Proves a bound that is not inductive by solving the loop on the states that it can reach.
 *
 * From a state where one round runs short, it follows the loop symbolically, takes two states for one where
 * they are equal in that example, and solves the equations of the graph. That gives symbolic states s_i, with
 * s_0 the state itself, and amounts u_i. The graph vouches for every state in which
 *
 *     u_0 <= provided,   and for each i:   0 <= u_i   and   N[u_j at s_j, else provided](s_i) <= u_i.
 *
 * If each state is vouched for or passes plain induction, then the least of `provided` and all such u_i is
 * inductive. So only that condition is trusted, and not the search. */
#ifndef PURSE_INFER_STATE_GRAPH_H
#define PURSE_INFER_STATE_GRAPH_H

#include "vcgen/need/recurrence.h"

typedef struct {
    Term *goal;     /* if the facts imply it, `provided` is enough; NULL if no such goal was found */
    Model *too_low; /* a state from which the loop certainly needs more than is provided, or NULL */
} GraphResult;

typedef enum {
    START_SYMBOLIC, /* one graph may serve infinitely many states */
    START_CONCRETE, /* one graph for each state, but a simple one: for loops that have few */
} Start;

/* Visits about `most_states` states in all. */
GraphResult solve_state_graphs(const Recurrence *recurrence, Start start, size_t most_states);

#endif
