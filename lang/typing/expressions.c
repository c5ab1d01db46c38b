/* The type of each kind of expression. The wanted type is passed down into tuples, constructors and branches,
 * so that an error or a conversion is placed at the innermost expression. */
#include "lang/typing/inference.h"

void bind_type(Inference *inference, Binding *binding, TypeNode *node)
{
    local_of(binding)->node = assign_type(inference, &binding->type, node);
    if (!binding->is_ghost) {
        g_ptr_array_add(inference->opaque, node);
        add_site(inference->run_time, node, binding->span);
    }
}

void expect_spec(Inference *inference, Expr **slot, TypeNode *wanted)
{
    const bool in_program = inference->in_program;
    inference->in_program = false;
    expect_type(inference, slot, wanted);
    inference->in_program = in_program;
}

/* The type of the payload of a variant's constructor, which must have one. */
static TypeNode *payload_of(Inference *inference, const Type *variant, size_t tag)
{
    TypeNode *payload = node_of(inference, variant->variant->constructors[tag].payload);
    g_ptr_array_add(inference->opaque, payload);
    return payload;
}

/* The node itself if it can have that kind; else, after a report, a new one that has it. */
static TypeNode *open_pattern(Inference *inference, const Pattern *pattern, TypeNode *node, TypeKind kind)
{
    if (open_as(inference, node, kind))
        return node;
    TypeNode *own =
        node_new(inference, kind, unknown_new(inference), kind == TYPE_LIST ? NULL : unknown_new(inference));
    equate_types(inference, pattern->span, own, node);
    return own;
}

void infer_pattern(Inference *inference, Pattern *pattern, TypeNode *node)
{
    const Type *written = pattern->type;
    if (written) {
        TypeNode *own = node_of(inference, written);
        node = equate_types(inference, pattern->span, own, node) ? node : own;
    }
    assign_type(inference, &pattern->type, node);
    switch (pattern->kind) {
    case PATTERN_WILDCARD:
    case PATTERN_BOOL:
        break;
    case PATTERN_NAME:
        bind_type(inference, pattern->binding, node);
        break;
    case PATTERN_NUMBER:
        equate_types(inference, pattern->span, number_new(inference), node);
        break;
    case PATTERN_PAIR:
        node = open_pattern(inference, pattern, node, TYPE_PAIR);
        infer_pattern(inference, pattern->first, node->first);
        infer_pattern(inference, pattern->second, node->second);
        break;
    case PATTERN_NIL:
        open_pattern(inference, pattern, node, TYPE_LIST);
        break;
    case PATTERN_CONS:
        node = open_pattern(inference, pattern, node, TYPE_LIST);
        infer_pattern(inference, pattern->first, node->first);
        infer_pattern(inference, pattern->second, node);
        break;
    case PATTERN_CONSTRUCT:
        if (!written) {
            node = open_pattern(inference, pattern, node, TYPE_SUM);
            infer_pattern(inference, pattern->first, pattern->tag ? node->second : node->first);
        } else if (pattern->first) {
            infer_pattern(inference, pattern->first, payload_of(inference, written, pattern->tag));
        }
        break;
    }
}

/* The value goes through a node of its own, so that an annotation in a pattern can convert it. */
static TypeNode *infer_subject(Inference *inference, Expr **slot)
{
    TypeNode *node = unknown_new(inference);
    expect_type(inference, slot, node);
    return node;
}

void infer_bindings(Inference *inference, Expr *expr)
{
    if (expr->kind == EXPR_LET) {
        Pattern *pattern = expr->let.pattern;
        const bool is_plain =
            !pattern->type && (pattern->kind == PATTERN_NAME || pattern->kind == PATTERN_WILDCARD);
        infer_pattern(inference, pattern,
                      (is_plain ? infer_expr : infer_subject)(inference, &expr->let.value));
        return;
    }
    TypeNode *subject = infer_subject(inference, &expr->match.subject);
    for (size_t i = 0; i < expr->match.count; i++)
        infer_pattern(inference, expr->match.arms[i].pattern, subject);
}

