#include "exec/graph/graph.h"

#include "exec/graph/frontier.h"
#include "exec/graph/summary.h"
#include "exec/value/distribution.h"
#include "exec/value/exact.h"

#include <math.h>

/* Each step counts as a little distance, so that no endless path keeps the others waiting. */
#define STEP_DISTANCE 0.01F
#define STRETCH_DISTANCE 0.25F
#define FARTHEST_STEP 1e4F

enum { EDGE_WORK = 25, BOOKKEEPING_SIZE = 48 };

static void charge_memory(RunGraph *graph, size_t size)
{
    graph->memory += size;
    graph->machine->budget->memory += size;
}

static RunPlace known_place(const RunGraph *graph, Value key)
{
    return GPOINTER_TO_UINT(g_hash_table_lookup(graph->places, key));
}

static RunPlace add_place(RunGraph *graph, Value key, RunPlace place)
{
    g_hash_table_insert(graph->places, (void *)store_keep(graph->machine->store, key),
                        GUINT_TO_POINTER(place));
    return place;
}

static RunPlace place_of_state(RunGraph *graph, Value snapshot)
{
    RunPlace place = known_place(graph, snapshot);
    if (place)
        return place;
    State state = {snapshot, .entry = NO_EDGE, .distance = INFINITY, .queued_distance = INFINITY};
    g_array_append_val(graph->states, state);
    graph->open_count++;
    graph->has_threads |= snapshot_thread_count(snapshot) > 1;
    charge_memory(graph, sizeof state + BOOKKEEPING_SIZE);
    return add_place(graph, snapshot, FIRST_STATE + graph->states->len - 1);
}

static RunPlace place_of_result(RunGraph *graph, Value result)
{
    RunPlace place = known_place(graph, result);
    if (place || FIRST_RESULT + graph->results->len == FIRST_STATE)
        return place ? place : END_FINISHED;
    g_ptr_array_add(graph->results, (void *)result);
    return add_place(graph, result, FIRST_RESULT + graph->results->len - 1);
}

RunGraph *graph_new(Machine *machine, Summaries *summaries, Value start)
{
    RunGraph *graph = g_new(RunGraph, 1);
    *graph = (RunGraph){
        .machine = machine,
        .summaries = summaries,
        .results = g_ptr_array_new(),
        .states = g_array_new(FALSE, FALSE, sizeof(State)),
        .actions = g_array_new(FALSE, FALSE, sizeof(Action)),
        .edges = g_array_new(FALSE, FALSE, sizeof(Transition)),
        .places = g_hash_table_new(NULL, NULL),
        .frontier = frontier_new(),
        .fault_edge = NO_EDGE,
        .excess_edge = NO_EDGE,
    };
    place_of_state(graph, start);
    frontier_reach(graph, 0, 0);
    return graph;
}

void graph_free(RunGraph *graph)
{
    graph->machine->budget->memory -= graph->memory;
    g_ptr_array_unref(graph->results);
    g_array_unref(graph->states);
    g_array_unref(graph->actions);
    g_array_unref(graph->edges);
    g_hash_table_unref(graph->places);
    g_array_unref(graph->frontier);
    g_free(graph);
}

/* For the edge that is about to be added. */
static void note_fault(RunGraph *graph, Fault *fault, uint32_t *edge)
{
    if (*edge != NO_EDGE)
        return;
    *edge = graph->edges->len;
    *fault = graph->machine->fault;
    fault->message = arena_strdup(graph->machine->arena, fault->message);
}

static RunPlace place_after(RunGraph *graph, RunStatus status)
{
    Machine *machine = graph->machine;
    RunPlace end = END_STUCK;
    switch (status) {
    case RUN_WAITING:
        machine_drop_idle_frames(machine);
        return place_of_state(graph, snapshot_take(machine));
    case RUN_FINISHED:
        if (!machine->awaits_result)
            return END_FINISHED;
        end =
            graph->judge ? graph->judge(graph->judge_data, machine) : place_of_result(graph, machine->result);
        break;
    case RUN_STUCK:
        break;
    case RUN_GIVEN_UP:
        note_fault(graph, &graph->excess, &graph->excess_edge);
        return END_GIVEN_UP;
    }
    if (end == END_STUCK)
        note_fault(graph, &graph->fault, &graph->fault_edge);
    return end;
}

