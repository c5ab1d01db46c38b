#include "vcgen/rules/contract.h"

#include "vcgen/assertions/predicate.h"
#include "vcgen/rules/termination.h"

/* a call:  need = p + max(0, sup (K - q))
 * The frame is never negative: what the callee leaves cannot be spent before it returns. */
Term *rule_call(Path *path, Env *env, const Contract *contract, CallSite site)
{
    path->prover->effects++;
    Annotation annotation = {.callee = site.callee};
    Blame blame = {CODE_PRECONDITION, site.span,
                   TEXT("this call may not meet the precondition of `%s`", site.callee)};
    Term *paid = give_up(path, env, &contract->requires, (Reading){site.signs, NULL}, blame);
    if (!path->prover->assumes_nothing)
        step_know(path, term_at_most(term_int(0), paid), true);
    if (!site.is_lemma || !is_zero(paid))
        step_pay(
            path, paid,
            (Label){site.span, site.callee, site.arguments, .verb = "requires", .annotation = annotation});

    Moment before = moment_now(path);
    Term *result = env_bind_fresh(env, contract->result);
    Term *left = receive(path, env, &contract->ensures, (Reading){SIGNS_TRUSTED, NULL});
    Label label = {site.span, TEXT("%s returns", site.callee), .verb = "and leaves",
                   .annotation = annotation};
    if (!sort_is_unit(result->sort))
        label.values = label_value(NULL, "a value", result, contract->result->type);
    step_receive(path, before, left, site.is_lemma, label);
    if (!site.is_lemma)
        abstract_since(path->prover, before, annotation);
    predicates_open_evident(path);
    return result;
}

/* the end of a body:  need = the potential of `ensures` */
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
    Term *left = give_up(path, env, ensures, (Reading){SIGNS_PROVED, NULL}, blame);
    Label label = {potential_span(ensures, body->claim->span), TEXT("%s ends and", body->name),
                   .verb = "must leave"};
    step_end(path, STEP_END, left, NULL, label);
}

Body *body_begin(Path path, Env *env, const Contract *contract, const char *name, Span span)
{
    Body *body = NEW(Body);
    Term *provided = receive(&path, env, &contract->requires, (Reading){SIGNS_PROVED, NULL});
    name_bound(&path, env, contract->requires.names, true);
    Claim *claim = claim_open(&path, potential_span(&contract->requires, span),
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
        run(path, body->env, lambda->body, &body->ending);
    else
        deliver(path, unit_value(path->prover), &body->ending);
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
    path.is_ghost = item->kind != DECL_DEF;
    Env *env = closure_env(prover, closure_new(prover, callee, NULL));
    bind_parameters(&path, env, lambda);
    prover->inputs = path.names;
    if (item->kind == DECL_PRED) {
        receive(&path, env, &item->definition, (Reading){SIGNS_PROVED, NULL});
        return;
    }
    descent_start_at(prover, env);
    Body *body = body_begin(path, env, &lambda->contract, lambda->name, lambda->span);
    prover->inputs = body->claim->names;
    if (item->kind == DECL_DEF)
        prover->precondition = body->path.facts;
    run_body(body, lambda);
}
