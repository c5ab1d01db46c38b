/* A loop is a recursive function whose contract is the invariant I, proved by Löb induction (see call.c):
 *
 *   {I} guard {b. R(b)},  {R(true)} body {I},  R(false) -* E  ==>  {I} while guard do body {E}
 *
 * E is the loop's `ensures`, or else I. Where the loop stands, it is a call: give up I, and receive E.
 * One round is a claim of its own:  need of the round <= the potential of I. Entering the body costs the
 * event `round`.
 *
 * The state of a loop is its index, the contents of the added cells that change (see loop_cells.h), and the
 * invariant's names. Backward half: need_of_repeat, need_of_exit and induction.c. */
#include "vcgen/assertions/assertion.h"
#include "vcgen/assertions/predicate.h"
#include "vcgen/rules/loop_cells.h"
#include "vcgen/rules/rules.h"

typedef struct {
    const Loop *loop;
    Env *outer_env;
    Term *from, *to; /* of a `for` */
    GArray *added;   /* to the invariant */
    GArray *added_at_exit;
    bool saw_change; /* in a cell that was thought to keep its content */

    /* Of the round that is being run. */
    Env *env;
    Term *index;
    BoundClaim *claim;
    bool guard_only_loads, guard_is_free;
} LoopProof;

static bool has_ensures(const Loop *loop)
{
    return loop->ensures.formula != NULL;
}

static const Assertion *exit_clause(const Loop *loop)
{
    return has_ensures(loop) ? &loop->ensures : &loop->invariant;
}

/* A guard that costs or samples may have spent the invariant's potential by the time it is false. */
static bool exit_has_potential(const LoopProof *proof)
{
    return has_ensures(proof->loop) ||
           (proof->guard_only_loads && proof->guard_is_free && !proof->loop->covers_rest);
}

static Env *env_at(const LoopProof *proof, Term *index, GPtrArray *state)
{
    Env *env = env_within(proof->outer_env);
    if (index) {
        env_bind(env, proof->loop->index, index);
        g_ptr_array_add(state, (void *)index);
    }
    return env;
}

static void add_names_to_state(GPtrArray *state, const Env *env, const Assertion *clause)
{
    for (size_t i = 0; i < clause->names.count; i++)
        g_ptr_array_add(state, (void *)env_value(env, clause->names.items[i]));
}

static AddedCell *added_for(const GArray *added, const Binding *variable)
{
    for (guint i = 0; i < added->len; i++)
        if (g_array_index(added, AddedCell, i).variable == variable)
            return &g_array_index(added, AddedCell, i);
    return NULL;
}

static Heap *take_added(Path *path, LoopProof *proof, const GArray *added, GPtrArray *state)
{
    GPtrArray *contents = pointers_new();
    Heap *cells = added_cells_take(path, added, proof->loop, contents);
    for (guint i = 0; i < added->len; i++) {
        AddedCell *cell = added_for(proof->added, g_array_index(added, AddedCell, i).variable);
        if (cell && cell->kept_content &&
            !path_proves(path, term_equal(contents->pdata[i], cell->kept_content))) {
            cell->kept_content = NULL;
            proof->saw_change = true;
        }
        if (!cell || !cell->kept_content)
            g_ptr_array_add(state, contents->pdata[i]);
    }
    return cells;
}

static void finish_round(Path *path, Term *value, const void *data)
{
    (void)value;
    LoopProof *proof = (LoopProof *)data;
    const Loop *loop = proof->loop;
    path->names = proof->claim->names;
    path->depth = 0;
    GPtrArray *state = pointers_new();
    Env *env = env_at(proof, proof->index ? term_add(proof->index, term_int(1)) : NULL, state);
    Heap *cells = take_added(path, proof, proof->added, state);
    Blame blame = {CODE_INVARIANT, .message = "a round of the loop may not keep its invariant"};
    Term *potential = give_up(path, env, &loop->invariant, (ExchangeOptions){SIGNS_PROVED, cells}, blame);
    add_names_to_state(state, env, &loop->invariant);
    Label label = {proof->claim->span, "the next round", .verb = "requires"};
    step_end(path, STEP_REPEAT, potential, (Term *const *)state->pdata, label);
}

