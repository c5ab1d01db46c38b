#include "vcgen/rules/termination.h"

#include "vcgen/assertions/assertion.h"
#include "vcgen/rules/evaluate.h"
#include "vcgen/rules/measure.h"

enum { MOST_COMBINATIONS = 4096 };

static const size_t NO_PARAMETER = SIZE_MAX;

typedef struct {
    const Decl *caller, *callee;
    Env *caller_env, *callee_env;
    Path path;
    Span span;
} RecursiveCall;

typedef struct Descent {
    size_t *measured; /* by position in the group */
    GArray *calls;
    const Decl *member; /* whose calls are being recorded, or whose `ensures` is being proved */
    Env *env;
} Descent;

static bool is_ghost_function(const Decl *decl)
{
    return decl->kind == DECL_LOGIC || decl->kind == DECL_LEMMA;
}

bool needs_measure(const Decl *item)
{
    return item->is_recursive && is_ghost_function(item);
}

static size_t position_in_group(const Decl *item, const Decl *decl)
{
    size_t position = 0;
    while (position < item->group.count && item->group.items[position] != decl)
        position++;
    return position;
}

bool is_in_group(const Decl *item, const Decl *decl)
{
    return position_in_group(item, decl) < item->group.count;
}

static const Type *measure_type(const Prover *prover, const Decl *member)
{
    size_t position = prover->descent->measured[position_in_group(prover->item, member)];
    if (member->lambda.decreases)
        return member->lambda.decreases->type;
    return position == NO_PARAMETER ? NULL : member->lambda.parameters.items[position]->type;
}

static bool measures_a_variant(const Prover *prover)
{
    for (size_t i = 0; i < prover->item->group.count; i++) {
        const Type *type = measure_type(prover, prover->item->group.items[i]);
        if (type && type->kind == TYPE_VARIANT)
            return true;
    }
    return false;
}

static Term *measured_value(Prover *prover, const Decl *member, Env *env)
{
    Path anywhere = path_detached(prover);
    if (member->lambda.decreases)
        return evaluate(&anywhere, env, member->lambda.decreases);
    return env_value(
        env,
        member->lambda.parameters.items[prover->descent->measured[position_in_group(prover->item, member)]]);
}

static Term *descends(Prover *prover, const RecursiveCall *call, Term **known)
{
    *known = term_bool(true);
    if (!measure_type(prover, call->caller) || !measure_type(prover, call->callee))
        return term_bool(false);
    bool is_deep = measures_a_variant(prover);
    Term *from = measured_value(prover, call->caller, call->caller_env);
    Term *to = measured_value(prover, call->callee, call->callee_env);
    if (is_deep)
        *known = measure_of_selections(prover, to);
    return measure_falls(measure_of(prover, from, is_deep), measure_of(prover, to, is_deep));
}

bool descent_note_call(const Path *path, const Decl *callee, Env *env, Span span)
{
    const Prover *prover = path->prover;
    if (prover->mode != PROVER_TERMINATION || !is_in_group(prover->item, callee))
        return false;
    RecursiveCall call = {prover->descent->member, callee, prover->descent->env, env, *path, span};
    if (path->mode != MODE_DETACHED)
        g_array_append_val(prover->descent->calls, call);
    return true;
}

static void note_calls_of(Prover *prover, const Decl *member)
{
    const Lambda *lambda = &member->lambda;
    Path path = path_new(prover);
    path.mode = MODE_GHOST;
    Env *env = env_new(prover, instance_of(prover, NULL, member, member->type_parameters));
    prover->descent->member = member;
    prover->descent->env = env;
    bind_parameters(&path, env, lambda);
    if (lambda->decreases)
        evaluate_term(&path, env, lambda->decreases);
    receive(&path, env, &lambda->contract.requires, (ExchangeOptions){SIGNS_TRUSTED, NULL});
    Path at_end = path;
    env_bind_fresh(env, lambda->contract.result);
    receive(&at_end, env, &lambda->contract.ensures, (ExchangeOptions){SIGNS_TRUSTED, NULL});
    if (lambda->body)
        evaluate(&path, env, lambda->body);
}

static size_t next_measurable(const Decl *member, size_t from)
{
    for (size_t i = from;
         !member->lambda.decreases && is_ghost_function(member) && i < member->lambda.parameters.count; i++) {
        TypeKind kind = member->lambda.parameters.items[i]->type->kind;
        if (kind == TYPE_INT || kind == TYPE_LIST || kind == TYPE_VARIANT)
            return i;
    }
    return NO_PARAMETER;
}