static void expect_if(Inference *inference, Expr *expr, TypeNode *wanted)
{
    expect_type(inference, &expr->branch.condition, node_of(inference, &type_bool));
    if (!marks_of(expr->branch.otherwise)->is_implicit) {
        expect_type(inference, &expr->branch.then, wanted);
        expect_type(inference, &expr->branch.otherwise, wanted);
        return;
    }
    TypeNode *then = infer_expr(inference, &expr->branch.then),
             *unit = infer_expr(inference, &expr->branch.otherwise);
    if (!unify_shapes(inference, then, unit) || !unify_shapes(inference, unit, wanted))
        report_error(&inference->checker->reporter, CODE_TYPE, expr->span,
                     "this `if` has no `else`, so it gives `()`, not %s",
                     node_text(inference, has_shape(then, TYPE_UNIT) ? wanted : then))
            ->hint = "add an `else`, or end the branch with `;; ()`";
}

static bool expect_data(Inference *inference, Expr *expr, TypeNode *wanted)
{
    if (!open_as(inference, wanted,
                 expr->kind == EXPR_PAIR   ? TYPE_PAIR
                 : expr->kind == EXPR_LIST ? TYPE_LIST
                                           : TYPE_SUM))
        return false;
    if (expr->kind == EXPR_CONSTRUCT)
        expect_type(inference, &expr->construct.payload,
                    expr->construct.tag ? wanted->second : wanted->first);
    for (size_t i = 0; expr->kind != EXPR_CONSTRUCT && i < expr->items.count; i++)
        expect_type(inference, &expr->items.items[i],
                    expr->kind == EXPR_PAIR && i == 1 ? wanted->second : wanted->first);
    return true;
}

static Expr **infer_all_but_last(Inference *inference, Expr *expr)
{
    if (expr->kind == EXPR_LET) {
        infer_bindings(inference, expr);
        return &expr->let.body;
    }
    for (size_t i = 0; i + 1 < expr->items.count; i++)
        infer_expr(inference, &expr->items.items[i]);
    return &expr->items.items[expr->items.count - 1];
}

/* False, with nothing done, where the expression has a type of its own. */
static bool expect_inside(Inference *inference, Expr *expr, TypeNode *wanted)
{
    if (expr->kind == EXPR_PAIR || expr->kind == EXPR_LIST || (expr->kind == EXPR_CONSTRUCT && !expr->type))
        return expect_data(inference, expr, wanted);
    if (expr->kind == EXPR_IF) {
        expect_if(inference, expr, wanted);
    } else if (expr->kind == EXPR_MATCH) {
        infer_bindings(inference, expr);
        for (size_t i = 0; i < expr->match.count; i++)
            expect_type(inference, &expr->match.arms[i].body, wanted);
    } else if (expr->kind == EXPR_LET || expr->kind == EXPR_SEQUENCE) {
        expect_type(inference, infer_all_but_last(inference, expr), wanted);
    } else if (expr->kind == EXPR_BIND) {
        equate_types(inference, expr->span, local_of(expr->binding)->node, wanted);
    } else if (expr->kind == EXPR_CONVERT &&
               (expr->inner->kind == EXPR_BIND || expr->inner->kind == EXPR_WILDCARD)) {
        equate_types(inference, expr->span, infer_expr(inference, &(Expr *){expr}), wanted);
    } else {
        return expr->kind == EXPR_WILDCARD;
    }
    return true;
}

void expect_type(Inference *inference, Expr **slot, TypeNode *wanted)
{
    if (inference->is_exhausted)
        return;
    if (expect_inside(inference, *slot, wanted))
        assign_type(inference, &(*slot)->type, wanted);
    else
        flow_into(inference, slot, infer_expr(inference, slot), wanted);
}

static TypeNode *infer_annotated(Inference *inference, Expr *expr)
{
    TypeNode *node = node_of(inference, expr->type);
    expect_type(inference, &expr->inner, node);
    g_ptr_array_add(inference->annotations, expr);
    return node;
}

