/* Strongly connected components are solved from the last to the first. In each, a policy is evaluated by
 * eliminating one state after another, and improved until no action is strictly better.
 *
 * No cost is negative, so the best values are the least fixed point of Bellman's equations. The iteration
 * ends at a fixed point that is the value of a policy, and so at that one. */
#include "exec/graph/solve.h"

#include "exec/value/exact.h"

enum { STATE_WORK = 12, MOST_ESTIMATED_ROUNDS = 1000 };

#define SOLVED UINT32_MAX

typedef struct {
    const RunGraph *graph;
    Goal goal;
    GraphSolution *solution;
    Arithmetic *arithmetic;
    uint32_t *order; /* of visiting, from 1; 0 before, and SOLVED after */
    uint32_t visited;
    GArray *stack;
    Weight factor, sum;
    bool has_run_out;
} Solver;

/* Once true it stays so, even if memory comes free: some step may have been left half done. */
static bool is_spent(Solver *solver)
{
    solver->has_run_out = solver->has_run_out || budget_is_spent(solver->arithmetic->budget);
    return solver->has_run_out;
}

/* With `leaves_unsolved`, a state that has not been solved stays a variable, in the column of its place. */
static SparseRow row_of_action(Solver *solver, const Action *action, bool leaves_unsolved)
{
    Arithmetic *arithmetic = solver->arithmetic;
    SparseRow row = {0};
    if (action->cost != small_int(0)) {
        weight_set(arithmetic, &solver->factor, action->cost);
        row_add(arithmetic, &row, COLUMN_COST, &solver->factor);
    }
    for (uint32_t i = 0; i < action->edge_count; i++) {
        const Transition *edge = graph_edge(solver->graph, action->first_edge + i);
        weight_set(arithmetic, &solver->factor, edge->probability);
        if (edge->target < FIRST_STATE ||
            (leaves_unsolved && solver->order[edge->target - FIRST_STATE] != SOLVED))
            row_add(arithmetic, &row, edge->target, &solver->factor);
        else
            row_add_scaled(arithmetic, &row, &solver->factor,
                           &solver->solution->values[edge->target - FIRST_STATE]);
    }
    return row;
}

static void add_certain_end(Solver *solver, SparseRow *row, RunPlace end)
{
    weight_set(solver->arithmetic, &solver->factor, small_int(1));
    row_add(solver->arithmetic, row, end, &solver->factor);
}

static uint32_t last_column(const SparseRow *row)
{
    return row->entries && row->count > 0 ? row->entries[row->count - 1].column : COLUMN_COST;
}

/* Puts its row in the place of each state from `first` on. */
static void substitute(Solver *solver, SparseRow *row, RunPlace first)
{
    while (row->entries && last_column(row) >= first && !is_spent(solver)) {
        RowEntry entry = row->entries[--row->count];
        row_add_scaled(solver->arithmetic, row, &entry.weight,
                       &solver->solution->values[entry.column - FIRST_STATE]);
        weight_clear(solver->arithmetic, &entry.weight);
    }
}

/* x = p x + rest gives x = rest / (1 - p). The sum of the other probabilities is 1 - p with no cancellation.
 */
static void remove_self_loop(Solver *solver, SparseRow *row)
{
    Arithmetic *arithmetic = solver->arithmetic;
    weight_clear(arithmetic, &row->entries[--row->count].weight);
    if (last_column(row) == COLUMN_COST) {
        add_certain_end(solver, row, row->count > 0 ? END_UNBOUNDED : END_ENDLESS);
        return;
    }
    weight_set(arithmetic, &solver->sum, small_int(0));
    for (size_t i = 0; i < row->count; i++)
        if (row->entries[i].column != COLUMN_COST)
            weight_add(arithmetic, &solver->sum, &row->entries[i].weight);
    row_divide(arithmetic, row, &solver->sum);
}

static SparseRow take_value(Solver *solver, uint32_t state)
{
    GraphSolution *solution = solver->solution;
    SparseRow row = solution->values[state];
    size_t size = row_size(solver->arithmetic, &row);
    solution->memory -= size;
    solver->arithmetic->budget->memory -= size;
    solution->values[state] = (SparseRow){0};
    return row;
}

