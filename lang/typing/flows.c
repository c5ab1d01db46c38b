/* Which numbers are real. If a value flows from a to b and a is real, then b is real. Restrictions on its use
 * (marks) pass the other way, from b back to a.
 */
#include "lang/typing/inference.h"

static bool add_flow(Inference *inference, Flow flow)
{
    if (!unify_shapes(inference, flow.from, flow.to)) {
        report_mismatch(inference, flow.span, flow.from, flow.to);
        return false;
    }
    if (!has_shape(flow.to, TYPE_BOOL) && !has_shape(flow.to, TYPE_UNIT))
        g_ptr_array_add(inference->flows, arena_copy(inference->arena, &flow, sizeof flow));
    return true;
}

bool flow_into(Inference *inference, Expr **slot, TypeNode *from, TypeNode *to)
{
    return add_flow(inference, (Flow){from, to, (*slot)->span, slot});
}

bool equate_types(Inference *inference, Span span, TypeNode *from, TypeNode *to)
{
    return add_flow(inference, (Flow){from, to, span, NULL});
}

static void add_edge(Inference *inference, FlowEdge **list, TypeNode *node, const Flow *flow)
{
    *list = arena_copy(inference->arena, &(FlowEdge){node, flow, *list}, sizeof(FlowEdge));
}

void link_marks(Inference *inference, TypeNode *from, TypeNode *to)
{
    add_edge(inference, &to->edges.in, from, NULL);
}

static void connect_numbers(Inference *inference, TypeNode *from, TypeNode *to, const Flow *flow)
{
    add_edge(inference, &from->edges.out, to, flow);
    add_edge(inference, &to->edges.in, from, flow);
}

/* Nothing converts under `ref` or `->`, so there the numbers flow both ways. */
static void connect_parts(Inference *inference, TypeNode *from, TypeNode *to, const Flow *flow,
                          bool both_ways)
{
    if (!from || from == to || !use_type_fuel(inference))
        return;
    unfold_node(inference, to);
    if (unfold_node(inference, from)->kind == TYPE_INT) {
        connect_numbers(inference, from, to, flow);
        if (both_ways)
            connect_numbers(inference, to, from, flow);
    }
    both_ways |= from->kind == TYPE_REF || from->kind == TYPE_GHOST_REF || from->kind == TYPE_FUNCTION;
    connect_parts(inference, from->first, to->first, flow, both_ways);
    connect_parts(inference, from->second, to->second, flow, both_ways);
    for (size_t i = 0; i < from->ghost_count; i++)
        connect_parts(inference, from->ghosts[i], to->ghosts[i], flow, both_ways);
}

static void report_narrowing(Inference *inference, const FlowEdge *edge)
{
    const Flow *flow = edge->flow;
    const Binding *parameter = edge->node->parameter;
    inference->fault = NULL;
    Diagnostic *error = report_mismatch(inference, flow->span, flow->from, flow->to);
    if (!error)
        return;
    if (parameter)
        error->hint =
            arena_printf(inference->checker->arena,
                         "a number parameter is an int by default: annotate it `%s: real`", parameter->name);
    else if (flow->to->kind == TYPE_INT)
        error->hint = "`/` always gives a real; `div`, `floor` and `ceil` give ints";
    else if (flow->to->kind == TYPE_FUNCTION)
        error->hint =
            "nothing converts under `->`: annotate the parameter with `real`, or pass `fun x => f x` for `f`";
    else if (flow->to->kind == TYPE_REF)
        error->hint = "an int does not convert to a real under `ref`";
}

static void spread_realness(Inference *inference)
{
    g_autoptr(GPtrArray) faults = g_ptr_array_new();
    for (size_t i = 0; i < inference->reals->len; i++) {
        for (FlowEdge *edge = ((TypeNode *)inference->reals->pdata[i])->edges.out; edge; edge = edge->next) {
            if (edge->node->is_int) {
                g_ptr_array_add(faults, edge);
            } else if (!edge->node->is_real) {
                edge->node->is_real = true;
                g_ptr_array_add(inference->reals, edge->node);
            }
        }
    }
    for (size_t i = 0; i < faults->len; i++)
        report_narrowing(inference, faults->pdata[i]);
}

/* A weight of the form 1 - e shows that the weights are meant as probabilities. */
void mark_number(Inference *inference, TypeNode *node, uint8_t marks)
{
    if (node->is_complement && (marks & MARK_WEIGHT))
        marks |= MARK_PROBABILITY;
    if (marks & ~node->marks)
        g_ptr_array_add(inference->marked, node);
    node->marks |= marks;
}

static void spread_marks(Inference *inference)
{
    for (size_t i = 0; i < inference->marked->len; i++) {
        const TypeNode *node = inference->marked->pdata[i];
        if (node->is_product && node->is_real)
            continue;
        for (const FlowEdge *edge = node->edges.in; edge; edge = edge->next)
            mark_number(inference, edge->node, node->marks);
    }
}

void solve_numbers(Inference *inference)
{
    for (size_t i = 0; i < inference->flows->len && !inference->is_exhausted; i++) {
        const Flow *flow = inference->flows->pdata[i];
        connect_parts(inference, flow->from, flow->to, flow, !flow->slot);
    }
    spread_realness(inference);
    spread_marks(inference);
}
