/* Names and applications: of locals, declarations, constructors, built-ins and binders. */
#include "lang/check/resolver.h"
#include "lang/operators.h"
#include "lang/walk.h"

#include <string.h>

/* A name that is no local, with what follows it. */
typedef struct {
    const Global *global;
    const Syntax *head, *arguments;
    Span span;
} GlobalCall;

static size_t count_from(const Syntax *syntax)
{
    size_t count = 0;
    for (; syntax; syntax = syntax->next)
        count++;
    return count;
}

/* Until inference knows which argument they belong to, all ghost arguments wait at the last one. */
static Expr *apply(Resolver *resolver, Expr *function, const Syntax *first, Span span)
{
    if (!first)
        return function;
    const Exprs given = resolve_all(resolver, first);
    if (marks_of(function)->is_hole)
        return hole_at(resolver->checker, span);
    Application call = {function, ARENA_ARRAY(resolver->arena, Argument, given.count), 0};
    Exprs ghosts = {given.items, 0};
    for (size_t i = 0; i < given.count; i++) {
        if (given.items[i]->kind == EXPR_GHOST)
            ghosts.items[ghosts.count++] = given.items[i]->inner;
        else
            call.arguments[call.count++].value = given.items[i];
    }
    if (!call.count) {
        report_error(resolver->reporter, CODE_CONTRACT, span,
                     "ghost arguments must be given together with the last real argument");
        return hole_at(resolver->checker, span);
    }
    call.arguments[call.count - 1].ghosts = ghosts;
    Expr *expr = expr_new(resolver->checker, EXPR_APPLY, span);
    expr->apply = call;
    return expr;
}

static Expr *reject(Resolver *resolver, const GlobalCall *call, const char *complaint, const char *hint)
{
    report_error(resolver->reporter, CODE_TYPE, call->span, "`%s` %s", call->head->name, complaint)->hint =
        hint;
    return hole_at(resolver->checker, call->span);
}

static Expr *saturate(Resolver *resolver, const Global *global, Span span, Exprs operands)
{
    if (global->kind == GLOBAL_OPERATOR)
        return operation_new(resolver, global->op, span, operands);
    Expr *expr = expr_new(resolver->checker, EXPR_CONSTRUCT, span);
    expr->type = global->variant;
    expr->construct.tag = global->tag;
    expr->construct.payload = operands.count ? operands.items[0] : NULL;
    return expr;
}

/* max  is  fun a b => max a b */
static Expr *wrap_builtin(Resolver *resolver, const GlobalCall *call, size_t arity)
{
    static const char *const names[] = {"a", "b", "c"};
    const Span span = call->head->place.span;
    Lambda *lambda = ARENA_NEW(resolver->arena, Lambda);
    *lambda = (Lambda){.name = call->head->name, .span = span, .is_builtin = true};
    lambda->parameters = (Bindings){ARENA_ARRAY(resolver->arena, Binding *, arity), arity};
    lambda->contract.result = binding_new(resolver, "result", span);
    const Exprs operands = {ARENA_ARRAY(resolver->arena, Expr *, arity), arity};
    for (size_t i = 0; i < MIN(arity, G_N_ELEMENTS(names)); i++) {
        lambda->parameters.items[i] = binding_new(resolver, names[i], span);
        operands.items[i] = use_local(resolver, lambda->parameters.items[i], span);
    }
    lambda->body = saturate(resolver, call->global, span, operands);
    Expr *expr = expr_new(resolver->checker, EXPR_LAMBDA, span);
    expr->lambda = lambda;
    return expr;
}

