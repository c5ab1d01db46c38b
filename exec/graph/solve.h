/* The value of each state of a graph under the best scheduler, with runs that stop at the open states. */
#ifndef PURSE_EXEC_GRAPH_SOLVE_H
#define PURSE_EXEC_GRAPH_SOLVE_H

#include "exec/graph/graph.h"
#include "exec/graph/row.h"

/* A value is a row with the expected cost in this column, and the probability of each end in its own.
 * The cost is infinite if END_UNBOUNDED is there. */
enum { COLUMN_COST = 0 };

/* What the scheduler makes as large as it can. */
typedef enum {
    GOAL_COST, /* and then the probability of finishing */
    GOAL_STUCK,
    GOAL_OPEN,
} Goal;

typedef struct {
    Arithmetic arithmetic;
    size_t count;
    SparseRow *values; /* by state */
    uint32_t *policy;  /* the action taken in each state, counted from its first */
    size_t memory;
} GraphSolution;

/* Starts from the policy of `earlier`, which may be NULL. Returns NULL if the budget runs out. */
GraphSolution *solve(const RunGraph *graph, Goal goal, Precision precision, const GraphSolution *earlier);

/* Takes NULL too. */
void solution_free(GraphSolution *solution);

/* One column of a state's value. */
long double solution_estimate(const GraphSolution *solution, size_t state, uint32_t column);

#endif
