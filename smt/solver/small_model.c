/* Counterexamples under the assumption that things are small, where finitely many laws say everything.
 * A contradiction found here proves nothing. */
#include "smt/solver/laws.h"
#include "smt/solver/prefix.h"
#include "smt/solver/search.h"
#include "smt/solver/tweak.h"

enum { LINEAR_LIMIT = 300000, REAL_LIMIT = 30000, MOST_TURNS = 3, MOST_PINS = 40, MOST_STEPS = 200000 };

static Term *is_small(Term *term, long size)
{
    if (term->sort->kind == SORT_LIST)
        return is_at_most(term_length(term), size);
    return is_numeric(term->sort) ? is_between(term_int(-size), term, term_int(size)) : term_bool(true);
}

/* A constant that the problem itself gives is what it is. */
static void assume(Theory *theory, Term *smallness)
{
    if (smallness->kind != TERM_FALSE)
        theory_add(theory, ROLE_GIVEN, smallness);
}

static void assume_small_sizes(Theory *theory, long size)
{
    static const TermKind SIZED[] = {TERM_FORALL, TERM_SUM,    TERM_HARMONIC,
                                     TERM_POWER,  TERM_LENGTH, TERM_APPLY};
    for (size_t k = 0; k < G_N_ELEMENTS(SIZED); k++) {
        const Terms *terms = theory->terms[SIZED[k]];
        for (size_t i = 0, count = terms->len; i < count; i++) {
            Term *term = terms_at(terms, i);
            if (term_is_binder(term))
                assume(theory, is_at_most(binder_span(term), size));
            else if (term->kind == TERM_LENGTH)
                assume(theory, is_at_most(term, size));
            else if (term->kind != TERM_APPLY)
                assume(theory, is_at_most(term->operands[term->count - 1], size + 1));
            else if (term->symbol->define && !is_prefix(term->symbol))
                for (size_t j = 0; j < term->count; j++)
                    assume(theory, is_small(term->operands[j], size));
        }
    }
}

/* Adds laws that make logarithms and products exact at the point where the solution has them. */
static bool pin_to_solution(Theory *theory, const Check *check)
{
    size_t size = theory_size(theory);
    bool is_rounded = false;
    const Terms *lns = theory->terms[TERM_LN];
    for (size_t i = 0, count = MIN(lns->len, MOST_PINS); i < count; i++)
        if (terms_at(lns, i)->age > 0)
            pin_ln(theory, terms_at(lns, i), check_value(check, terms_at(lns, i)->operands[0], &is_rounded));
    const Terms *products = theory->terms[TERM_PRODUCT];
    for (size_t i = 0, count = MIN(products->len, MOST_PINS); i < count; i++) {
        Term *factor = terms_at(products, i)->operands[0];
        pin_product(theory, terms_at(products, i), factor, check_value(check, factor, &is_rounded));
    }
    theory_settle(theory);
    return theory_size(theory) > size;
}

/* Whether another turn is worthwhile. */
static bool try_once(Search *search, Theory *theory)
{
    g_auto(Check) linear = search_check(search, theory, METHOD_LINEAR, LINEAR_LIMIT);
    if (search->model || !linear.solution)
        return false;
    if (!theory_is_nonlinear(theory))
        return pin_to_solution(theory, &linear);
    g_auto(Check) real = search_check(search, theory, METHOD_REAL, REAL_LIMIT);
    return !search->model && !real.contradiction && pin_to_solution(theory, real.is_exact ? &real : &linear);
}

bool search_small_model(Search *search, long size, bool bounds_shown)
{
    g_autoptr(Theory) theory = theory_new(search->formulas, search->definitions);
    assume_small_sizes(theory, size);
    for (size_t i = 0; bounds_shown && i < search->shown->len; i++)
        assume(theory, is_small(terms_at(search->shown, i), size));
    theory_deepen(theory);
    theory_expand(theory, size);
    Search small = {.formulas = search->formulas};
    for (int turn = 0; turn < MOST_TURNS && try_once(&small, theory); turn++)
        continue;
    if (small.guess && !search->model)
        search->guess = small.guess;
    if (small.model && (!search->model || !small.model->is_approximate))
        search->model = small.model;
    return small.model;
}

static bool shows_small_values(const Search *search, long size)
{
    for (size_t i = 0; i < search->shown->len; i++)
        if (model_value(search->model, is_small(terms_at(search->shown, i), size))->kind != TERM_TRUE)
            return false;
    return true;
}

void search_smaller_model(Search *search)
{
    static const long SIZES[] = {1, 2, 4, 12};
    if (!search->model->is_approximate)
        tweak_to_simplest(search->model, search->formulas, search->shown);
    for (size_t i = 0; i < G_N_ELEMENTS(SIZES) && search->model->steps < MOST_STEPS; i++) {
        if (shows_small_values(search, SIZES[i]))
            return;
        if (search_small_model(search, SIZES[i], true)) {
            if (!search->model->is_approximate)
                tweak_to_simplest(search->model, search->formulas, search->shown);
            return;
        }
    }
}