static TypeNode *infer_loop(Inference *inference, Loop *loop)
{
    if (loop->guard) {
        expect_type(inference, &loop->guard, node_of(inference, &type_bool));
    } else {
        expect_type(inference, &loop->from, node_of(inference, &type_int));
        expect_type(inference, &loop->to, node_of(inference, &type_int));
        bind_type(inference, loop->index, node_of(inference, &type_int));
    }
    infer_side(inference, &loop->invariant);
    infer_side(inference, &loop->ensures);
    infer_expr(inference, &loop->body);
    return node_of(inference, &type_unit);
}

static TypeNode *infer_binder(Inference *inference, Binder *binder)
{
    expect_type(inference, &binder->from, node_of(inference, &type_int));
    expect_type(inference, &binder->to, node_of(inference, &type_int));
    bind_type(inference, binder->index, node_of(inference, &type_int));
    TypeNode *body = binder->kind == BINDER_SUM ? number_new(inference) : node_of(inference, &type_bool);
    expect_type(inference, &binder->body, body);
    return binder->kind == BINDER_COUNT ? node_of(inference, &type_int) : body;
}

static TypeNode *infer_ghost(Inference *inference, Expr *expr)
{
    const bool in_program = inference->in_program;
    inference->in_program = false;
    TypeNode *node = infer_expr(inference, &expr->inner);
    inference->in_program = in_program;
    return node;
}

static TypeNode *infer_lambda(Inference *inference, Lambda *lambda)
{
    TypeNode *node = declare_function(inference, lambda);
    infer_function(inference, lambda);
    return node;
}

static TypeNode *infer_kind(Inference *inference, Expr *expr)
{
    switch (expr->kind) {
    case EXPR_NUMBER:
        return node_of(inference, expr->type);
    case EXPR_BOOL:
        return node_of(inference, &type_bool);
    case EXPR_ASSERT:
        infer_side(inference, expr->assertion);
        return node_of(inference, &type_unit);
    case EXPR_UNIT:
        return node_of(inference, &type_unit);
    case EXPR_LOCAL:
    case EXPR_BIND:
        /* A name has no node if a hole has taken the place of what binds it. */
        return local_of(expr->binding)->node ? local_of(expr->binding)->node : unknown_new(inference);
    case EXPR_GLOBAL:
        return infer_global(inference, expr);
    case EXPR_OPERATION:
        return infer_operation(inference, expr);
    case EXPR_CONVERT:
        return infer_annotated(inference, expr);
    case EXPR_LAMBDA:
        return infer_lambda(inference, expr->lambda);
    case EXPR_APPLY:
        return infer_application(inference, &expr->apply, expr->span, !inference->in_program);
    case EXPR_LET:
    case EXPR_SEQUENCE:
        return infer_expr(inference, infer_all_but_last(inference, expr));
    case EXPR_LOOP:
        return infer_loop(inference, expr->loop);
    case EXPR_BINDER:
        return infer_binder(inference, expr->binder);
    case EXPR_GHOST:
        return infer_ghost(inference, expr);
    case EXPR_CONSTRUCT:
        if (expr->type && expr->construct.payload)
            expect_type(inference, &expr->construct.payload,
                        payload_of(inference, expr->type, expr->construct.tag));
        if (expr->type)
            return node_of(inference, expr->type);
        break;
    case EXPR_PAIR:
    case EXPR_LIST:
    case EXPR_IF:
    case EXPR_MATCH:
    case EXPR_TRIPLE:
    case EXPR_WILDCARD:
        break;
    }
    TypeNode *node = unknown_new(inference);
    expect_inside(inference, expr, node);
    return node;
}

TypeNode *infer_expr(Inference *inference, Expr **slot)
{
    if (inference->is_exhausted)
        return unknown_new(inference);
    return assign_type(inference, &(*slot)->type, infer_kind(inference, *slot));
}
