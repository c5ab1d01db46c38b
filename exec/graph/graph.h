/* The states that a run can reach, as a Markov decision process that grows towards its likeliest states.
 *
 * In each state the scheduler takes an action, which has an expected cost and leads along its edges at
 * random. It also plays the adversary of `ChooseAny`, with an action for each item. Between two states lies a
 * whole stretch of steps with no choice. */
#ifndef PURSE_EXEC_GRAPH_GRAPH_H
#define PURSE_EXEC_GRAPH_GRAPH_H

#include "exec/machine/snapshot.h"

/* Where a run can be: one of these ends, or state number `place - FIRST_STATE`. */
typedef uint32_t RunPlace;

enum {
    END_FINISHED = 1,
    END_STUCK,     /* or the judge has found a fault */
    END_OPEN,      /* at a state that has not been explored */
    END_GIVEN_UP,  /* at a number that is too large */
    END_ENDLESS,   /* in a cycle that it never leaves, and that costs nothing */
    END_UNBOUNDED, /* likewise, but the cycle costs */
    FIRST_RESULT,  /* finished with one of the graph's `results` */
    FIRST_STATE = 2048,
};

#define NO_EDGE UINT32_MAX

typedef struct {
    Value probability;
    Value outcome; /* of the choice or the pick, or the result of the frames skipped; else NULL */
    RunPlace target;
    uint32_t action;
} Transition;

typedef struct {
    Value cost;
    uint32_t state, thread;
    uint32_t first_edge, edge_count;
    uint32_t skipped;   /* the frames that a summary stands in for */
    uint32_t stretches; /* the steps of the machine that each edge takes */
} Action;

typedef struct {
    Value snapshot;
    uint32_t first_action, action_count; /* none until it is explored */
    uint32_t entry;                      /* the edge by which it was found */
    uint32_t patience;                   /* the stretches that have been run since the last choice */
    float distance, queued_distance;     /* about -ln of the probability of coming here */
} State;

/* Looks at a machine whose awaited result has come, and may add to its cost. Returns the end of that run. */
typedef RunPlace Judge(void *data, Machine *machine);

typedef struct Summaries Summaries;

typedef struct {
    Machine *machine;
    Summaries *summaries;
    Judge *judge; /* or NULL */
    void *judge_data;
    GPtrArray *results; /* if there is no judge, the awaited results */

    GArray *states, *actions, *edges;
    GHashTable *places; /* by snapshot, and by result */
    GArray *frontier;
    size_t open_count;
    size_t memory; /* charged to the budget */
    bool has_threads, has_picks;

    /* The first of each kind that was found; their edges are NO_EDGE until then. */
    Fault fault, excess;
    uint32_t fault_edge, excess_edge;
} RunGraph;

/* `start` is state 0. `summaries` may be NULL. */
RunGraph *graph_new(Machine *machine, Summaries *summaries, Value start);
void graph_free(RunGraph *graph);

/* Explores the likeliest open state. False if none is left, or if the budget runs out. */
bool graph_explore(RunGraph *graph);

/* Whether some state may have more than one action. */
static inline bool graph_has_decisions(const RunGraph *graph)
{
    return graph->has_threads || graph->has_picks;
}

static inline State *graph_state(const RunGraph *graph, size_t index)
{
    return &g_array_index(graph->states, State, index);
}

static inline Action *graph_action(const RunGraph *graph, size_t index)
{
    return &g_array_index(graph->actions, Action, index);
}

static inline Transition *graph_edge(const RunGraph *graph, size_t index)
{
    return &g_array_index(graph->edges, Transition, index);
}

#endif