static bool is_paused_alone(const Machine *machine)
{
    return machine->threads->len == 1 && machine_thread(machine, 0)->frame->tag == WAIT_PAUSED;
}

/* Goes on from a pause, for longer the longer the thread has run, so that a long run leaves few states
 * behind. It stops early where it has been before. */
static RunStatus run_patiently(RunGraph *graph, Action *action)
{
    Machine *machine = graph->machine;
    uint32_t most = 1 + graph_state(graph, action->state)->patience / 4;
    RunStatus status = machine_step(machine, 0, NULL);
    while (status == RUN_WAITING && action->stretches < most && is_paused_alone(machine)) {
        Value snapshot = snapshot_take(machine), cost = machine->cost;
        if (known_place(graph, snapshot) || budget_is_spent(machine->budget))
            break;
        store_sweep(machine->store, value_pair(machine->store, snapshot, cost));
        snapshot_restore(machine, snapshot);
        status = machine_step(machine, 0, NULL);
        machine->cost = exact_add(machine->store, machine->cost, cost);
        action->stretches++;
    }
    return status;
}

static RunStatus run_edge(RunGraph *graph, Action *action, Value outcome)
{
    Machine *machine = graph->machine;
    snapshot_restore(machine, graph_state(graph, action->state)->snapshot);
    if (is_paused_alone(machine))
        return run_patiently(graph, action);
    if (action->skipped > 0)
        machine_skip(machine, action->skipped, outcome);
    return machine_step(machine, action->thread, action->skipped > 0 ? NULL : outcome);
}

static void approach(RunGraph *graph, const Action *action, const Transition *edge)
{
    const State *source = graph_state(graph, action->state);
    State *target = graph_state(graph, edge->target - FIRST_STATE);
    if (target->action_count > 0 || target == source)
        return;
    bool is_paused = snapshot_thread(target->snapshot, 0)->tag == WAIT_PAUSED;
    bool is_narrowed = edge->outcome && value_kind(edge->outcome) == VALUE_RANGE;
    if (target->entry == NO_EDGE) {
        target->entry = graph->edges->len;
        target->patience = is_paused ? source->patience + action->stretches : 0;
    }
    float step = fminf(-logf((float)exact_approximation(edge->probability)), FARTHEST_STEP);
    step += is_paused || is_narrowed ? STRETCH_DISTANCE * action->stretches : STEP_DISTANCE;
    frontier_reach(graph, edge->target - FIRST_STATE, source->distance + step);
}

/* Adds the edge's share to `cost`. */
static void add_edge(RunGraph *graph, Action *action, Draw draw, mpq_ptr cost)
{
    Machine *machine = graph->machine;
    Store *store = machine->store;
    Transition edge = {store_keep(store, draw.probability), draw.value ? store_keep(store, draw.value) : NULL,
                       .action = graph->actions->len};
    edge.target = place_after(graph, run_edge(graph, action, draw.value));
    if (machine->cost != small_int(0)) {
        ExactView view;
        mpq_add(cost, cost, exact_view(exact_multiply(store, draw.probability, machine->cost), &view));
    }
    if (edge.target >= FIRST_STATE)
        approach(graph, action, &edge);
    g_array_append_val(graph->edges, edge);
    action->edge_count++;
    machine->budget->work += EDGE_WORK;
    charge_memory(graph, sizeof edge);
    store_sweep(store, NULL);
}

/* `pick` is the adversary's item, if the thread waits for one. False if the budget runs out between two of
 * the action's edges. */