static void leave(Path *path, LoopProof *proof)
{
    const Loop *loop = proof->loop;
    const Assertion *clause = exit_clause(loop);
    GPtrArray *state = pointers_new();
    Env *env = env_at(proof, proof->index, state);
    if (has_ensures(loop))
        proof->added_at_exit = cells_to_add(path, env, loop, clause);
    Heap *cells = take_added(path, proof, proof->added_at_exit, state);
    Blame blame =
        has_ensures(loop)
            ? (Blame){CODE_POSTCONDITION, .message = "the postcondition of the loop may not hold"}
            : (Blame){CODE_INVARIANT, .message = "the guard of the loop may not keep its invariant"};
    ExchangeOptions options = {exit_has_potential(proof) ? SIGNS_PROVED : SIGNS_DROPPED, cells};
    Term *potential = give_up(path, env, clause, options, blame);
    add_names_to_state(state, env, clause);
    Label label = {potential_span(clause, loop->keyword), "the loop ends and", .verb = "must leave"};
    step_end(path, loop->covers_rest ? STEP_EXIT : STEP_END, potential, (Term *const *)state->pdata, label);
}

static Term *go_on_or_leave(Path *path, bool goes_on, void *data)
{
    LoopProof *proof = data;
    predicates_open_evident(path);
    if (goes_on) {
        step_charge(path, EVENT_ROUND, term_int(1), proof->loop->keyword);
        run(path, proof->env, proof->loop->body, &(Continuation){finish_round, proof});
    } else {
        leave(path, proof);
    }
    return NULL;
}

static Term *evaluate_guard(Path *path, LoopProof *proof)
{
    const Prover *prover = path->prover;
    size_t effects = prover->effects, charges = prover->charges;
    const Expr *guard = proof->loop->guard;
    Term *holds = guard ? evaluate(path, proof->env, guard) : term_less(proof->index, proof->to);
    proof->guard_only_loads = prover->effects == effects;
    proof->guard_is_free = prover->charges == charges;
    return holds;
}

static Term *last_index(const Path *path, const LoopProof *proof)
{
    return path_settle(path, term_max(proof->from, proof->to));
}

typedef struct {
    const BoundClaim *claim;
    bool found;
} UnnamedScan;

static Term *note_unnamed(const Symbol *symbol, Term *const *arguments, void *data)
{
    (void)arguments;
    UnnamedScan *scan = data;
    size_t i = 0;
    while (i < scan->claim->state_size && scan->claim->state[i]->symbol != symbol)
        i++;
    scan->found |= i == scan->claim->state_size;
    return NULL;
}

/* Symbols of age >= start.age belong to one round. Those that are not in `state`, such as a `_` of the
 * invariant, are its unnamed state. */
static void describe_round(BoundClaim *claim, Moment start, const GPtrArray *state)
{
    claim->is_round = true;
    claim->first_age = start.age;
    claim->state_size = state->len;
    claim->state = (Term *const *)state->pdata;
    Term *facts = facts_since(claim->facts, start.facts);
    UnnamedScan scan = {claim, false};
    term_rewrite(facts, start.age, note_unnamed, &scan);
    claim->unnamed_state = scan.found ? facts : NULL;
}

static void run_round(const Path *outer, LoopProof *proof)
{
    const Loop *loop = proof->loop;
    Path path = path_within(outer);
    path.loop = loop;
    Moment start = moment_now(&path);
    GPtrArray *state = pointers_new();
    proof->index = loop->index ? term_fresh(loop->index->name, sort_int()) : NULL;
    proof->env = env_at(proof, proof->index, state);
    if (proof->index) {
        path_assume(&path, term_at_most(proof->from, proof->index));
        path_assume(&path, term_at_most(proof->index, last_index(outer, proof)));
        path_name(&path, loop->index, proof->index, true);
    }
    Heap *cells = added_cells_hold(&path, proof->added, state);
    Term *provided = receive(&path, proof->env, &loop->invariant, (ExchangeOptions){SIGNS_TRUSTED, cells});
    add_names_to_state(state, proof->env, &loop->invariant);
    name_bound(&path, proof->env, loop->invariant.names, true);

    proof->claim =
        claim_open(&path, potential_span(&loop->invariant, loop->keyword), "a round of the loop", provided);
    proof->claim->clause = &loop->invariant;
    describe_round(proof->claim, start, state);
    predicates_open_evident(&path);
    Label label = loop->guard ? (Label){.span = loop->guard->span}
                              : (Label){loop->keyword,
                                        .text = TEXT("%s < %s", loop->index->name, excerpt(loop->to->span))};
    by_cases(&path, evaluate_guard(&path, proof), &label, go_on_or_leave, proof);
    proof->claim->steps = path.steps;
}

