#include "smt/solver/search.h"

#include "smt/solver/effort.h"

static bool is_settled(const SolverSearch *search)
{
    return search->contradiction || search->models.model;
}

/* Runs one check, and notes the contradiction or the model that it leads to. The caller clears the result. */
static Check search_check(SolverSearch *search, const Theory *theory, Method method, unsigned limit)
{
    Check check =
        engine_check(theory, method, (unsigned)MIN(limit + STEPS_PER_TERM * theory_size(theory), NO_LIMIT));
    search->contradiction = check.contradiction;
    search->has_given_up |= method == METHOD_REAL && theory->round == 1 && check.is_cut_short;
    note_check(&search->models, theory, method, &check);
    return check;
}

static bool settles(SolverSearch *search, const Theory *theory, Method method, unsigned limit)
{
    g_auto(Check) check = search_check(search, theory, method, limit);
    return is_settled(search);
}

/* Checks, each with the instances that the solution before it broke. */
static bool settles_in_turns(SolverSearch *search, Theory *theory, Method method, unsigned limit,
                             unsigned turns)
{
    for (;; turns--) {
        g_auto(Check) check = search_check(search, theory, method, limit);
        if (is_settled(search) || !check.solution || turns <= 1 || search->models.work > search->most_work)
            return is_settled(search);
        Valuation valuation = check_valuation(&check);
        bool has_added = method == METHOD_LINEAR && theory->round > 1 && theory_multiply(theory, &valuation);
        if (!theory_instantiate(theory, &valuation) && !has_added)
            return false;
    }
}

static bool settles_over_reals(SolverSearch *search, Theory *theory, unsigned limit)
{
    return theory_is_nonlinear(theory) &&
           settles_in_turns(search, theory, METHOD_REAL, limit,
                            theory_size(theory) < SMALL_THEORY ? REAL_CHECKS : 1);
}

/* Whether the round brought anything. */
static bool deepens(Theory *theory)
{
    size_t size = theory_size(theory);
    if (size < LARGEST_DEEPENED || theory->round == 0)
        theory_deepen(theory);
    return theory_size(theory) > size;
}

static Theory *theory_of(const SolverSearch *search, unsigned rounds)
{
    Theory *theory = theory_new(search->formulas, search->definitions);
    while (theory->round < rounds)
        theory_deepen(theory);
    return theory;
}

static void search_briefly(SolverSearch *search, Theory *theory)
{
    theory_deepen(theory);
    if (settles_in_turns(search, theory, METHOD_LINEAR, BRIEF_LIMIT, BRIEF_CHECKS) ||
        (theory_is_nonlinear(theory) && settles(search, theory, METHOD_REAL, BRIEF_REAL_LIMIT)))
        return;
    if (deepens(theory))
        settles_in_turns(search, theory, METHOD_LINEAR, BRIEF_LIMIT, BRIEF_CHECKS);
}

static bool settles_with_quantifiers(SolverSearch *search)
{
    g_autoptr(Theory) theory = theory_of(search, 1);
    return theory->terms[TERM_FORALL]->len > 0 &&
           settles(search, theory, METHOD_QUANTIFIED, QUANTIFIED_LIMIT);
}

/* Whether the goal has a `forall` and no product, so that nlsat is unlikely to help. */
static bool is_about_lists(const SolverSearch *search)
{
    Term *goal = terms_at(search->formulas, 0);
    return goal->has_forall && !has_any_kind(goal, KIND(TERM_PRODUCT) | KIND(TERM_INVERSE));
}

static bool finds_model(ModelSearch *search, const SolverRound *round)
{
    for (size_t i = 0; i < G_N_ELEMENTS(round->model_sizes) && round->model_sizes[i]; i++)
        if (search_small_model(search, round->model_sizes[i]))
            return true;
    return round->local_search && search_near_guess(search);
}

