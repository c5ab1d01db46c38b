/* The types of functions and of their applications. */
#include "lang/typing/inference.h"
#include "lang/walk.h"

TypeNode *declare_function(Inference *inference, Lambda *lambda)
{
    declare_names(inference, lambda->parameters);
    declare_names(inference, lambda->ghosts);
    TypeNode *node = lambda->result_type ? node_of(inference, lambda->result_type) : unknown_new(inference);
    assign_type(inference, &lambda->result_type, node);
    lambda->contract.result->is_ghost = true;
    bind_type(inference, lambda->contract.result, node);
    if (inference->in_program) {
        g_ptr_array_add(inference->opaque, node);
        add_site(inference->run_time, node, lambda->span);
    }
    for (size_t i = lambda->parameters.count; i-- > 0;) {
        node = node_new(inference, TYPE_FUNCTION, local_of(lambda->parameters.items[i])->node, node);
        if (inference->in_program)
            g_ptr_array_add(inference->opaque, node);
        if (i + 1 < lambda->parameters.count)
            continue;
        node->ghosts = ARENA_ARRAY(inference->arena, TypeNode *, lambda->ghosts.count);
        for (; node->ghost_count < lambda->ghosts.count; node->ghost_count++)
            node->ghosts[node->ghost_count] = local_of(lambda->ghosts.items[node->ghost_count])->node;
    }
    if (lambda->self)
        bind_type(inference, lambda->self, node);
    return node;
}

/* The body comes before the `ensures`, so that a wrong claim about the result is blamed on the claim. A
 * `witness` in the body needs the names of the `ensures` before that. */
void infer_function(Inference *inference, Lambda *lambda)
{
    Assertion *ensures = &lambda->contract.ensures;
    const bool in_program = inference->in_program;
    infer_side(inference, &lambda->contract.requires);
    if (inference->giver == lambda)
        inference->giver = NULL;
    declare_bound_names(inference, ensures);
    if (lambda->body)
        expect_type(inference, &lambda->body, local_of(lambda->contract.result)->node);
    inference->in_program = false;
    if (ensures->formula)
        infer_assertion(inference, &ensures->formula);
    if (lambda->decreases)
        g_ptr_array_add(inference->measures, infer_expr(inference, &lambda->decreases));
    inference->in_program = in_program;
}

static void infer_ghosts_alone(Inference *inference, Exprs ghosts)
{
    const bool in_program = inference->in_program;
    inference->in_program = false;
    for (size_t i = 0; i < ghosts.count; i++)
        infer_expr(inference, &ghosts.items[i]);
    inference->in_program = in_program;
}

/* Where the function's type is of no help, the arguments are checked only against the annotations of
 * `callee`, if there is one. */
static TypeNode *infer_loosely(Inference *inference, Application *call, size_t from, Exprs ghosts,
                               const Decl *callee)
{
    for (size_t i = from; i < call->count; i++) {
        const Binding *parameter =
            callee && i < callee->lambda.parameters.count ? callee->lambda.parameters.items[i] : NULL;
        if (parameter && parameter->type && local_of(parameter)->is_annotated)
            expect_type(inference, &call->arguments[i].value, node_of(inference, parameter->type));
        else
            infer_expr(inference, &call->arguments[i].value);
    }
    infer_ghosts_alone(inference, ghosts);
    call->arguments[call->count - 1].ghosts = ghosts;
    return unknown_new(inference);
}

static void report_extra_argument(Inference *inference, const Application *call, size_t index, TypeNode *node)
{
    Checker *checker = inference->checker;
    const Expr *function = call->function, *extra = call->arguments[index].value;
    const Span before = index ? call->arguments[index - 1].value->span : function->span;
    if (inference->is_exhausted)
        return;
    Diagnostic *error = index ? report_error(&checker->reporter, CODE_TYPE, extra->span,
                                             "`%s` takes %zu argument%s, so `%s` is one too many",
                                             excerpt_of(checker, function), index, index == 1 ? "" : "s",
                                             excerpt_of(checker, extra))
                              : report_error(&checker->reporter, CODE_TYPE, function->span,
                                             "`%s` is %s, not a function, so it cannot be applied to `%s`",
                                             excerpt_of(checker, function), node_text(inference, node),
                                             excerpt_of(checker, extra));
    if (span_line(extra->span) > span_line((Span){before.source, before.end, before.end}) ||
        has_shape(node, TYPE_UNIT))
        error->hint = "is a `;;` missing, or brackets around an argument?";
    else if (extra->kind == EXPR_LIST && !index)
        error->hint = "to index a list, leave out the space before `[`";
    else if (has_shape(node, TYPE_INT) && !index)
        error->hint = "a product needs `*`";
}

static TypeNode *function_new(Inference *inference, size_t ghost_count)
{
    TypeNode *node = node_new(inference, TYPE_FUNCTION, unknown_new(inference), unknown_new(inference));
    node->ghosts = ARENA_ARRAY(inference->arena, TypeNode *, ghost_count);
    while (node->ghost_count < ghost_count)
        node->ghosts[node->ghost_count++] = unknown_new(inference);
    return node;
}

/* Moves from `waiting` to the argument the ghost arguments that arrive with it. */
static bool give_ghosts(Inference *inference, Argument *argument, const TypeNode *function, Exprs *waiting)
{
    if (waiting->count < function->ghost_count)
        return false;
    argument->ghosts = (Exprs){waiting->items, function->ghost_count};
    for (size_t i = 0; i < function->ghost_count; i++, waiting->items++, waiting->count--)
        expect_spec(inference, waiting->items, function->ghosts[i]);
    return true;
}

static void report_ghost_count(Inference *inference, const Application *call, Span span, const char *quantity)
{
    report_error(&inference->checker->reporter, CODE_TYPE, span,
                 "this call of `%s` has too %s ghost arguments",
                 excerpt_of(inference->checker, call->function), quantity)
        ->hint =
        "a call gives one `(ghost e)` for each ghost parameter, all together with the last real argument";
}

TypeNode *infer_application(Inference *inference, Application *call, Span span, bool is_term)
{
    TypeNode *node = infer_expr(inference, &call->function);
    Exprs waiting = call->arguments[call->count - 1].ghosts;
    call->arguments[call->count - 1].ghosts = (Exprs){0};
    const Decl *callee = callee_of(call->function);
    if (marks_of(call->function)->is_hole || (callee && entry_of(inference->checker, callee)->is_unreliable))
        return infer_loosely(inference, call, 0, waiting, callee);
    for (size_t i = 0; i < call->count; i++, node = node->second) {
        if (has_shape(node, TYPE_PARAMETER))
            unify_shapes(inference, node, function_new(inference, i + 1 == call->count ? waiting.count : 0));
        if (unfold_node(inference, node)->kind != TYPE_FUNCTION) {
            report_extra_argument(inference, call, i, node);
            return infer_loosely(inference, call, i, waiting, NULL);
        }
        if (is_term)
            add_site(inference->applied, node, call->function->span);
        expect_type(inference, &call->arguments[i].value, node->first);
        if (!give_ghosts(inference, &call->arguments[i], node, &waiting)) {
            report_ghost_count(inference, call, span, "few");
            return infer_loosely(inference, call, i + 1, waiting, NULL);
        }
    }
    if (!waiting.count)
        return node;
    report_ghost_count(inference, call, span, "many");
    return infer_loosely(inference, call, call->count, waiting, NULL);
}
