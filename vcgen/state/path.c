#include "vcgen/state/path.h"

#include "smt/halt.h"
#include "vcgen/state/heap.h"
#include "vcgen/state/step.h"

Path path_new(Prover *prover)
{
    Path path = {.prover = prover};
    if (prover->program->dialect == DIALECT_PGCL)
        path_assume(&path, term_at_most(term_int(0), prover->infinity));
    return path;
}

Path path_detached(Prover *prover)
{
    return (Path){.prover = prover, .mode = MODE_DETACHED};
}

Path path_for_term(const Path *path)
{
    Path reader = *path;
    reader.mode = MAX(path->mode, MODE_TERM);
    return reader;
}

Path path_for_probe(const Path *path, bool *missed_load)
{
    INSIST(path->mode != MODE_DETACHED);
    Path probe = *path;
    probe.mode = MODE_PROBE;
    probe.missed_load = missed_load;
    return probe;
}

Path path_within(const Path *outer)
{
    return (Path){
        .prover = outer->prover,
        .facts = outer->facts,
        .knowledge = outer->knowledge,
        .names = outer->names,
        .loop = outer->loop,
    };
}

void path_assume(Path *path, Term *fact)
{
    path->facts = facts_add(path->facts, fact);
}

bool path_is_absurd(const Path *path)
{
    return path->facts && path->facts->is_absurd;
}

bool path_proves(const Path *path, Term *goal)
{
    if (is_true(goal) || path_is_absurd(path))
        return true;
    if (is_false(goal) || path->mode == MODE_DETACHED)
        return false;
    gint64 start = g_get_monotonic_time();
    bool is_proved = solver_proves(path->facts, goal, EFFORT_GLANCE);
    path->prover->summary->solve_seconds += (double)(g_get_monotonic_time() - start) / G_USEC_PER_SEC;
    return is_proved;
}

Term *path_decide(const Path *path, Term *condition)
{
    if (is_false(condition))
        return condition;
    if (path_proves(path, condition))
        return term_bool(true);
    return path_proves(path, term_not(condition)) ? term_bool(false) : condition;
}

Term *path_settle(const Path *path, Term *term)
{
    if (term->kind == TERM_ITE) {
        Term *condition = path_decide(path, term->operands[0]);
        if (is_true(condition) || is_false(condition))
            return path_settle(path, term->operands[is_true(condition) ? 1 : 2]);
    } else if (term->kind == TERM_POLYNOMIAL) {
        Term *sum = term_number(term->number);
        for (size_t i = 0; i < term->count; i++) {
            Term *settled = path_settle(path, term->operands[i]);
            sum = term_add(sum, term_mul(term_number(term->coefficients[i]), settled));
        }
        return sum;
    }
    return term;
}

void path_name(Path *path, const Binding *binding, Term *value, bool is_state)
{
    NamedTerm name = {binding->name, value, binding->type, binding, is_state, path->names};
    path->names = KEEP(name);
}

void bind_parameters(Path *path, Env *env, const Lambda *lambda)
{
    const Bindings lists[] = {lambda->parameters, lambda->ghosts};
    for (size_t list = 0; list < G_N_ELEMENTS(lists); list++)
        for (size_t i = 0; i < lists[list].count; i++)
            path_name(path, lists[list].items[i], env_bind_fresh(env, lists[list].items[i]), true);
}

bool is_small_count(Term *term, size_t most, size_t *count)
{
    if (term->kind != TERM_NUMBER || term->sort != sort_int() || mpq_sgn(term->number) < 0 ||
        mpz_cmp_ui(mpq_numref(term->number), most) > 0)
        return false;
    *count = mpz_get_ui(mpq_numref(term->number));
    return true;
}

/* Adds to `merged` what `arm` has beyond `start`, under the arm's condition. */
static Knowledge *add_guarded(Knowledge *merged, Knowledge *arm, Knowledge *start, Term *condition)
{
    for (Knowledge *known = arm; known != start; known = known->earlier) {
        struct Knowledge guarded = *known;
        guarded.guard = term_and(condition, known->guard);
        guarded.earlier = merged;
        merged = KEEP(guarded);
    }
    return merged;
}

