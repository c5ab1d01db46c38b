/* Application. A function with a contract is called by it (call.c), an unknown one by a triple (triple.c),
 * and any other is replaced by its body (wp-pure). */
#include "vcgen/rules/apply.h"

#include "vcgen/rules/body.h"
#include "vcgen/rules/call.h"
#include "vcgen/rules/logic.h"
#include "vcgen/rules/rules.h"
#include "vcgen/rules/termination.h"
#include "vcgen/rules/triple.h"

Call call_after(Call call, size_t count)
{
    for (size_t i = 0; i < count; i++)
        call.type = call.type->second;
    call.arguments += count;
    call.count -= count;
    return call;
}

Term *call_abandon(Path *path, Call call, Continuation *continuation)
{
    return deliver(path, term_fresh("unknown", env_sort(call.env, call_after(call, call.count).type)),
                   continuation);
}

Term *call_fail_not_inert(Path *path, Call call, Continuation *continuation)
{
    oblige(path, term_bool(false),
           (ProofFault){CODE_PRECONDITION, call.span,
                        .message =
                            "the function of this triple may start to run before it has all its arguments"});
    return call_abandon(path, call, continuation);
}

static NamedTerm *argument_names(const Env *env, const Lambda *lambda)
{
    NamedTerm *names = NULL;
    for (size_t i = 0; i < lambda->parameters.count; i++) {
        const Binding *parameter = lambda->parameters.items[i];
        names = label_value(names, parameter->name, env_value(env, parameter), parameter->type);
    }
    return names;
}

/* a function with no contract:  need = price of a call + need of its body */
static Term *unfold(Path *path, Env *env, const Lambda *lambda, Span span, Continuation *continuation)
{
    if (lambda->is_builtin)
        return run(path, env, lambda->body, continuation);
    NamedTerm *outer_names = path->names;
    step_pay(path, term_int(0), (Label){span, lambda->name, .values = argument_names(env, lambda)});
    name_bound(path, env, lambda->parameters, false);
    nesting_enter(path->prover, lambda, span, lambda->name, "calls itself, so it needs a contract");
    path->depth++;
    step_charge(path, EVENT_CALL, term_int(1), span);
    Term *value = run(path, env, lambda->body, continuation);
    path->depth--;
    nesting_leave(path->prover, lambda);
    path->names = outer_names;
    return value;
}

static Term *call_by_contract(Path *path, Env *env, const Lambda *lambda, Span span, bool is_lemma)
{
    CallSite site = {span, lambda->name, argument_names(env, lambda), SIGNS_TRUSTED, is_lemma};
    return rule_call(path, env, &lambda->contract, site);
}

static Term *call_lemma(Path *path, Env *env, const Callee *callee, Span span)
{
    if (descent_note_call(path, callee->decl, env, span))
        return unit_value(path->prover);
    Tentative tentative = tentative_begin(path);
    call_by_contract(path, env, callee->lambda, span, true);
    tentative_end(path, &tentative);
    return unit_value(path->prover);
}

/* Whether the call only returns another function, at no cost. */
static bool does_nothing(const Path *path, const Lambda *lambda)
{
    return !lambda->has_contract && lambda->body && lambda->body->kind == EXPR_LAMBDA &&
           !has_price(path, EVENT_CALL);
}

/* Runs a closure that lacks one argument, on a call that has exactly one. */
static Term *enter(Path *path, Term *closure, Call call, Continuation *continuation)
{
    const Callee *callee = closure_callee(closure);
    const Lambda *lambda = callee->lambda;
    DeclKind kind = callee->decl ? callee->decl->kind : DECL_DEF;
    const Actual *last = call.arguments;
    if (kind == DECL_PRED)
        return deliver(path, closure_with(path->prover, closure, last->value), continuation);
    if (call.must_be_inert && !does_nothing(path, lambda))
        return call_fail_not_inert(path, call, continuation);

    Env *env = closure_env(path->prover, closure);
    env_bind(env, lambda->parameters.items[lambda->parameters.count - 1], last->value);
    for (size_t i = 0; i < lambda->ghosts.count; i++)
        env_bind(env, lambda->ghosts.items[i], last->ghosts[i]);
    if (kind == DECL_LOGIC)
        return deliver(path, logic_apply(path, *callee, env, call.span), continuation);
    if (kind == DECL_LEMMA && path->mode == MODE_GHOST)
        return deliver(path, call_lemma(path, env, callee, call.span), continuation);
    if (kind == DECL_LEMMA)
        refuse(path->prover, call.span, TEXT("`%s` cannot be called here", lambda->name));
    if (!path_runs_program(path))
        return deliver(path, evaluate_term(path, env, lambda->body), continuation);
    if (lambda->has_contract)
        return deliver(path, call_by_contract(path, env, lambda, call.span, false), continuation);
    return unfold(path, env, lambda, call.span, continuation);
}

/* A program's function can reach a term through a hidden name. It is not run there, but left uninterpreted.
 */
static bool can_enter(const Path *path, Term *function)
{
    const Callee *callee = closure_callee(function);
    if (!callee || path_runs_program(path))
        return callee != NULL;
    return callee->decl ? callee->decl->kind != DECL_DEF : callee->lambda->is_term;
}

