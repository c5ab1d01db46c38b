#include "smt/solver/search.h"

#include "smt/solver/model/local_search.h"
#include "smt/solver/model/readback.h"

/* In Z3's steps. */
enum {
    GLANCE_LIMIT = 20000,
    BRIEF_LIMIT = 100000,
    LINEAR_LIMIT = 1500000,
    REAL_LIMIT = 100000,
    LAST_REAL_LIMIT = 2000000,
    QUANTIFIED_LIMIT = 400000,
    EXACT_LIMIT = 60000,
    STEPS_PER_TERM = 200,
    NO_LIMIT = 2000000000,
};

enum {
    LAST_REAL_ROUND = 4,
    SMALL_THEORY = 1000,
    MOST_PINNINGS = 5,
    FEW_CHOICES = 12,
    MOST_SPLITS = 24,
    MOST_NONLINEAR_SPLITS = 4,
    WORK_FOR_ROUNDS = 150000,
    WORK_PER_TERM = 50,
    LARGEST_DEEPENED = 60000
};

static bool is_settled(const Search *search)
{
    return search->contradiction || search->model;
}

Check search_check(Search *search, const Theory *theory, Method method, unsigned limit)
{
    Check check = engine_check(theory, method, limit);
    search->work += theory_size(theory) * (method == METHOD_LINEAR ? 1 : 8);
    search->has_given_up |= method == METHOD_REAL && theory->round == 1 && check.is_cut_short;
    if (check.contradiction || !check.solution)
        return check;
    bool is_rounded = false;
    Model *model = read_model(theory, &check, &is_rounded);
    search->guess = model;
    if (model_satisfies(model, search->formulas)) {
        search->model = model;
    } else if (is_rounded && check.is_exact && theory_is_complete(theory) && !search->model) {
        model_make_approximate(model);
        search->model = model;
    }
    return check;
}

static unsigned scaled(const Theory *theory, unsigned limit)
{
    return (unsigned)MIN(limit + STEPS_PER_TERM * theory_size(theory), NO_LIMIT);
}

static bool settles(Search *search, const Theory *theory, Method method, unsigned limit)
{
    g_auto(Check) check = search_check(search, theory, method, scaled(theory, limit));
    search->contradiction = check.contradiction;
    return is_settled(search);
}

/* Checks, each with the instances that the solution before it broke. */
static bool settles_in_turns(Search *search, Theory *theory, Method method, unsigned limit, unsigned turns)
{
    for (;; turns--) {
        g_auto(Check) check = search_check(search, theory, method, scaled(theory, limit));
        search->contradiction = check.contradiction;
        if (is_settled(search) || !check.solution || turns <= 1 || search->work > search->most_work)
            return is_settled(search);
        Valuation valuation = check_valuation(&check);
        bool has_added = method == METHOD_LINEAR && theory->round > 1 && theory_multiply(theory, &valuation);
        if (!theory_instantiate(theory, &valuation) && !has_added)
            return false;
    }
}

static bool settles_over_reals(Search *search, Theory *theory, unsigned limit)
{
    return theory_is_nonlinear(theory) &&
           settles_in_turns(search, theory, METHOD_REAL, limit, theory_size(theory) < SMALL_THEORY ? 3 : 1);
}

static bool tweaks_guess(Search *search)
{
    if (search->guess && tweak_until_satisfied(search->guess, search->formulas))
        search->model = search->guess;
    return search->model;
}

/* The facts may force a long range, which the check of each guess has no time for. */
static bool confirms_guess(Search *search)
{
    if (!search->guess)
        return false;
    search->guess->is_patient = true;
    if (model_satisfies(search->guess, search->formulas))
        search->model = search->guess;
    else
        search->guess->is_patient = false;
    return search->model;
}

/* Whether the round brought anything. */
static bool deepens(Theory *theory)
{
    size_t size = theory_size(theory);
    if (size < LARGEST_DEEPENED || theory->round == 0)
        theory_deepen(theory);
    return theory_size(theory) > size;
}

static Theory *theory_of(const Search *search, unsigned rounds)
{
    Theory *theory = theory_new(search->formulas, search->definitions);
    while (theory->round < rounds)
        theory_deepen(theory);
    return theory;
}

static void search_briefly(Search *search, Theory *theory)
{
    theory_deepen(theory);
    if (settles_in_turns(search, theory, METHOD_LINEAR, BRIEF_LIMIT, 3) ||
        (theory_is_nonlinear(theory) && settles(search, theory, METHOD_REAL, BRIEF_LIMIT / 4)))
        return;
    if (deepens(theory))
        settles_in_turns(search, theory, METHOD_LINEAR, BRIEF_LIMIT, 3);
}