/* A theory that is too large to deepen stays in its round, so `theory->round` may lag behind i. */
static bool settles_in_rounds(SolverSearch *search, Theory *theory)
{
    size_t size = 0;
    for (size_t i = 0; i < G_N_ELEMENTS(ROUNDS) && (i < 2 || search->models.work < search->most_work); i++) {
        if (deepens(theory) || i == 0 || theory->terms[TERM_FORALL]->len > 0 || theory->deferred->len > 0) {
            if (settles_in_turns(search, theory, METHOD_LINEAR, LINEAR_LIMIT, ROUNDS[i].linear_checks))
                return true;
            bool is_due = theory_size(theory) > size && (theory->round > 2 || !is_about_lists(search));
            size = is_due ? theory_size(theory) : size;
            if (is_due && (ROUNDS[theory->round - 1].nlsat_at_any_size || size < SMALL_THEORY) &&
                settles_over_reals(search, theory, REAL_LIMIT))
                return true;
        }
        if (finds_model(&search->models, &ROUNDS[theory->round - 1]))
            return true;
    }
    return false;
}

/* Where the facts keep a range short, spelling it out is a proof. */
static bool settles_by_expansion(SolverSearch *search)
{
    g_autoptr(Theory) theory = theory_of(search, 1);
    size_t size = theory_size(theory);
    theory_expand(theory, LONGEST_EXPANSION);
    return theory_size(theory) > size && settles(search, theory, METHOD_LINEAR, LINEAR_LIMIT);
}

/* After each check, adds bounds on logarithms and powers that are exact at the values of its solution. */
static bool settles_by_pinning(SolverSearch *search)
{
    g_autoptr(Theory) theory = theory_of(search, 2);
    if (theory_is_complete(theory))
        return false;
    for (int turn = 0; turn < MOST_PINNINGS; turn++) {
        bool is_nonlinear = theory_is_nonlinear(theory);
        g_auto(Check) check =
            search_check(search, theory, is_nonlinear ? METHOD_REAL : METHOD_LINEAR, REAL_LIMIT);
        Valuation valuation = check_valuation(&check);
        if (is_settled(search) || !check.solution || !theory_pin(theory, &valuation))
            break;
    }
    return is_settled(search);
}

static void search_linear(SolverSearch *search, const Theory *theory)
{
    size_t choices = theory->terms[TERM_ITE]->len;
    if (choices > FEW_CHOICES && search->splits < MOST_SPLITS) {
        if (choices < MOST_CHOICES_GLANCED && settles(search, theory, METHOD_LINEAR, GLANCE_LIMIT))
            return;
        if (search_by_cases(search, theory))
            return;
    }
    settles(search, theory, theory_size(theory) < SMALL_THEORY ? METHOD_LINEAR : METHOD_EXACT, NO_LIMIT);
}

static void search_fully(SolverSearch *search, Theory *theory)
{
    if (theory_is_complete(theory) && !theory_is_nonlinear(theory)) {
        search_linear(search, theory);
        return;
    }
    if (settles_in_rounds(search, theory) || settles_with_quantifiers(search) || settles_by_pinning(search) ||
        settles_by_expansion(search) || search_small_model(&search->models, LAST_MODEL_SIZE))
        return;
    g_autoptr(Theory) shallow = theory_of(search, 1);
    if (search->splits < MOST_NONLINEAR_SPLITS && search->has_given_up && search_by_cases(search, shallow))
        return;
    if (theory_is_nonlinear(shallow) && !settles(search, shallow, METHOD_EXACT, EXACT_LIMIT))
        settles(search, shallow, METHOD_REAL, LAST_REAL_LIMIT);
}

void search_run(SolverSearch *search)
{
    search->models = (ModelSearch){
        .formulas = search->formulas, .definitions = search->definitions, .shown = search->shown};
    if (search->formulas->len == 0) {
        search->models.model = model_new(search->definitions);
        return;
    }
    g_autoptr(Theory) theory = theory_new(search->formulas, search->definitions);
    search->most_work = WORK_FOR_ROUNDS + WORK_PER_TERM * theory_size(theory);
    switch (search->effort) {
    case EFFORT_GLANCE:
        settles(search, theory, METHOD_LINEAR, GLANCE_LIMIT);
        break;
    case EFFORT_BRIEF:
        search_briefly(search, theory);
        break;
    case EFFORT_FULL:
        search_fully(search, theory);
        break;
    }
    if (search->models.model && search->shown)
        search_smaller_model(&search->models, theory->terms[TERM_ITE]->len <= MOST_CHOICES_SHRUNK);
}