static bool add_action(RunGraph *graph, uint32_t state, uint32_t thread, Value pick, const Summary *summary)
{
    Store *store = graph->machine->store;
    Value frame = snapshot_thread(graph_state(graph, state)->snapshot, thread);
    Value distribution = frame->tag == WAIT_CHOICE ? frame_distribution(frame) : NULL;
    Action action = {.state = state, .thread = thread, .first_edge = graph->edges->len, .stretches = 1};
    mpq_t cost;
    mpq_init(cost);
    if (summary) {
        ExactView view;
        mpq_set(cost, exact_view(summary->cost, &view));
        distribution = summary->results;
        action.skipped = summary->depth;
    }
    size_t count = distribution ? distribution_count(store, distribution) : 1;
    for (size_t i = 0; i < count && (i == 0 || !budget_is_spent(store->budget)); i++)
        add_edge(graph, &action,
                 distribution ? distribution_draw(store, distribution, i) : (Draw){small_int(1), pick}, cost);
    action.cost = store_keep(store, exact_from(store, cost));
    mpq_clear(cost);
    g_array_append_val(graph->actions, action);
    charge_memory(graph, sizeof action);
    return action.edge_count == count;
}

/* One action, or one for each item that the adversary may pick. False if the budget runs out. */
static bool add_turn(RunGraph *graph, uint32_t state, uint32_t thread)
{
    Store *store = graph->machine->store;
    Value frame = snapshot_thread(graph_state(graph, state)->snapshot, thread);
    Value items = frame->tag == WAIT_PICK ? frame_distribution(frame) : NULL;
    graph->has_picks |= items != NULL;
    for (size_t i = 0, count = items ? distribution_count(store, items) : 1; i < count; i++) {
        Value pick = items ? distribution_draw(store, items, i).value : NULL;
        if (budget_is_spent(store->budget) || !add_action(graph, state, thread, pick, NULL))
            return false;
    }
    return true;
}

static bool may_close_cycle(const RunGraph *graph, const Action *action)
{
    for (uint32_t i = 0; i < action->edge_count; i++) {
        RunPlace target = graph_edge(graph, action->first_edge + i)->target;
        if (target == FIRST_STATE + action->state ||
            (target >= FIRST_STATE && graph_state(graph, target - FIRST_STATE)->action_count > 0))
            return true;
    }
    return false;
}

/* A scheduler loses nothing by having a coin tossed at once, so a waiting choice is the only action. Only
 * where that could put the other threads off for ever do they get their turns too. A pick waits for its
 * turn like any step, since the adversary may gain by seeing more coins first. */
static bool add_turns(RunGraph *graph, uint32_t state)
{
    Value snapshot = graph_state(graph, state)->snapshot;
    uint32_t count = snapshot_thread_count(snapshot), chooser = 0;
    while (chooser < count && snapshot_thread(snapshot, chooser)->tag != WAIT_CHOICE)
        chooser++;
    if (chooser < count) {
        if (!add_action(graph, state, chooser, NULL, NULL))
            return false;
        if (!may_close_cycle(graph, graph_action(graph, graph->actions->len - 1)))
            return true;
    }
    for (uint32_t thread = 0; thread < count; thread++)
        if (thread != chooser && !add_turn(graph, state, thread))
            return false;
    return true;
}

bool graph_explore(RunGraph *graph)
{
    if (graph->open_count == 0 || budget_is_spent(graph->machine->budget))
        return false;
    uint32_t state = frontier_nearest(graph), first_action = graph->actions->len;
    const Summary *summary =
        graph->summaries ? summary_of(graph->summaries, graph_state(graph, state)->snapshot) : NULL;
    if (!(summary ? add_action(graph, state, 0, NULL, summary) : add_turns(graph, state)))
        return false;
    graph_state(graph, state)->first_action = first_action;
    graph_state(graph, state)->action_count = graph->actions->len - first_action;
    graph->open_count--;
    return true;
}
