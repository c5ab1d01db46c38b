/* The graph grows in rounds, each of twice the work so far. After each, floating point says where things
 * stand; only a complete graph is solved exactly. */
#include "exec/expectation.h"

#include "exec/graph/summary.h"

/* The first round is long, so that a small graph is completed however unlikely its last states are. */
enum { FIRST_ROUND_WORK = 3 * 1000 * 1000, SUMMARY_STATES = 5000 };

Value initial_state(Machine *machine, const Expr *expr)
{
    g_ptr_array_set_size(machine->heap, 0);
    machine->pinned = 0;
    machine->awaits_result = false;
    machine_start(machine, expr);
    return store_keep(machine->store, snapshot_take(machine));
}

/* Leaves a third of the time and of the memory for solving. Returns the limit that it has met. */
static Cutoff explore_round(RunGraph *graph, uint64_t work, size_t *states)
{
    Budget *budget = graph->machine->budget;
    Budget whole = *budget;
    if (budget->deadline)
        budget->deadline -= (budget->deadline - g_get_monotonic_time()) / 3;
    budget->memory_limit -= budget->memory_limit / 3;
    while (budget->work - whole.work < work && graph_explore(graph))
        *states = graph->states->len;
    Cutoff cutoff = graph->open_count > 0 ? budget_cutoff(budget) : CUTOFF_NONE;
    budget->deadline = whole.deadline;
    budget->memory_limit = whole.memory_limit;
    return cutoff;
}

/* The most that any scheduler gives; what the costliest gives, where there is no other or no time to ask. */
static double highest_probability(const RunGraph *graph, const GraphSolution *costliest, Goal goal,
                                  RunPlace end)
{
    GraphSolution *best =
        graph_has_decisions(graph) ? solve(graph, goal, PRECISION_ESTIMATE, costliest) : NULL;
    double probability = (double)solution_estimate(best ? best : costliest, 0, end);
    solution_free(best);
    return probability;
}

static void read_solution(const GraphSolution *solution, Expectation *expectation)
{
    static const RunPlace UNFINISHED[] = {END_OPEN, END_GIVEN_UP, END_ENDLESS, END_UNBOUNDED};
    long double unfinished = 0;
    for (size_t i = 0; i < G_N_ELEMENTS(UNFINISHED); i++)
        unfinished += solution_estimate(solution, 0, UNFINISHED[i]);
    expectation->unfinished = (double)MIN(unfinished, 1);
    expectation->cost = solution_estimate(solution, 0, COLUMN_COST);
    expectation->is_unbounded = row_find(&solution->values[0], END_UNBOUNDED);
}

static Cutoff limit_met(Budget *budget)
{
    Cutoff cutoff = budget_cutoff(budget);
    return cutoff == CUTOFF_NONE ? CUTOFF_MEMORY : cutoff;
}

/* Returns the last solution that there was time for, or NULL. */
static GraphSolution *estimate_in_rounds(RunGraph *graph, Expectation *expectation)
{
    Budget *budget = graph->machine->budget;
    uint64_t first_work = budget->work;
    GraphSolution *solution = NULL;
    while (expectation->cutoff == CUTOFF_NONE && !expectation->is_complete) {
        expectation->cutoff =
            explore_round(graph, MAX(FIRST_ROUND_WORK, budget->work - first_work), &expectation->states);
        GraphSolution *next = solve(graph, GOAL_COST, PRECISION_ESTIMATE, solution);
        if (!next) {
            expectation->cutoff = limit_met(budget);
            break;
        }
        solution_free(solution);
        solution = next;
        read_solution(solution, expectation);
        if (graph->fault_edge != NO_EDGE)
            expectation->stuck = highest_probability(graph, solution, GOAL_STUCK, END_STUCK);
        if (graph->open_count == 0 && graph->excess_edge != NO_EDGE)
            expectation->cutoff = CUTOFF_NUMBER;
        else if (graph->open_count == 0)
            expectation->is_complete = true;
        else if (expectation->is_unbounded ||
                 (highest_probability(graph, solution, GOAL_OPEN, END_OPEN) < NEGLIGIBLE_PROBABILITY &&
                  !budget_is_spent(budget)))
            expectation->cutoff = CUTOFF_NEGLIGIBLE;
    }
    return solution;
}

static void solve_exactly(Arena *arena, const RunGraph *graph, const GraphSolution *estimate,
                          Expectation *expectation)
{
    GraphSolution *solution = solve(graph, GOAL_COST, PRECISION_EXACT, estimate);
    if (!solution) {
        expectation->cutoff = limit_met(graph->machine->budget);
        return;
    }
    read_solution(solution, expectation);
    const Weight *cost = row_find(&solution->values[0], COLUMN_COST);
    mpq_ptr exact = arena_rational(arena);
    if (cost)
        mpq_set(exact, cost->exact);
    expectation->exact = expectation->is_unbounded ? NULL : exact;
    solution_free(solution);
}

static const Fault *fault_in(Arena *arena, Fault fault, uint32_t edge)
{
    if (edge == NO_EDGE)
        return NULL;
    fault.message = arena_strdup(arena, fault.message);
    return arena_copy(arena, &fault, sizeof fault);
}

void expectation_find(Arena *arena, Machine *machine, Value start, Judge *judge, void *judge_data,
                      Expectation *expectation)
{
    *expectation = (Expectation){.unfinished = 1};
    RunGraph *graph = graph_new(machine, summaries_new(machine, SUMMARY_STATES), start);
    graph->judge = judge;
    graph->judge_data = judge_data;
    GraphSolution *estimate = estimate_in_rounds(graph, expectation);
    if (expectation->is_complete && !expectation->is_unbounded && !machine->cost_is_rounded)
        solve_exactly(arena, graph, estimate, expectation);

    expectation->states = graph->states->len;
    expectation->has_threads = graph->has_threads;
    expectation->has_picks = graph->has_picks;
    expectation->fault = fault_in(arena, graph->fault, graph->fault_edge);
    expectation->excess = fault_in(arena, graph->excess, graph->excess_edge);
    if (expectation->fault)
        expectation->trace = trace_to_edge(arena, graph, graph->fault_edge);
    else if (graph_has_decisions(graph) && estimate && estimate->count == graph->states->len)
        expectation->trace = trace_of_policy(arena, graph, estimate);
    solution_free(estimate);
    graph_free(graph);
}