static bool settles_with_quantifiers(Search *search)
{
    g_autoptr(Theory) theory = theory_of(search, 1);
    return theory->terms[TERM_FORALL]->len > 0 &&
           settles(search, theory, METHOD_QUANTIFIED, QUANTIFIED_LIMIT);
}

/* Then the products in the facts are most likely beside the point. */
static bool is_about_lists(const Search *search)
{
    Term *goal = terms_at(search->formulas, 0);
    return goal->has_forall && !has_any_kind(goal, KIND(TERM_PRODUCT) | KIND(TERM_INVERSE));
}

static bool settles_in_rounds(Search *search, Theory *theory)
{
    static const unsigned TURNS[] = {4, 12, 12, 24, 24, 24};
    size_t size = 0;
    for (size_t i = 0; i < G_N_ELEMENTS(TURNS) && (i < 2 || search->work < search->most_work); i++) {
        if (deepens(theory) || i == 0 || theory->terms[TERM_FORALL]->len > 0 || theory->deferred->len > 0) {
            if (settles_in_turns(search, theory, METHOD_LINEAR, LINEAR_LIMIT, TURNS[i]))
                return true;
            bool is_due = theory_size(theory) > size && (theory->round > 2 || !is_about_lists(search));
            size = is_due ? theory_size(theory) : size;
            if (is_due && (theory->round <= LAST_REAL_ROUND || size < SMALL_THEORY) &&
                settles_over_reals(search, theory, REAL_LIMIT))
                return true;
        }
        if (theory->round == 2 && (search_small_model(search, 2) || search_small_model(search, 3)))
            return true;
        if (theory->round == 4 &&
            (search_small_model(search, 5) || tweaks_guess(search) || confirms_guess(search)))
            return true;
    }
    return false;
}

/* Where the facts keep a range short, spelling it out is a proof. */
static bool settles_by_expansion(Search *search)
{
    g_autoptr(Theory) theory = theory_of(search, 1);
    size_t size = theory_size(theory);
    theory_expand(theory, 10);
    return theory_size(theory) > size && settles(search, theory, METHOD_LINEAR, LINEAR_LIMIT);
}

/* Closes in on logarithms and powers from where the solutions put them. */
static bool settles_by_pinning(Search *search)
{
    g_autoptr(Theory) theory = theory_of(search, 2);
    if (theory_is_complete(theory))
        return false;
    for (int turn = 0; turn < MOST_PINNINGS; turn++) {
        bool is_nonlinear = theory_is_nonlinear(theory);
        g_auto(Check) check = search_check(search, theory, is_nonlinear ? METHOD_REAL : METHOD_LINEAR,
                                           scaled(theory, REAL_LIMIT));
        search->contradiction = check.contradiction;
        Valuation valuation = check_valuation(&check);
        if (is_settled(search) || !check.solution || !theory_pin(theory, &valuation))
            break;
    }
    return is_settled(search);
}

static void search_linear(Search *search, const Theory *theory)
{
    size_t choices = theory->terms[TERM_ITE]->len;
    if (choices > FEW_CHOICES && search->splits < MOST_SPLITS) {
        if (choices < 3 * FEW_CHOICES && settles(search, theory, METHOD_LINEAR, GLANCE_LIMIT))
            return;
        if (search_by_cases(search, theory))
            return;
    }
    settles(search, theory, theory_size(theory) < SMALL_THEORY ? METHOD_LINEAR : METHOD_EXACT, NO_LIMIT);
}

static void search_fully(Search *search, Theory *theory)
{
    if (theory_is_complete(theory) && !theory_is_nonlinear(theory)) {
        search_linear(search, theory);
        return;
    }
    if (settles_in_rounds(search, theory) || settles_with_quantifiers(search) || settles_by_pinning(search) ||
        settles_by_expansion(search) || search_small_model(search, 12))
        return;
    g_autoptr(Theory) shallow = theory_of(search, 1);
    if (search->splits < MOST_NONLINEAR_SPLITS && search->has_given_up && search_by_cases(search, shallow))
        return;
    if (theory_is_nonlinear(shallow) && !settles(search, shallow, METHOD_EXACT, EXACT_LIMIT))
        settles(search, shallow, METHOD_REAL, LAST_REAL_LIMIT);
}

void search_run(Search *search)
{
    if (search->formulas->len == 0) {
        search->model = model_new(search->definitions);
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
    if (search->model && search->shown)
        search_smaller_model(search, theory->terms[TERM_ITE]->len <= 8 * FEW_CHOICES);
}
