/* Nodes, and unification of their shapes. */
#include "lang/typing/inference.h"

bool use_type_fuel(Inference *inference)
{
    inference->is_exhausted |= inference->fuel == 0;
    inference->fuel -= !inference->is_exhausted;
    return !inference->is_exhausted;
}

TypeNode *node_new(Inference *inference, TypeKind kind, TypeNode *first, TypeNode *second)
{
    use_type_fuel(inference);
    TypeNode *node = ARENA_NEW(inference->arena, TypeNode);
    node->kind = kind == TYPE_REAL ? TYPE_INT : kind;
    node->is_int = kind == TYPE_INT;
    node->is_real = kind == TYPE_REAL;
    node->first = first;
    node->second = second;
    if (node->is_real)
        g_ptr_array_add(inference->reals, node);
    if (first && kind != TYPE_FUNCTION)
        g_ptr_array_add(inference->opaque, first);
    if (second && kind != TYPE_FUNCTION)
        g_ptr_array_add(inference->opaque, second);
    return node;
}

TypeNode *unknown_new(Inference *inference)
{
    return node_new(inference, TYPE_PARAMETER, NULL, NULL);
}

TypeNode *number_new(Inference *inference)
{
    TypeNode *node = node_new(inference, TYPE_INT, NULL, NULL);
    node->is_int = false;
    return node;
}

TypeNode *shape_of(TypeNode *node)
{
    while (node->link) {
        if (node->link->link)
            node->link = node->link->link;
        node = node->link;
    }
    return node;
}

bool has_shape(TypeNode *node, TypeKind kind)
{
    return shape_of(node)->kind == kind;
}

/* An unknown can stand for neither a type that contains it nor one that contains a predicate. */
static bool may_stand_for(Inference *inference, const TypeNode *unknown, TypeNode *node)
{
    if (!node)
        return true;
    node = shape_of(node);
    if (node == unknown)
        inference->fault = "this would need a type that contains itself; declare one with `type`";
    else if (node->kind == TYPE_ASSERTION)
        inference->fault =
            "a predicate can only be passed to a parameter that is annotated `pred` or `T -> pred`";
    bool may = !inference->fault && use_type_fuel(inference);
    for (size_t i = 0; may && i < node->ghost_count; i++)
        may = may_stand_for(inference, unknown, node->ghosts[i]);
    return may && may_stand_for(inference, unknown, node->first) &&
           may_stand_for(inference, unknown, node->second);
}

static void pass_waiters(Inference *inference, TypeNode *unknown, TypeNode *shape)
{
    Waiter *first = unknown->waiters.first;
    if (shape->kind != TYPE_PARAMETER) {
        for (const Waiter *waiter = first; waiter; waiter = waiter->next)
            g_ptr_array_add(inference->ready, waiter->sum);
    } else if (first) {
        *(shape->waiters.first ? &shape->waiters.last->next : &shape->waiters.first) = first;
        shape->waiters.last = unknown->waiters.last;
    }
    unknown->waiters.first = unknown->waiters.last = NULL;
}

static bool unify_parts(Inference *inference, TypeNode *a, TypeNode *b)
{
    if (!a || shape_of(a) == shape_of(b))
        return true;
    a = shape_of(a);
    b = shape_of(b);
    if (b->kind == TYPE_PARAMETER ? a->kind != TYPE_PARAMETER : b->may_be_ghost && a->kind == TYPE_GHOST_REF)
        return unify_parts(inference, b, a);
    if (a->kind == TYPE_PARAMETER) {
        if (!may_stand_for(inference, a, b))
            return false;
        pass_waiters(inference, a, b);
        a->link = b;
        return true;
    }
    const bool kinds_fit = a->kind == b->kind || (a->may_be_ghost && b->kind == TYPE_GHOST_REF);
    bool fits =
        use_type_fuel(inference) && kinds_fit && a->type == b->type && a->ghost_count == b->ghost_count;
    for (size_t i = 0; fits && i < a->ghost_count; i++)
        fits = unify_parts(inference, a->ghosts[i], b->ghosts[i]);
    if (!fits || !unify_parts(inference, a->first, b->first) || !unify_parts(inference, a->second, b->second))
        return false;
    b->may_be_ghost &= a->may_be_ghost;
    a->link = b;
    return true;
}

bool unify_shapes(Inference *inference, TypeNode *a, TypeNode *b)
{
    inference->fault = NULL;
    return unify_parts(inference, a, b);
}

static TypeNode *node_like(Inference *inference, TypeNode *shape)
{
    if (!shape)
        return NULL;
    TypeNode *node = unknown_new(inference);
    node->link = shape;
    return node;
}

TypeNode *unfold_node(Inference *inference, TypeNode *node)
{
    const TypeNode *shape = shape_of(node);
    if (node->kind == TYPE_PARAMETER && shape->kind != TYPE_PARAMETER) {
        node->first = node_like(inference, shape->first);
        node->second = node_like(inference, shape->second);
        node->ghost_count = shape->ghost_count;
        node->ghosts =
            shape->ghost_count ? ARENA_ARRAY(inference->arena, TypeNode *, shape->ghost_count) : NULL;
        for (size_t i = 0; i < shape->ghost_count; i++)
            node->ghosts[i] = node_like(inference, shape->ghosts[i]);
        node->type = shape->kind == TYPE_VARIANT ? shape->type : NULL;
    }
    node->kind = shape->kind;
    return node;
}

bool open_as(Inference *inference, TypeNode *node, TypeKind kind)
{
    if (has_shape(node, TYPE_PARAMETER))
        unify_shapes(inference, node,
                     node_new(inference, kind, unknown_new(inference),
                              kind == TYPE_LIST ? NULL : unknown_new(inference)));
    return unfold_node(inference, node)->kind == kind;
}

void add_site(GArray *sites, TypeNode *node, Span span)
{
    const Site site = {node, span};
    g_array_append_val(sites, site);
}

TypeNode *assign_type(Inference *inference, const Type **slot, TypeNode *node)
{
    const Assignment assignment = {slot, node};
    g_array_append_val(inference->assignments, assignment);
    return node;
}
