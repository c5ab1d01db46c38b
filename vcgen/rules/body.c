/* A body meets its contract {P ** $p} f x {Q ** $q}: receive P, run the body, and give up Q at each of its
 * ends. Two rules of the paper apply there, and have no code of their own:
 *
 *   wp-value   q(v) <= p,  Q(v)  ==>  wp p v {q, Q}
 *   wp-mono    p <= p',  q' <= q,  Q -* Q',  wp p e {q, Q}  ==>  wp p' e {q', Q'}      consequence
 *
 *   need = q at an end;  the claim is  need of the body <= p
 *
 * Backward half: STEP_END in need_of_step, and claim_decide. */
#include "vcgen/rules/body.h"

#include "vcgen/assertions/predicate.h"
#include "vcgen/rules/termination.h"

static void finish_body(Path *path, Term *value, const void *data)
{
    const Body *body = data;
    const Assertion *ensures = &body->contract->ensures;
    Env *env = env_within(body->env);
    env_bind(env, body->contract->result, value);
    path->names = body->claim->names;
    path->depth = 0;
    if (!sort_is_unit(value->sort))
        path_name(path, body->contract->result, value, true);
    Blame blame = {CODE_POSTCONDITION, .message = TEXT("the postcondition of `%s` may not hold", body->name)};
    Term *left = give_up(path, env, ensures, (ExchangeOptions){SIGNS_PROVED, NULL}, blame);
    Label label = {potential_span(ensures, body->claim->span), TEXT("%s ends and", body->name),
                   .verb = "must leave"};
    step_end(path, STEP_END, left, NULL, label);
}

Body *body_begin(Path path, Env *env, const Contract *contract, const char *name, Span span)
{
    Body *body = NEW(Body);
    Term *provided = receive(&path, env, &contract->requires, (ExchangeOptions){SIGNS_PROVED, NULL});
    name_bound(&path, env, contract->requires.names, true);
    BoundClaim *claim = claim_open(&path, potential_span(&contract->requires, span),
                                   TEXT("the proof of `%s`", name), provided);
    claim->clause = &contract->requires;
    predicates_open_evident(&path);
    *body = (Body){path, env, contract, name, claim, {finish_body, body}};
    return body;
}

void body_end(Body *body)
{
    body->claim->steps = body->path.steps;
    g_ptr_array_add(body->path.prover->claims, body->claim);
}

static void run_body(Body *body, const Lambda *lambda)
{
    Path *path = &body->path;
    step_charge(path, EVENT_CALL, term_int(1), lambda->span);
    if (lambda->body)
        run(path, body->env, lambda->body, &body->continuation);
    else
        deliver(path, unit_value(path->prover), &body->continuation);
    body_end(body);
}

void execute_inner_function(const Path *outer, Term *closure)
{
    const Lambda *lambda = closure_callee(closure)->lambda;
    Path path = path_within(outer);
    Env *env = closure_env(path.prover, closure);
    bind_parameters(&path, env, lambda);
    run_body(body_begin(path, env, &lambda->contract, lambda->name, lambda->span), lambda);
}

void execute_item(Prover *prover)
{
    const Decl *item = prover->item;
    const Lambda *lambda = &item->lambda;
    Callee callee = {lambda, item, instance_of(prover, NULL, item, item->type_parameters)};
    Path path = path_new(prover);
    path.mode = item->kind == DECL_DEF ? MODE_PROGRAM : MODE_GHOST;
    Env *env = closure_env(prover, closure_new(prover, callee, NULL));
    bind_parameters(&path, env, lambda);
    prover->inputs = path.names;
    if (item->kind == DECL_PRED) {
        receive(&path, env, &item->definition, (ExchangeOptions){SIGNS_PROVED, NULL});
        return;
    }
    descent_start_at(prover, env);
    Body *body = body_begin(path, env, &lambda->contract, lambda->name, lambda->span);
    prover->inputs = body->claim->names;
    if (item->kind == DECL_DEF)
        prover->precondition = body->path.facts;
    run_body(body, lambda);
}
