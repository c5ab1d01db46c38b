#include "exec/graph/summary.h"

#include "exec/graph/solve.h"
#include "exec/value/exact.h"

enum { MOST_FRAMES = 256, DEEPEST_NESTING = 2000, WORK_PER_STATE = 4000 };

struct Summaries {
    Machine *machine;
    size_t most_states;
    GHashTable *known;    /* by snapshot; NULL while it is being worked out */
    GHashTable *hopeless; /* the routines for which a summary has failed, and is not tried again */
    size_t nesting;
};

Summaries *summaries_new(Machine *machine, size_t most_states)
{
    Summaries summaries = {machine, most_states, arena_table(machine->arena, NULL, NULL),
                           arena_table(machine->arena, NULL, NULL), 0};
    return arena_copy(machine->arena, &summaries, sizeof summaries);
}

static bool holds_location(Value frame)
{
    for (size_t i = 1; i < frame->count; i++)
        if (value_blocks(frame->items[i]) > 0)
            return true;
    return false;
}

static bool is_hopeless(const Summaries *summaries, Value frame)
{
    return g_hash_table_contains(summaries->hopeless, frame_instruction(frame)->routine);
}

/* The frames from the top that can be summarised; never the lowest, which is what the graph itself is about.
 */
static size_t top_frames(const Summaries *summaries, Value frame, Value *frames)
{
    size_t count = 0;
    for (; frame->items[0] != value_unit && !holds_location(frame) && !is_hopeless(summaries, frame);
         frame = frame->items[0]) {
        if (count == MOST_FRAMES)
            return 0;
        frames[count++] = frame;
    }
    return count;
}

static Value snapshot_alone(Store *store, const Value *frames, size_t count)
{
    Value caller = value_unit;
    while (count-- > 0)
        caller = frame_with_caller(store, frames[count], caller);
    return store_keep(store, snapshot_of_frames(store, caller));
}

static const Summary *summary_from(const RunGraph *graph, const SparseRow *row, size_t depth)
{
    Store *store = graph->machine->store;
    Summary summary = {depth, small_int(0), NULL};
    GPtrArray *items = g_ptr_array_new();
    bool is_sure = true;
    for (size_t i = 0; i < row->count && is_sure; i++) {
        RunPlace end = row->entries[i].column;
        Value weight = exact_from(store, row->entries[i].weight.exact);
        if (end == COLUMN_COST) {
            summary.cost = store_keep(store, weight);
            continue;
        }
        Value result = end >= FIRST_RESULT ? graph->results->pdata[end - FIRST_RESULT] : NULL;
        is_sure = result && value_blocks(result) == 0;
        g_ptr_array_add(items, (void *)weight);
        g_ptr_array_add(items, (void *)result);
    }
    if (is_sure)
        summary.results =
            store_keep(store, store_node(store, VALUE_WEIGHTED, 0, NULL, (Value *)items->pdata, items->len));
    g_ptr_array_unref(items);
    return is_sure ? arena_copy(graph->machine->arena, &summary, sizeof summary) : NULL;
}

static const Summary *solved(const Summaries *summaries, const RunGraph *graph, size_t depth)
{
    Budget *budget = graph->machine->budget;
    uint64_t limit = budget->work_limit;
    budget->work_limit = MIN(limit, budget->work + WORK_PER_STATE * summaries->most_states);
    GraphSolution *solution = solve(graph, GOAL_COST, PRECISION_EXACT, NULL);
    budget->work_limit = limit;
    const Summary *summary = solution ? summary_from(graph, &solution->values[0], depth) : NULL;
    solution_free(solution);
    return summary;
}

static const Summary *work_out(Summaries *summaries, Value start, Value lowest_frame, size_t depth)
{
    RunGraph *graph = graph_new(summaries->machine, summaries, start);
    size_t pauses = 0;
    while (graph->states->len + pauses <= summaries->most_states && !graph_has_decisions(graph) &&
           graph->fault_edge == NO_EDGE && !is_hopeless(summaries, lowest_frame) && graph_explore(graph))
        pauses += 16 * graph_state(graph, graph->states->len - 1)->patience;
    const Summary *summary =
        graph->open_count == 0 && !graph_has_decisions(graph) ? solved(summaries, graph, depth) : NULL;
    graph_free(graph);
    return summary;
}

const Summary *summary_of(Summaries *summaries, Value snapshot)
{
    Store *store = summaries->machine->store;
    Value top = snapshot_thread(snapshot, 0), frames[MOST_FRAMES];
    if (snapshot_thread_count(snapshot) > 1 || top->tag != WAIT_CHOICE)
        return NULL;
    if (top->items[0] == value_unit)
        return top->blocks > 0 ? NULL : g_hash_table_lookup(summaries->known, snapshot_of_frames(store, top));
    size_t depth = top_frames(summaries, top, frames);
    if (depth == 0)
        return NULL;

    Value start = snapshot_alone(store, frames, depth), lowest = frames[depth - 1];
    const Summary *summary = g_hash_table_lookup(summaries->known, start);
    if (!g_hash_table_contains(summaries->known, start) && summaries->nesting < DEEPEST_NESTING) {
        g_hash_table_insert(summaries->known, (void *)start, NULL);
        summaries->nesting++;
        summary = work_out(summaries, start, lowest, depth);
        summaries->nesting--;
        g_hash_table_insert(summaries->known, (void *)start, (void *)summary);
    }
    if (!summary)
        g_hash_table_add(summaries->hopeless, (void *)frame_instruction(lowest)->routine);
    return summary;
}