static Knowledge *merge_knowledge(Term *condition, Knowledge *start, Knowledge *then, Knowledge *otherwise)
{
    return add_guarded(add_guarded(start, then, start, condition), otherwise, start, term_not(condition));
}

HoleSolution *solutions_with(HoleSolution *earlier, const void *unknown, unsigned age, Term *value)
{
    Trie *values = trie_with(terms_arena(), earlier ? earlier->values : NULL, (uintptr_t)unknown, value);
    HoleSolution solution = {unknown, value, earlier, values, earlier ? MIN(age, earlier->least_age) : age};
    return KEEP(solution);
}

Term *solution_of(HoleSolution *solutions, const void *unknown)
{
    return solutions ? trie_get(solutions->values, (uintptr_t)unknown) : NULL;
}

static Term *solution_since(HoleSolution *solutions, HoleSolution *start, const void *unknown)
{
    for (HoleSolution *solution = solutions; solution != start; solution = solution->earlier)
        if (solution->unknown == unknown)
            return solution->value;
    return NULL;
}

/* An unknown solved on both arms becomes an `ite`. One that is open on an arm may have any value there, so it
 * takes the other arm's. */
static HoleSolution *merge_solutions(Term *condition, HoleSolution *start, HoleSolution *then,
                                     HoleSolution *otherwise)
{
    HoleSolution *merged = start;
    HoleSolution *arms[] = {then, otherwise};
    for (size_t arm = 0; arm < G_N_ELEMENTS(arms); arm++)
        for (HoleSolution *found = arms[arm]; found != start; found = found->earlier) {
            if (solution_since(merged, start, found->unknown))
                continue;
            Term *a = solution_since(then, start, found->unknown);
            Term *b = solution_since(otherwise, start, found->unknown);
            merged = solutions_with(merged, found->unknown, found->least_age,
                                    a && b ? term_ite(condition, a, b) : found->value);
        }
    return merged;
}

typedef struct {
    Path path;
    Facts *start;
    Term *value;
} ArmResult;

static ArmResult run_one_arm(const Path *path, Term *condition, bool holds, CaseRunner run_arm, void *data)
{
    ArmResult arm = {.path = *path};
    arm.path.steps = NULL;
    path_assume(&arm.path, holds ? condition : term_not(condition));
    arm.start = arm.path.facts;
    arm.value = run_arm(&arm.path, holds, data);
    return arm;
}

static void merge_states(Path *path, Term *condition, unsigned first_age, const ArmResult *then,
                         const ArmResult *otherwise)
{
    const Path *a = &then->path, *b = &otherwise->path;
    path_assume(path, term_implies(condition, facts_since(a->facts, then->start)));
    path_assume(path, term_or(condition, facts_since(b->facts, otherwise->start)));
    path->heap = heap_merge(condition, first_age, a->heap, b->heap);
    path->footprint = heap_merge(condition, first_age, a->footprint, b->footprint);
    path->knowledge = merge_knowledge(condition, path->knowledge, a->knowledge, b->knowledge);
    path->opened = merge_knowledge(condition, path->opened, a->opened, b->opened);
    path->solutions = merge_solutions(condition, path->solutions, a->solutions, b->solutions);
    path->witnesses = merge_solutions(condition, path->witnesses, a->witnesses, b->witnesses);
    path->follows_range_choice = a->follows_range_choice || b->follows_range_choice;
}

Term *by_cases(Path *path, Term *condition, const Label *label, CaseRunner run_arm, void *data)
{
    if (is_true(condition) || is_false(condition))
        return run_arm(path, is_true(condition), data);
    unsigned first_age = symbols_next_age();
    ArmResult then = run_one_arm(path, condition, true, run_arm, data);
    ArmResult otherwise = run_one_arm(path, condition, false, run_arm, data);
    g_assert(then.path.has_ended == otherwise.path.has_ended);

    unsigned choices = MAX(then.path.choices, otherwise.path.choices);
    path->has_ended = then.path.has_ended;
    step_branch(path, condition, then.path.steps, otherwise.path.steps, choices > path->choices, label);
    path->choices = choices;
    if (!path->has_ended)
        merge_states(path, condition, first_age, &then, &otherwise);
    return then.value && otherwise.value ? term_ite(condition, then.value, otherwise.value) : NULL;
}