/* Takes `arity` arguments, or one tuple of them, and applies the result to what is left. */
static Expr *resolve_builtin(Resolver *resolver, const GlobalCall *call, size_t arity)
{
    const Syntax *next = call->arguments;
    const bool is_tuple =
        arity > 1 && next && next->kind == SYNTAX_TUPLE && syntax_child_count(next) >= arity;
    if (!is_tuple && count_from(next) < arity) {
        if (call->global->kind == GLOBAL_OPERATOR && !operator_info(call->global->op)->is_value)
            return reject(resolver, call,
                          arity == 1 ? "needs an argument: it is not a value"
                                     : "needs two arguments: it is not a value",
                          NULL);
        return apply(resolver, wrap_builtin(resolver, call, arity), next, call->span);
    }
    const Exprs operands = {ARENA_ARRAY(resolver->arena, Expr *, arity), arity};
    next = is_tuple ? next->first : next;
    for (size_t i = 0; i < arity && next; i++, next = next->next)
        operands.items[i] = is_tuple && i + 1 == arity
                                ? resolve_tuple(resolver, next,
                                                (Span){call->span.source, next->place.span.start,
                                                       call->arguments->place.span.end - 1})
                                : resolve_expr(resolver, next);
    const Syntax *rest = is_tuple ? call->arguments->next : next;
    Span span = call->span;
    if (rest)
        span.end = arity ? operands.items[arity - 1]->span.end : call->head->place.span.end;
    return apply(resolver, saturate(resolver, call->global, span, operands), rest, call->span);
}

static Expr *resolve_constructor(Resolver *resolver, const GlobalCall *call)
{
    if (!is_usable_constructor(resolver, call->global))
        return apply(resolver, hole_at(resolver->checker, call->span), call->arguments, call->span);
    const size_t arity = takes_payload(call->global);
    if (count_from(call->arguments) > arity)
        return reject(resolver, call, arity ? "takes one argument" : "takes no argument",
                      arity ? "several values go in one tuple, as in `Node (left, x, right)`" : NULL);
    return resolve_builtin(resolver, call, arity);
}

static Expr *resolve_ranges(Resolver *resolver, BinderKind kind, const Syntax *range, Span span)
{
    if (!range->next)
        return resolve_expr(resolver, range);
    const Exprs ends = resolve_all(resolver, range->first);
    Binder *binder = ARENA_NEW(resolver->arena, Binder);
    binder->kind = kind == BINDER_COUNT && range->next->next ? BINDER_SUM : kind;
    binder->from = ends.items[0];
    binder->to = ends.items[1];
    binder->index = declare_local(resolver, range->header->name, range->header->span);
    binder->index->is_ghost = true;
    binder->body = resolve_ranges(resolver, kind, range->next, span);
    Expr *expr = expr_new(resolver->checker, EXPR_BINDER, span);
    expr->binder = binder;
    return expr;
}

static Expr *resolve_binder(Resolver *resolver, const GlobalCall *call)
{
    if (!call->arguments || call->arguments->kind != SYNTAX_RANGES || call->arguments->next)
        return reject(resolver, call, "is not a value: it takes ranges and a body in one pair of brackets",
                      arena_printf(resolver->arena,
                                   "write `%s(i in a..b, e)`, and as an argument `f (%s(i in a..b, e))`",
                                   call->head->name, call->head->name));
    return resolve_ranges(resolver, call->global->binder, call->arguments->first, call->span);
}

static Expr *resolve_assert(Resolver *resolver, const GlobalCall *call)
{
    if (count_from(call->arguments) != 1)
        return reject(resolver, call, "takes one assertion", "put it in brackets, as in `assert (x > 0)`");
    Expr *expr = expr_new(resolver->checker, EXPR_ASSERT, call->span);
    expr->assertion = ARENA_NEW(resolver->arena, Assertion);
    resolve_formula(resolver, expr->assertion, call->arguments, resolver->scope->len);
    expr->assertion->span = call->span;
    return expr;
}

/* The hidden name is not in scope in the body, and is no capture: only the function's end reads it. */
static Expr *resolve_witness(Resolver *resolver, const GlobalCall *call)
{
    const Syntax *name = call->arguments;
    const Bindings names = resolver->function->contract.ensures.names;
    Expr *operands[] = {expr_new(resolver->checker, EXPR_LOCAL, name->place.span),
                        resolve_expr(resolver, name->next)};
    for (size_t i = 0; name->kind == SYNTAX_NAME && i < names.count; i++) {
        if (local_of(names.items[i])->is_hidden && strcmp(names.items[i]->name, name->name) == 0) {
            operands[0]->binding = names.items[i];
            return operation_new(resolver, OP_WITNESS, call->span, keep_exprs(resolver, operands, 2));
        }
    }
    report_error(resolver->reporter, CODE_NAME, name->place.span,
                 "the `ensures` of this function has no `hidden ?%s`",
                 excerpt_of(resolver->checker, operands[0]));
    return hole_at(resolver->checker, call->span);
}

