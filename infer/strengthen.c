#include "infer/strengthen.h"

#include "infer/round_bound.h"
#include "infer/state_graph.h"

enum { FIRST_STATES = 64, LAST_GRAPH_LEVEL = 6 };

static Proposal search_bounds(const Recurrence *recurrence, unsigned level)
{
    return (Proposal){.bound = infer_round_bound(recurrence, level)};
}

static Proposal search_state_graphs(const Recurrence *recurrence, unsigned level)
{
    if (level > LAST_GRAPH_LEVEL)
        return (Proposal){0};
    const size_t states = (size_t)FIRST_STATES << level;
    const Proposal symbolic = solve_state_graphs(recurrence, START_SYMBOLIC, states);
    if (symbolic.graphs || symbolic.too_low || level == 0)
        return symbolic;
    return solve_state_graphs(recurrence, START_CONCRETE, 2 * states);
}

const InvariantSearch INVARIANT_SEARCHES[] = {search_bounds, search_state_graphs, NULL};
