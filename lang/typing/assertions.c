/* The types in assertions. One that is made of bools alone is a bool. */
#include "lang/typing/inference.h"
#include "lang/walk.h"

void declare_names(Inference *inference, Bindings names)
{
    for (size_t i = 0; i < names.count; i++)
        bind_type(inference, names.items[i],
                  names.items[i]->type ? node_of(inference, names.items[i]->type) : unknown_new(inference));
}

void note_bound_name(Inference *inference, TypeNode *node)
{
    const BoundName name = {node, .is_given = inference->giver != NULL};
    g_array_append_val(inference->bound_names, name);
}

void declare_bound_names(Inference *inference, const Assertion *side)
{
    declare_names(inference, side->names);
    for (size_t i = 0; i < side->names.count; i++)
        note_bound_name(inference, local_of(side->names.items[i])->node);
}

void infer_side(Inference *inference, Assertion *side)
{
    if (!side->formula)
        return;
    const bool in_program = inference->in_program;
    inference->in_program = false;
    declare_bound_names(inference, side);
    infer_assertion(inference, &side->formula);
    inference->in_program = in_program;
}

static void infer_triple(Inference *inference, Expr *expr)
{
    Triple *triple = expr->triple;
    declare_names(inference, triple->variables);
    TypeNode *result = infer_application(inference, &triple->call, expr->span, false);
    bind_type(inference, triple->contract.result, result);
    g_ptr_array_add(inference->opaque, result);
    for (size_t i = 0; i < triple->call.count; i++)
        if (triple->call.arguments[i].value->kind == EXPR_BIND)
            g_ptr_array_add(inference->opaque, local_of(triple->call.arguments[i].value->binding)->node);
    infer_side(inference, &triple->contract.requires);
    infer_side(inference, &triple->contract.ensures);
}

static bool infer_branches(Inference *inference, Expr *expr)
{
    expect_type(inference, &expr->branch.condition, node_of(inference, &type_bool));
    const bool then = infer_assertion(inference, &expr->branch.then);
    if (!marks_of(expr->branch.otherwise)->is_implicit)
        return infer_assertion(inference, &expr->branch.otherwise) || then;
    report_error(&inference->checker->reporter, CODE_TYPE, expr->span,
                 "in an assertion, `if` needs an `else`")
        ->hint = "write `c ==> A`";
    return then;
}

static bool infer_cases(Inference *inference, Expr *expr)
{
    if (expr->kind == EXPR_IF)
        return infer_branches(inference, expr);
    infer_bindings(inference, expr);
    if (expr->kind == EXPR_LET)
        return infer_assertion(inference, &expr->let.body);
    bool is_assertion = false;
    for (size_t i = 0; i < expr->match.count; i++)
        is_assertion |= infer_assertion(inference, &expr->match.arms[i].body);
    return is_assertion;
}

static bool infer_atom(Inference *inference, Expr **slot)
{
    TypeNode *node = infer_expr(inference, slot);
    if (has_shape(node, TYPE_ASSERTION))
        return true;
    TypeNode *truth = node_of(inference, &type_bool);
    Diagnostic *error =
        unify_shapes(inference, node, truth)
            ? NULL
            : report_mismatch(inference, (*slot)->span, node, node_of(inference, &type_assertion));
    if (error && has_shape(node, TYPE_INT))
        error->hint = "potential is written `$e`, and a power `x ^ k`";
    return false;
}

bool infer_assertion(Inference *inference, Expr **slot)
{
    Expr *expr = *slot;
    bool is_assertion = true;
    if (expr->kind == EXPR_TRIPLE) {
        infer_triple(inference, expr);
    } else if (expr->kind == EXPR_IF || expr->kind == EXPR_LET || expr->kind == EXPR_MATCH) {
        is_assertion = infer_cases(inference, expr);
    } else if (is_operation(expr, OP_IMPLIES)) {
        expect_type(inference, &expr->operation.operands.items[0], node_of(inference, &type_bool));
        is_assertion = infer_assertion(inference, &expr->operation.operands.items[1]);
    } else if (is_operation(expr, OP_STAR)) {
        for (size_t i = 0; i < expr->operation.operands.count; i++)
            infer_assertion(inference, &expr->operation.operands.items[i]);
    } else {
        return infer_atom(inference, slot);
    }
    expr->type = is_assertion ? &type_assertion : &type_bool;
    return is_assertion;
}
