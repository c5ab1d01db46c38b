#include "exec/graph/trace.h"

#include "exec/value/text.h"
#include "lang/walk.h"

enum { SHOWN_AT_EACH_END = 12, LONGEST_POLICY = 30, MOST_BRANCHES = 4 };

typedef struct {
    Arena *arena;
    const RunGraph *graph;
    GPtrArray *lines;
} Teller;

/* Threads have no names in the graph, so its edges are run again to follow them. */
static void replay(const RunGraph *graph, const Transition *edge)
{
    Machine *machine = graph->machine;
    const Action *action = graph_action(graph, edge->action);
    snapshot_restore(machine, graph_state(graph, action->state)->snapshot);
    if (action->skipped > 0)
        machine_skip(machine, action->skipped, edge->outcome);
    RunStatus status = machine_step(machine, action->thread, action->skipped > 0 ? NULL : edge->outcome);
    for (uint32_t i = 1; i < action->stretches && status == RUN_WAITING && machine->threads->len == 1; i++) {
        Value snapshot = snapshot_take(machine);
        store_sweep(machine->store, snapshot);
        snapshot_restore(machine, snapshot);
        status = machine_step(machine, 0, NULL);
    }
}

static const char *step_text(Arena *arena, const Expr *source, Value value)
{
    const Source *file = source->span.source ? source_main(source->span.source) : NULL;
    const char *step = arena_printf(arena, "%s: `%s`", span_line_text(arena, source->span, file),
                                    span_excerpt(arena, source->span));
    if (!value || value == value_unit)
        return step;
    const char *verb = is_operation(source, OP_CHOOSE_ANY) ? "picks" : "gives";
    return arena_printf(arena, "%s %s %s", step, verb, value_text(arena, value, source->type));
}

/* NULL where there is nothing to tell. */
static const char *edge_text(const Teller *teller, const Transition *edge)
{
    const RunGraph *graph = teller->graph;
    const Action *action = graph_action(graph, edge->action);
    Value frame = snapshot_thread(graph_state(graph, action->state)->snapshot, action->thread);
    bool is_choice = frame->tag == WAIT_CHOICE || frame->tag == WAIT_PICK;
    if (frame->tag == WAIT_PAUSED || (is_choice && value_kind(edge->outcome) == VALUE_RANGE))
        return NULL;
    for (uint32_t i = 0; i < action->skipped && frame->items[0] != value_unit; i++)
        frame = frame->items[0];
    const Expr *source = frame_instruction(frame)->source;
    if (!source)
        return "returns";
    if (action->skipped > 0 && frame->tag == WAIT_CHOICE)
        return arena_printf(teller->arena, "%s and what follows it", step_text(teller->arena, source, NULL));
    return step_text(teller->arena, source, is_choice ? edge->outcome : graph->machine->seen);
}

/* The machine's threads have the names that they have before the edge, and get those after it. */
static void tell(Teller *teller, const Transition *edge, int indent)
{
    const RunGraph *graph = teller->graph;
    const char *who = "";
    if (graph->has_threads) {
        snapshot_restore(graph->machine,
                         graph_state(graph, graph_action(graph, edge->action)->state)->snapshot);
        unsigned name = machine_thread(graph->machine, graph_action(graph, edge->action)->thread)->name;
        who = name == 0 ? "main thread, " : arena_printf(teller->arena, "thread %u, ", name);
        replay(graph, edge);
    }
    const char *text = edge_text(teller, edge);
    if (text)
        g_ptr_array_add(teller->lines, arena_printf(teller->arena, "%*s%s%s", indent, "", who, text));
}

static Teller teller_new(Arena *arena, const RunGraph *graph)
{
    g_array_set_size(graph->machine->threads, 0);
    graph->machine->fork_count = 0;
    return (Teller){arena, graph, arena_list(arena)};
}

static Trace trace_of(const Teller *teller)
{
    return (Trace){(const char *const *)teller->lines->pdata, teller->lines->len};
}

Trace trace_to_edge(Arena *arena, const RunGraph *graph, uint32_t edge)
{
    GArray *path = g_array_new(FALSE, FALSE, sizeof(uint32_t));
    for (; edge != NO_EDGE;
         edge = graph_state(graph, graph_action(graph, graph_edge(graph, edge)->action)->state)->entry)
        g_array_append_val(path, edge);
    Teller teller = teller_new(arena, graph);
    for (guint i = path->len; i > 0; i--)
        tell(&teller, graph_edge(graph, g_array_index(path, uint32_t, i - 1)), 0);
    g_array_unref(path);
    if (teller.lines->len > 2 * SHOWN_AT_EACH_END + 1) {
        guint hidden = teller.lines->len - 2 * SHOWN_AT_EACH_END;
        g_ptr_array_remove_range(teller.lines, SHOWN_AT_EACH_END, hidden - 1);
        teller.lines->pdata[SHOWN_AT_EACH_END] = arena_printf(arena, "... %u more steps ...", hidden);
    }
    return trace_of(&teller);
}

static void remark(Teller *teller, int indent, const char *text)
{
    g_ptr_array_add(teller->lines, arena_printf(teller->arena, "%*s%s", indent, "", text));
}

/* `told` holds the places that have been told. */
static void tell_policy(Teller *teller, const GraphSolution *solution, GHashTable *told, RunPlace place,
                        int indent)
{
    Machine *machine = teller->graph->machine;
    if (place < FIRST_STATE)
        return;
    const State *state = graph_state(teller->graph, place - FIRST_STATE);
    bool is_long = teller->lines->len >= LONGEST_POLICY || g_hash_table_size(told) > 4 * LONGEST_POLICY;
    if (state->action_count == 0 || is_long || !g_hash_table_add(told, GUINT_TO_POINTER(place))) {
        remark(teller, indent, state->action_count == 0 || is_long ? "..." : "and so on, as above");
        return;
    }
    const Action *action =
        graph_action(teller->graph, state->first_action + solution->policy[place - FIRST_STATE]);
    GArray *names = g_array_copy(machine->threads);
    unsigned fork_count = machine->fork_count;
    for (uint32_t i = 0; i < MIN(action->edge_count, MOST_BRANCHES); i++) {
        g_array_append_vals(g_array_set_size(machine->threads, 0), names->data, names->len);
        machine->fork_count = fork_count;
        const Transition *edge = graph_edge(teller->graph, action->first_edge + i);
        tell(teller, edge, indent);
        tell_policy(teller, solution, told, edge->target, action->edge_count > 1 ? indent + 2 : indent);
    }
    if (action->edge_count > MOST_BRANCHES)
        remark(teller, indent, "... and the other outcomes");
    g_array_unref(names);
}

Trace trace_of_policy(Arena *arena, const RunGraph *graph, const GraphSolution *solution)
{
    Teller teller = teller_new(arena, graph);
    GHashTable *told = g_hash_table_new(NULL, NULL);
    tell_policy(&teller, solution, told, FIRST_STATE, 0);
    g_hash_table_unref(told);
    return trace_of(&teller);
}