static Term *apply_closure(Path *path, Term *closure, Call call, Continuation *continuation)
{
    if (closure_missing_count(closure) > 1)
        return apply(path, closure_with(path->prover, closure, call.arguments[0].value), call_after(call, 1),
                     continuation);
    if (call.count == 1)
        return enter(path, closure, call, continuation);
    Call first = call;
    first.count = 1;
    return apply(path, enter(path, closure, first, NULL), call_after(call, 1), continuation);
}

typedef struct {
    Term *function;
    Call call;
    Continuation *continuation;
} ConditionalCall;

static Term *apply_arm(Path *path, bool holds, void *data)
{
    const ConditionalCall *conditional = data;
    return apply(path, conditional->function->operands[holds ? 1 : 2], conditional->call,
                 conditional->continuation);
}

Term *apply(Path *path, Term *function, Call call, Continuation *continuation)
{
    if (call.count == 0)
        return deliver(path, function, continuation);
    if (path_runs_program(path) && path_is_absurd(path))
        return call_abandon(path, call, continuation);
    if (can_enter(path, function))
        return apply_closure(path, function, call, continuation);
    if (function->kind == TERM_ITE && (!path_runs_program(path) || !triple_is_about(path, function)))
        return by_cases(path, path_decide(path, function->operands[0]), NULL, apply_arm,
                        &(ConditionalCall){function, call, continuation});
    if (path_runs_program(path))
        return triple_call(path, function, call, continuation);
    Term *value = apply_unknown(call.env, call.type, function, call.arguments[0]);
    return apply(path, value, call_after(call, 1), continuation);
}

Term *run_application(Path *path, Env *env, const Expr *expr, Continuation *continuation)
{
    const Application *application = &expr->apply;
    Actual *actuals = NEW_ARRAY(Actual, application->count);
    for (size_t i = application->count; i-- > 0;) {
        const Argument *argument = &application->arguments[i];
        Term **ghosts = NEW_ARRAY(Term *, argument->ghosts.count);
        for (size_t j = 0; j < argument->ghosts.count; j++)
            ghosts[j] = evaluate_term(path, env, argument->ghosts.items[j]);
        actuals[i] = (Actual){evaluate(path, env, argument->value), ghosts};
    }
    Term *function = evaluate(path, env, application->function);
    return apply(path, function,
                 (Call){expr->span, env, application->function->type, actuals, .count = application->count},
                 continuation);
}

/* Constants may be defined by each other, so a number or a bool is cached. In a program its evaluation may be
 * stuck, as 1 / 0 is. If it leads to an obligation or a step, it is evaluated on the path at each use
 * instead. */
static Term *constant_value(Path *path, Callee callee, const Type *type)
{
    Prover *prover = path->prover;
    Env *env = env_new(prover, callee.instance);
    if (type->kind != TYPE_INT && type->kind != TYPE_REAL && type->kind != TYPE_BOOL)
        return evaluate(path, env, callee.lambda->body);
    const char *key = callee_key(callee, path_runs_program(path) ? "program constant" : "term constant");
    Term *value = prover_recall(prover, key);
    if (value)
        return value;
    Path anywhere = path_runs_program(path) ? path_new(prover) : path_detached(prover);
    Checkpoint checkpoint = checkpoint_take(prover);
    value = evaluate(&anywhere, env, callee.lambda->body);
    if (anywhere.steps || prover->obligations->len > checkpoint.obligations) {
        checkpoint_restore(prover, checkpoint);
        return evaluate(path, env, callee.lambda->body);
    }
    prover_remember(prover, key, value);
    return value;
}

Term *evaluate_global(Path *path, Env *env, const Expr *expr)
{
    const Decl *decl = expr->global.decl;
    Callee callee = {&decl->lambda, decl,
                     instance_of(path->prover, env->instance, decl, expr->global.type_arguments)};
    if (decl->lambda.parameters.count > 0 || decl->kind == DECL_PRED)
        return closure_new(path->prover, callee, NULL);
    if (decl->kind == DECL_DEF)
        return constant_value(path, callee, expr->type);
    Env *own = env_new(path->prover, callee.instance);
    if (decl->kind == DECL_LOGIC)
        return logic_apply(path, callee, own, expr->span);
    return path_reads_term(path) ? unit_value(path->prover) : call_lemma(path, own, &callee, expr->span);
}

/* A term's `fun` may be applied anywhere, to anything: so a recursive call in it must be safe for all. */
static void note_calls_in(Path *path, Term *closure, const Lambda *lambda)
{
    Env *env = closure_env(path->prover, closure);
    for (size_t i = 0; i < lambda->parameters.count; i++)
        env_bind_fresh(env, lambda->parameters.items[i]);
    evaluate_term(path, env, lambda->body);
}

Term *evaluate_lambda(Path *path, Env *env, const Lambda *lambda)
{
    Term **captures = NEW_ARRAY(Term *, lambda->captures.count);
    for (size_t i = 0; i < lambda->captures.count; i++)
        captures[i] = evaluate_local(path, env, lambda->captures.items[i]);
    Term *closure = closure_new(path->prover, (Callee){lambda, NULL, env->instance}, captures);
    bool is_checking_termination = path->prover->mode == PROVER_TERMINATION;
    if (is_checking_termination && lambda->is_term)
        note_calls_in(path, closure, lambda);
    if (!is_checking_termination && lambda->has_contract && path->mode != MODE_DETACHED &&
        !path_is_absurd(path))
        execute_inner_function(path, closure);
    return closure;
}