/* Counts through all choices of a parameter for each member, like an odometer. */
static bool next_combination(Decls group, size_t *measured)
{
    for (size_t i = 0; i < group.count; i++) {
        size_t next =
            measured[i] == NO_PARAMETER ? NO_PARAMETER : next_measurable(group.items[i], measured[i] + 1);
        measured[i] = next != NO_PARAMETER ? next : next_measurable(group.items[i], 0);
        if (next != NO_PARAMETER)
            return true;
    }
    return false;
}

static size_t count_unproved(Prover *prover, size_t enough)
{
    const GArray *calls = prover->descent->calls;
    size_t unproved = 0;
    for (guint i = 0; i < calls->len && unproved < enough; i++) {
        const RecursiveCall *call = &g_array_index(calls, RecursiveCall, i);
        Term *known = NULL, *goal = descends(prover, call, &known);
        unproved += !solver_proves(facts_add(call->path.facts, known), goal, EFFORT_BRIEF);
    }
    return unproved;
}

/* Every member's proof makes this same search, so all of them agree on the measures. */
static void choose_measures(Prover *prover)
{
    Decls group = prover->item->group;
    size_t *measured = prover->descent->measured, size = group.count * sizeof(size_t);
    size_t *best = arena_copy(terms_arena(), measured, size), fewest = SIZE_MAX;
    unsigned tries = 0;
    do {
        size_t unproved = count_unproved(prover, fewest);
        if (unproved < fewest) {
            fewest = unproved;
            memcpy(best, measured, size);
        }
    } while (fewest > 0 && ++tries < MOST_COMBINATIONS && next_combination(group, measured));
    memcpy(measured, best, size);
}

static ProofFault termination_fault(const Prover *prover, const RecursiveCall *call)
{
    const Lambda *lambda = &call->caller->lambda;
    size_t position = prover->descent->measured[position_in_group(prover->item, call->caller)];
    ProofFault fault = {CODE_TERMINATION, call->span,
                        .note = "a measure must be >= 0, and smaller at each recursive call"};
    if (lambda->decreases)
        fault.message = TEXT("the measure `%s` may not fall at this call", excerpt(lambda->decreases->span));
    else if (position != NO_PARAMETER)
        fault.message = TEXT("the parameter `%s` may not fall at this call, and `%s` has no `decreases`",
                             lambda->parameters.items[position]->name, lambda->name);
    else
        fault.message =
            TEXT("`%s` has no int, list or variant parameter that could fall at this call", lambda->name);
    return fault;
}

size_t *require_termination(Prover *prover)
{
    Decls group = prover->item->group;
    size_t *measured = g_new(size_t, group.count);
    Descent descent = {measured, .calls = array_new(sizeof(RecursiveCall))};
    prover->descent = KEEP(descent);
    prover->mode = PROVER_TERMINATION;
    Checkpoint checkpoint = checkpoint_take(prover);
    for (size_t i = 0; i < group.count; i++) {
        measured[i] = next_measurable(group.items[i], 0);
        if (is_ghost_function(group.items[i]))
            note_calls_of(prover, group.items[i]);
    }
    checkpoint_restore(prover, checkpoint);
    choose_measures(prover);
    for (guint i = 0; i < descent.calls->len; i++) {
        RecursiveCall *call = &g_array_index(descent.calls, RecursiveCall, i);
        Term *known = NULL, *goal = descends(prover, call, &known);
        path_assume(&call->path, known);
        if (call->caller == prover->item)
            oblige_quietly(&call->path, goal, termination_fault(prover, call));
    }
    return measured;
}

void descent_use(Prover *prover, const size_t *measured)
{
    Descent descent = {arena_copy(terms_arena(), measured, prover->item->group.count * sizeof(size_t)),
                       .member = prover->item};
    prover->descent = KEEP(descent);
}

void descent_start_at(Prover *prover, Env *env)
{
    if (prover->descent)
        prover->descent->env = env;
}

Term *descent_hypothesis_applies(Prover *prover, const Decl *decl, Env *env)
{
    if (!is_in_group(prover->item, decl))
        return term_bool(true);
    const Descent *descent = prover->descent;
    if (!descent || !descent->env)
        return term_bool(false);
    Term *known = NULL;
    Term *is_smaller =
        descends(prover, &(RecursiveCall){descent->member, decl, descent->env, .callee_env = env}, &known);
    return term_implies(known, is_smaller);
}

Tentative tentative_begin(const Path *path)
{
    return (Tentative){*path, checkpoint_take(path->prover)};
}

void tentative_end(Path *path, const Tentative *tentative)
{
    if (path->prover->mode == PROVER_TERMINATION && !is_evident_since(path->prover, tentative->checkpoint))
        *path = tentative->before;
}
