/* a loop:  a call, with the invariant as its contract; and one round keeps the invariant.
 *
 *     I >= need of (if guard then (body;; give up I) else give up what holds after the loop)
 *
 * The state of a loop is its index, the contents of the added cells that change, and the invariant's names.
 */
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
    Claim *claim;
    bool guard_only_loads, guard_is_free;
} Looping;

static bool has_ensures(const Loop *loop)
{
    return loop->ensures.formula != NULL;
}

static const Assertion *exit_clause(const Loop *loop)
{
    return has_ensures(loop) ? &loop->ensures : &loop->invariant;
}

/* A guard that costs or samples may have spent the invariant's potential by the time it says no. */
static bool exit_has_potential(const Looping *looping)
{
    return has_ensures(looping->loop) ||
           (looping->guard_only_loads && looping->guard_is_free && !looping->loop->covers_rest);
}

static Env *env_at(const Looping *looping, Term *index, GPtrArray *state)
{
    Env *env = env_within(looping->outer_env);
    if (index) {
        env_bind(env, looping->loop->index, index);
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

static Heap *take_added(Path *path, Looping *looping, const GArray *added, GPtrArray *state)
{
    GPtrArray *contents = pointers_new();
    Heap *cells = added_cells_take(path, added, looping->loop, contents);
    for (guint i = 0; i < added->len; i++) {
        AddedCell *cell = added_for(looping->added, g_array_index(added, AddedCell, i).variable);
        if (cell && cell->kept_content &&
            !path_proves(path, term_equal(contents->pdata[i], cell->kept_content))) {
            cell->kept_content = NULL;
            looping->saw_change = true;
        }
        if (!cell || !cell->kept_content)
            g_ptr_array_add(state, contents->pdata[i]);
    }
    return cells;
}

static void finish_round(Path *path, Term *value, const void *data)
{
    (void)value;
    Looping *looping = (Looping *)data;
    const Loop *loop = looping->loop;
    path->names = looping->claim->names;
    path->depth = 0;
    GPtrArray *state = pointers_new();
    Env *env = env_at(looping, looping->index ? term_add(looping->index, term_int(1)) : NULL, state);
    Heap *cells = take_added(path, looping, looping->added, state);
    Blame blame = {CODE_INVARIANT, .message = "a round of the loop may not keep its invariant"};
    Term *potential = give_up(path, env, &loop->invariant, (Reading){SIGNS_PROVED, cells}, blame);
    add_names_to_state(state, env, &loop->invariant);
    Label label = {looping->claim->span, "the next round", .verb = "requires"};
    step_end(path, STEP_REPEAT, potential, (Term *const *)state->pdata, label);
}

static void leave(Path *path, Looping *looping)
{
    const Loop *loop = looping->loop;
    const Assertion *clause = exit_clause(loop);
    GPtrArray *state = pointers_new();
    Env *env = env_at(looping, looping->index, state);
    if (has_ensures(loop))
        looping->added_at_exit = cells_to_add(path, env, loop, clause);
    Heap *cells = take_added(path, looping, looping->added_at_exit, state);
    Blame blame =
        has_ensures(loop)
            ? (Blame){CODE_POSTCONDITION, .message = "the postcondition of the loop may not hold"}
            : (Blame){CODE_INVARIANT, .message = "the guard of the loop may not keep its invariant"};
    Reading reading = {exit_has_potential(looping) ? SIGNS_PROVED : SIGNS_DROPPED, cells};
    Term *potential = give_up(path, env, clause, reading, blame);
    add_names_to_state(state, env, clause);
    Label label = {potential_span(clause, loop->keyword), "the loop ends and", .verb = "must leave"};
    step_end(path, loop->covers_rest ? STEP_EXIT : STEP_END, potential, (Term *const *)state->pdata, label);
}

static Term *go_on_or_leave(Path *path, bool goes_on, void *data)
{
    Looping *looping = data;
    predicates_open_evident(path);
    if (goes_on)
        run(path, looping->env, looping->loop->body, &(Ending){finish_round, looping});
    else
        leave(path, looping);
    return NULL;
}

static Term *evaluate_guard(Path *path, Looping *looping)
{
    const Prover *prover = path->prover;
    size_t effects = prover->effects, charges = prover->charges;
    const Expr *guard = looping->loop->guard;
    Term *holds = guard ? evaluate(path, looping->env, guard) : term_less(looping->index, looping->to);
    looping->guard_only_loads = prover->effects == effects;
    looping->guard_is_free = prover->charges == charges;
    return holds;
}

static Term *last_index(const Path *path, const Looping *looping)
{
    return path_settle(path, term_max(looping->from, looping->to));
}

typedef struct {
    const Claim *claim;
    bool found;
} UnnamedSearch;

static Term *note_unnamed(const Symbol *symbol, Term *const *arguments, void *data)
{
    (void)arguments;
    UnnamedSearch *search = data;
    size_t i = 0;
    while (i < search->claim->state_size && search->claim->state[i]->symbol != symbol)
        i++;
    search->found |= i == search->claim->state_size;
    return NULL;
}

static void describe_round(Claim *claim, Moment start, const GPtrArray *state)
{
    claim->is_round = true;
    claim->first_age = start.age;
    claim->state_size = state->len;
    claim->state = (Term *const *)state->pdata;
    Term *facts = facts_since(claim->facts, start.facts);
    UnnamedSearch search = {claim, false};
    term_rewrite(facts, start.age, note_unnamed, &search);
    claim->unnamed_state = search.found ? facts : NULL;
}

static void run_round(const Path *outer, Looping *looping)
{
    const Loop *loop = looping->loop;
    Path path = path_within(outer);
    path.loop = loop;
    Moment start = moment_now(&path);
    GPtrArray *state = pointers_new();
    looping->index = loop->index ? term_fresh(loop->index->name, sort_int()) : NULL;
    looping->env = env_at(looping, looping->index, state);
    if (looping->index) {
        path_assume(&path, term_at_most(looping->from, looping->index));
        path_assume(&path, term_at_most(looping->index, last_index(outer, looping)));
        path_name(&path, loop->index, looping->index, true);
    }
    Heap *cells = added_cells_hold(&path, looping->added, state);
    Term *provided = receive(&path, looping->env, &loop->invariant, (Reading){SIGNS_TRUSTED, cells});
    add_names_to_state(state, looping->env, &loop->invariant);
    name_bound(&path, looping->env, loop->invariant.names, true);

    looping->claim =
        claim_open(&path, potential_span(&loop->invariant, loop->keyword), "a round of the loop", provided);
    looping->claim->clause = &loop->invariant;
    describe_round(looping->claim, start, state);
    predicates_open_evident(&path);
    Label label = loop->guard ? (Label){.span = loop->guard->span}
                              : (Label){loop->keyword,
                                        .text = TEXT("%s < %s", loop->index->name, excerpt(loop->to->span))};
    by_cases(&path, evaluate_guard(&path, looping), &label, go_on_or_leave, looping);
    looping->claim->steps = path.steps;
}

/* Runs the round as if no added cell changed, and again for as long as one more turns out to. */
static void prove_round(const Path *outer, Looping *looping)
{
    for (;;) {
        Trial trial = trial_begin(outer->prover);
        looping->saw_change = false;
        run_round(outer, looping);
        if (!looping->saw_change)
            return;
        trial_undo(outer->prover, trial);
    }
}

static void enter(Path *path, Looping *looping)
{
    const Loop *loop = looping->loop;
    GPtrArray *contents = pointers_new();
    Env *env = env_at(looping, looping->from, pointers_new());
    looping->added_at_exit = looping->added = cells_to_add(path, env, loop, &loop->invariant);
    Heap *cells = added_cells_take(path, looping->added, loop, contents);
    for (guint i = 0; i < contents->len; i++)
        g_array_index(looping->added, AddedCell, i).kept_content = contents->pdata[i];
    Blame blame = {CODE_INVARIANT, .message = "the invariant may not hold when the loop starts"};
    Term *potential = give_up(path, env, &loop->invariant, (Reading){SIGNS_PROVED, cells}, blame);
    step_pay(path, potential,
             (Label){potential_span(&loop->invariant, loop->keyword), "the invariant", .verb = "requires",
                     .annotation.loop = loop});
}

/* A guard that only loads held cells would say the same again. */
static void assume_guard_fails(Path *path, const Looping *looping, Env *env)
{
    Prover *prover = path->prover;
    Path again = *path;
    Trial trial = trial_begin(prover);
    size_t effects = prover->effects;
    Term *holds = evaluate(&again, env, looping->loop->guard);
    if (prover->effects != effects) {
        trial_undo(prover, trial);
        return;
    }
    path->facts = facts_add(again.facts, term_not(holds));
    heap_claim_used(path, again.heap);
}

/* Receives what holds after the loop, and returns its potential. */
static Term *come_out(Path *path, const Looping *looping, GPtrArray *state)
{
    const Loop *loop = looping->loop;
    const Assertion *clause = exit_clause(loop);
    for (guint i = 0; i < looping->added_at_exit->len; i++) {
        AddedCell *cell = &g_array_index(looping->added_at_exit, AddedCell, i);
        const AddedCell *at_entry = added_for(looping->added, cell->variable);
        cell->kept_content = at_entry ? at_entry->kept_content : NULL;
    }
    Env *env = env_at(looping, loop->index ? last_index(path, looping) : NULL, state);
    Heap *cells = added_cells_hold(path, looping->added_at_exit, state);
    Term *potential = receive(path, env, clause,
                              (Reading){exit_has_potential(looping) ? SIGNS_TRUSTED : SIGNS_DROPPED, cells});
    add_names_to_state(state, env, clause);
    if (loop->guard && looping->guard_only_loads && !has_ensures(loop))
        assume_guard_fails(path, looping, env);
    return potential;
}

Term *rule_loop(Path *path, Env *env, const Expr *expr)
{
    const Loop *loop = expr->loop;
    Prover *prover = path->prover;
    Looping looping = {loop, .outer_env = env};
    if (loop->index) {
        looping.to = evaluate(path, env, loop->to);
        looping.from = evaluate(path, env, loop->from);
    }
    prover->effects++;
    if (path->is_ghost)
        refuse(prover, loop->keyword, "a loop cannot be part of a term or of ghost code");
    if (path_is_absurd(path))
        return unit_value(prover);
    enter(path, &looping);
    prove_round(path, &looping);

    Moment before = moment_now(path);
    GPtrArray *state = pointers_new();
    Term *left = come_out(path, &looping, state);
    if (loop->covers_rest) {
        looping.claim->state_after = (Term *const *)state->pdata;
        step_add(path, (struct Step){STEP_LOOP, .claim = looping.claim});
    } else {
        g_ptr_array_add(prover->claims, looping.claim);
        step_receive(path, before, left, false,
                     (Label){loop->keyword, "the loop ends", .verb = "and leaves", .annotation.loop = loop});
    }
    abstract_since(prover, before, (Annotation){.loop = loop});
    predicates_open_evident(path);
    return unit_value(prover);
}