/* Assumes that each added cell keeps its content. If the round changes one, drops that assumption and starts
 * over. */
static void prove_round(const Path *outer, LoopProof *proof)
{
    for (;;) {
        Checkpoint checkpoint = checkpoint_take(outer->prover);
        proof->saw_change = false;
        run_round(outer, proof);
        if (!proof->saw_change)
            return;
        checkpoint_restore(outer->prover, checkpoint);
    }
}

static void enter(Path *path, LoopProof *proof)
{
    const Loop *loop = proof->loop;
    GPtrArray *contents = pointers_new();
    Env *env = env_at(proof, proof->from, pointers_new());
    proof->added_at_exit = proof->added = cells_to_add(path, env, loop, &loop->invariant);
    Heap *cells = added_cells_take(path, proof->added, loop, contents);
    for (guint i = 0; i < contents->len; i++)
        g_array_index(proof->added, AddedCell, i).kept_content = contents->pdata[i];
    Blame blame = {CODE_INVARIANT, .message = "the invariant may not hold when the loop starts"};
    Term *potential = give_up(path, env, &loop->invariant, (ExchangeOptions){SIGNS_PROVED, cells}, blame);
    step_pay(path, potential,
             (Label){potential_span(&loop->invariant, loop->keyword), "the invariant", .verb = "requires",
                     .annotation.loop = loop});
}

/* A guard that only loads held cells has the same value if it is run again, so it is false after the loop. */
static void assume_guard_fails(Path *path, const LoopProof *proof, Env *env)
{
    Prover *prover = path->prover;
    Path again = *path;
    Checkpoint checkpoint = checkpoint_take(prover);
    size_t effects = prover->effects;
    Term *holds = evaluate(&again, env, proof->loop->guard);
    if (prover->effects != effects) {
        checkpoint_restore(prover, checkpoint);
        return;
    }
    path->facts = facts_add(again.facts, term_not(holds));
    heap_adopt_used(path, again.heap);
}

/* Receives what holds after the loop, and returns its potential. */
static Term *receive_exit(Path *path, const LoopProof *proof, GPtrArray *state)
{
    const Loop *loop = proof->loop;
    const Assertion *clause = exit_clause(loop);
    for (guint i = 0; i < proof->added_at_exit->len; i++) {
        AddedCell *cell = &g_array_index(proof->added_at_exit, AddedCell, i);
        const AddedCell *at_entry = added_for(proof->added, cell->variable);
        cell->kept_content = at_entry ? at_entry->kept_content : NULL;
    }
    Env *env = env_at(proof, loop->index ? last_index(path, proof) : NULL, state);
    Heap *cells = added_cells_hold(path, proof->added_at_exit, state);
    Term *potential =
        receive(path, env, clause,
                (ExchangeOptions){exit_has_potential(proof) ? SIGNS_TRUSTED : SIGNS_DROPPED, cells});
    add_names_to_state(state, env, clause);
    if (loop->guard && proof->guard_only_loads && !has_ensures(loop))
        assume_guard_fails(path, proof, env);
    return potential;
}

Term *rule_loop(Path *path, Env *env, const Expr *expr)
{
    const Loop *loop = expr->loop;
    Prover *prover = path->prover;
    LoopProof proof = {loop, .outer_env = env};
    if (loop->index) {
        proof.to = evaluate(path, env, loop->to);
        proof.from = evaluate(path, env, loop->from);
    }
    prover->effects++;
    if (!path_runs_program(path))
        refuse(prover, loop->keyword, "a loop cannot be part of a term or of ghost code");
    if (path_is_absurd(path))
        return unit_value(prover);
    enter(path, &proof);
    prove_round(path, &proof);

    Moment before = moment_now(path);
    GPtrArray *state = pointers_new();
    Term *left = receive_exit(path, &proof, state);
    if (loop->covers_rest) {
        proof.claim->state_after = (Term *const *)state->pdata;
        step_add(path, (struct Step){STEP_LOOP, .claim = proof.claim});
    } else {
        g_ptr_array_add(prover->claims, proof.claim);
        step_receive(path, before, left, false,
                     (Label){loop->keyword, "the loop ends", .verb = "and leaves", .annotation.loop = loop});
    }
    havoc_since(prover, before, (Annotation){.loop = loop});
    predicates_open_evident(path);
    return unit_value(prover);
}