static void set_value(Solver *solver, uint32_t state, SparseRow row)
{
    SparseRow old = take_value(solver, state);
    row_clear(solver->arithmetic, &old);
    if (row.room > 2 * row.count + 3) {
        row.room = row.count;
        row.entries = g_renew(RowEntry, row.entries, row.room);
    }
    size_t size = row_size(solver->arithmetic, &row);
    solver->solution->memory += size;
    solver->arithmetic->budget->memory += size;
    solver->arithmetic->budget->work += STATE_WORK;
    solver->solution->values[state] = row;
}

/* Leaves the state's row with only the states before it. */
static void eliminate(Solver *solver, uint32_t index)
{
    const State *state = graph_state(solver->graph, index);
    SparseRow row = {0};
    if (state->action_count == 0)
        add_certain_end(solver, &row, END_OPEN);
    else
        row = row_of_action(
            solver, graph_action(solver->graph, state->first_action + solver->solution->policy[index]), true);
    substitute(solver, &row, FIRST_STATE + index + 1);
    if (last_column(&row) == FIRST_STATE + index)
        remove_self_loop(solver, &row);
    set_value(solver, index, row);
}

/* `members` is in ascending order. The states found last are furthest from the start; eliminating them first
 * keeps the rows short. */
static void evaluate_policy(Solver *solver, const uint32_t *members, size_t count)
{
    for (size_t i = count; i > 0 && !is_spent(solver); i--)
        eliminate(solver, members[i - 1]);
    for (size_t i = 1; i < count && !is_spent(solver); i++) {
        SparseRow row = take_value(solver, members[i]);
        substitute(solver, &row, FIRST_STATE);
        set_value(solver, members[i], row);
    }
}

static int compare_column(const Solver *solver, const SparseRow *a, const SparseRow *b, uint32_t column)
{
    const Weight *left = row_find(a, column), *right = row_find(b, column);
    return left && right ? weight_compare(solver->arithmetic, left, right) : (left != NULL) - (right != NULL);
}

static bool is_better(const Solver *solver, const SparseRow *a, const SparseRow *b)
{
    if (solver->goal != GOAL_COST)
        return compare_column(solver, a, b, solver->goal == GOAL_STUCK ? END_STUCK : END_OPEN) > 0;
    if (row_find(a, END_UNBOUNDED) || row_find(b, END_UNBOUNDED))
        return !row_find(b, END_UNBOUNDED);
    int order = compare_column(solver, a, b, COLUMN_COST);
    if (order == 0)
        order = compare_column(solver, a, b, END_FINISHED);
    return order != 0 ? order > 0 : compare_column(solver, a, b, END_STUCK) > 0;
}

static bool improve_policy(Solver *solver, uint32_t index)
{
    const State *state = graph_state(solver->graph, index);
    uint32_t *choice = &solver->solution->policy[index], before = *choice;
    SparseRow best = {0};
    for (uint32_t i = 0; i < state->action_count && state->action_count > 1; i++) {
        if (i == before)
            continue;
        SparseRow row = row_of_action(solver, graph_action(solver->graph, state->first_action + i), false);
        bool wins = is_better(solver, &row, *choice == before ? &solver->solution->values[index] : &best);
        row_clear(solver->arithmetic, wins ? &best : &row);
        if (wins) {
            best = row;
            *choice = i;
        }
    }
    row_clear(solver->arithmetic, &best);
    return *choice != before;
}

static int compare_states(const void *a, const void *b)
{
    return (*(const uint32_t *)a > *(const uint32_t *)b) - (*(const uint32_t *)a < *(const uint32_t *)b);
}

static void solve_component(Solver *solver, uint32_t *members, size_t count)
{
    qsort(members, count, sizeof *members, compare_states);
    bool is_exact = solver->arithmetic->precision == PRECISION_EXACT, has_changed = true;
    for (size_t round = 0; has_changed && !is_spent(solver); round++) {
        evaluate_policy(solver, members, count);
        has_changed = false;
        for (size_t i = 0; i < count && (is_exact || round < MOST_ESTIMATED_ROUNDS) && !is_spent(solver); i++)
            has_changed |= improve_policy(solver, members[i]);
    }
    for (size_t i = 0; i < count; i++)
        solver->order[members[i]] = SOLVED;
}

