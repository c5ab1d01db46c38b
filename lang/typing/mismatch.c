/* The message for a type that does not fit another. */
#include "lang/typing/inference.h"

enum { DEEPEST_SHOWN = 8, MOST_GHOSTS_SHOWN = 4 };

/* What is known of the node so far, as a type that is good for printing alone. */
static const Type *sketch(Inference *inference, TypeNode *node, unsigned depth)
{
    static const Type unknown = {.kind = TYPE_PARAMETER, .name = "_"},
                      number = {.kind = TYPE_PARAMETER, .name = "number"};
    if (!node)
        return NULL;
    if (unfold_node(inference, node)->kind == TYPE_PARAMETER || depth == DEEPEST_SHOWN)
        return &unknown;
    if (node->kind == TYPE_INT)
        return node->is_int ? &type_int : node->is_real ? &type_real : &number;
    if (node->kind == TYPE_VARIANT)
        return node->type;
    Type *type = ARENA_NEW(inference->arena, Type);
    *type = (Type){.kind = node->kind,
                   .first = sketch(inference, node->first, depth + 1),
                   .second = sketch(inference, node->second, depth + 1)};
    type->ghosts.count = MIN(node->ghost_count, MOST_GHOSTS_SHOWN);
    type->ghosts.items = ARENA_ARRAY(inference->arena, const Type *, type->ghosts.count);
    for (size_t i = 0; i < type->ghosts.count; i++)
        type->ghosts.items[i] = sketch(inference, node->ghosts[i], DEEPEST_SHOWN - 1);
    return type;
}

const char *node_text(Inference *inference, TypeNode *node)
{
    const char *text = type_text(inference->arena, sketch(inference, node, 0));
    if (node->kind == TYPE_FUNCTION || node->kind == TYPE_PAIR || node->kind == TYPE_SUM)
        return arena_printf(inference->arena, "a %s `%s`",
                            node->kind == TYPE_FUNCTION ? "function"
                            : node->kind == TYPE_PAIR   ? "pair"
                                                        : "sum",
                            text);
    if (node->kind == TYPE_ASSERTION)
        return "an assertion";
    if (node->kind == TYPE_UNIT)
        return "the unit value `()`";
    if (node->kind == TYPE_INT || node->kind == TYPE_BOOL)
        return arena_printf(inference->arena, "%s %s", *text == 'i' ? "an" : "a", text);
    return arena_printf(inference->arena, "a value of type `%s`", text);
}

static const char *mismatch_hint(const TypeNode *from, const TypeNode *to)
{
    if (from->kind == TYPE_GHOST_REF && to->kind == TYPE_REF)
        return "a parameter for a ghost cell needs an annotation, as in `(g: ghost_ref int)`";
    if (from->kind == TYPE_REF && (to->kind == TYPE_INT || to->kind == TYPE_BOOL))
        return "`!l` is the content of the cell l";
    if (from->kind == TYPE_FUNCTION && to->kind != TYPE_FUNCTION)
        return "is an argument missing?";
    if (from->kind == TYPE_BOOL && to->kind == TYPE_INT)
        return "`if c then 1 else 0` turns a bool into a number";
    return NULL;
}

Diagnostic *report_mismatch(Inference *inference, Span span, TypeNode *from, TypeNode *to)
{
    if (inference->is_exhausted)
        return NULL;
    const char *found = node_text(inference, from), *wanted = node_text(inference, to);
    Diagnostic *error =
        report_error(&inference->checker->reporter, CODE_TYPE, span, "`%s` is %s, but %s is needed here",
                     span_excerpt(inference->arena, span), found, wanted);
    error->hint = inference->fault ? inference->fault : mismatch_hint(from, to);
    return error;
}