/* part q (A ** B)  is  part q A ** part q B */
static Expr *resolve_part(Resolver *resolver, const GlobalCall *call)
{
    g_autoptr(GPtrArray) parts = g_ptr_array_new();
    resolve_conjuncts(resolver, call->arguments->next, parts);
    for (size_t i = 0; i < parts->len; i++) {
        Expr *operands[] = {(i ? resolve_copy : resolve_expr)(resolver, call->arguments), parts->pdata[i]};
        parts->pdata[i] = operation_new(resolver, OP_PART, call->span, keep_exprs(resolver, operands, 2));
    }
    return star_new(resolver, parts);
}

static void mark_hidden(const Expr *operand)
{
    const Expr *name = operand->kind == EXPR_CONVERT ? operand->inner : operand;
    if (name->kind != EXPR_BIND)
        return;
    local_of(name->binding)->is_hidden = true;
    local_of(name->binding)->is_annotated = name != operand;
}

static Expr *resolve_named_operator(Resolver *resolver, const GlobalCall *call)
{
    const Operator op = call->global->op;
    const size_t arity = operator_arity(op), count = count_from(call->arguments);
    if (!operator_info(op)->is_value && count > arity)
        return reject(resolver, call, arity == 1 ? "takes one argument" : "takes two arguments",
                      "are brackets or a `;;` missing?");
    if ((op == OP_WITNESS || op == OP_PART) && count < arity)
        return reject(resolver, call, "takes two arguments", NULL);
    if (op == OP_WITNESS)
        return resolve_witness(resolver, call);
    if (op == OP_PART)
        return resolve_part(resolver, call);
    Expr *expr = resolve_builtin(resolver, call, arity);
    if (is_operation(expr, OP_HIDDEN))
        mark_hidden(expr->operation.operands.items[0]);
    return expr;
}

static Expr *resolve_global(Resolver *resolver, const GlobalCall *call)
{
    switch (call->global->kind) {
    case GLOBAL_DECL:
        break;
    case GLOBAL_CONSTRUCTOR:
        return resolve_constructor(resolver, call);
    case GLOBAL_OPERATOR:
        return resolve_named_operator(resolver, call);
    case GLOBAL_BINDER:
        return resolve_binder(resolver, call);
    case GLOBAL_ASSERT:
        return resolve_assert(resolver, call);
    }
    return apply(resolver, use_declaration(resolver, call->global->entry, call->head->place.span),
                 call->arguments, call->span);
}

Expr *resolve_call(Resolver *resolver, const Syntax *head, const Syntax *arguments, Span span)
{
    if (head->kind != SYNTAX_NAME)
        return apply(resolver, resolve_expr(resolver, head), arguments, span);
    Binding *local = g_hash_table_lookup(resolver->visible, head->name);
    if (local && arguments && arguments->kind == SYNTAX_RANGES) {
        report_error(resolver->reporter, CODE_NAME, head->place.span,
                     "here `%s` is the variable of %s, not a binder", head->name,
                     span_line_text(resolver->reporter->arena, local->span, head->place.span.source));
        return hole_at(resolver->checker, span);
    }
    if (local)
        return apply(resolver, use_local(resolver, local, head->place.span), arguments, span);
    const Global *global = lookup_global(resolver, head->name);
    if (global)
        return resolve_global(resolver, &(GlobalCall){global, head, arguments, span});
    report_unknown_name(resolver, head->name, head->place.span);
    return apply(resolver, hole_at(resolver->checker, span),
                 arguments && arguments->kind == SYNTAX_RANGES ? NULL : arguments, span);
}