/* A state that Tarjan's search is in the middle of. */
typedef struct {
    uint32_t state;
    uint32_t edge, end_of_edges;
    uint32_t earliest; /* the least order of an unsolved state that it is known to reach */
    uint32_t stack_size;
} TarjanFrame;

static void begin_visit(Solver *solver, GArray *path, uint32_t index)
{
    const State *state = graph_state(solver->graph, index);
    TarjanFrame visit = {index, .earliest = ++solver->visited, .stack_size = solver->stack->len};
    if (state->action_count > 0) {
        const Action *last = graph_action(solver->graph, state->first_action + state->action_count - 1);
        visit.edge = graph_action(solver->graph, state->first_action)->first_edge;
        visit.end_of_edges = last->first_edge + last->edge_count;
    }
    solver->order[index] = solver->visited;
    g_array_append_val(solver->stack, index);
    g_array_append_val(path, visit);
}

static void end_visit(Solver *solver, GArray *path)
{
    TarjanFrame visit = g_array_index(path, TarjanFrame, path->len - 1);
    g_array_set_size(path, path->len - 1);
    if (visit.earliest < solver->order[visit.state]) {
        TarjanFrame *parent = &g_array_index(path, TarjanFrame, path->len - 1);
        parent->earliest = MIN(parent->earliest, visit.earliest);
        return;
    }
    GArray *stack = solver->stack;
    solve_component(solver, &g_array_index(stack, uint32_t, visit.stack_size), stack->len - visit.stack_size);
    g_array_set_size(stack, visit.stack_size);
}

static void solve_components(Solver *solver)
{
    GArray *path = g_array_new(FALSE, FALSE, sizeof(TarjanFrame));
    begin_visit(solver, path, 0);
    while (path->len > 0 && !is_spent(solver)) {
        TarjanFrame *visit = &g_array_index(path, TarjanFrame, path->len - 1);
        if (visit->edge == visit->end_of_edges) {
            end_visit(solver, path);
            continue;
        }
        RunPlace target = graph_edge(solver->graph, visit->edge++)->target;
        if (target < FIRST_STATE)
            continue;
        if (solver->order[target - FIRST_STATE] == 0)
            begin_visit(solver, path, target - FIRST_STATE);
        else
            visit->earliest = MIN(visit->earliest, solver->order[target - FIRST_STATE]);
    }
    g_array_unref(path);
}

GraphSolution *solve(const RunGraph *graph, Goal goal, Precision precision, const GraphSolution *earlier)
{
    size_t count = graph->states->len;
    GraphSolution *solution = g_new(GraphSolution, 1);
    *solution = (GraphSolution){.arithmetic = {.precision = precision, .budget = graph->machine->budget},
                                .count = count,
                                .values = g_new0(SparseRow, count),
                                .policy = g_new0(uint32_t, count)};
    if (earlier)
        memcpy(solution->policy, earlier->policy, earlier->count * sizeof(uint32_t));
    Arithmetic *arithmetic = &solution->arithmetic;
    Solver solver = {graph,
                     goal,
                     solution,
                     arithmetic,
                     g_new0(uint32_t, count),
                     .stack = g_array_new(FALSE, FALSE, sizeof(uint32_t))};
    Weight *weights[] = {&solver.factor, &solver.sum, &arithmetic->product};
    for (size_t i = 0; i < G_N_ELEMENTS(weights); i++)
        weight_init(arithmetic, weights[i]);

    solve_components(&solver);

    for (size_t i = 0; i < G_N_ELEMENTS(weights); i++)
        weight_clear(arithmetic, weights[i]);
    g_free(solver.order);
    g_array_unref(solver.stack);
    if (!solver.has_run_out)
        return solution;
    solution_free(solution);
    return NULL;
}

void solution_free(GraphSolution *solution)
{
    if (!solution)
        return;
    solution->arithmetic.budget->memory -= solution->memory;
    for (size_t i = 0; i < solution->count; i++)
        row_clear(&solution->arithmetic, &solution->values[i]);
    g_free(solution->values);
    g_free(solution->policy);
    g_free(solution);
}

long double solution_estimate(const GraphSolution *solution, size_t state, uint32_t column)
{
    const Weight *weight = row_find(&solution->values[state], column);
    if (!weight)
        return 0;
    return solution->arithmetic.precision == PRECISION_EXACT ? rational_approximation(weight->exact)
                                                             : weight->estimate;
}
