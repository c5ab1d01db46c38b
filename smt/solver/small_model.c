/* Counterexamples under the assumption that things are small, where finitely many laws say everything.
 * A contradiction found here proves nothing. */
#include "smt/solver/prefix.h"
#include "smt/solver/search.h"
#include "smt/solver/tweak.h"

enum { LINEAR_LIMIT = 300000, REAL_LIMIT = 30000, MOST_TURNS = 4, MOST_WORK = 20000 };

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

/* Whether another turn is worthwhile. */
static bool try_once(Search *search, Theory *theory, bool over_reals)
{
    g_auto(Check) check = over_reals ? search_check(search, theory, METHOD_REAL, REAL_LIMIT)
                                     : search_check(search, theory, METHOD_LINEAR, LINEAR_LIMIT);
    Valuation valuation = check_valuation(&check);
    return !search->model && check.solution &&
           (theory_pin(theory, &valuation) || theory_is_nonlinear(theory));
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
    for (int turn = 0; turn < MOST_TURNS; turn++)
        if (!try_once(&small, theory, turn % 2 == 1 && theory_is_nonlinear(theory)))
            break;
    search->work += small.work;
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

void search_smaller_model(Search *search, bool may_solve)
{
    static const long SIZES[] = {1, 2, 4, 12};
    if (!search->model->is_approximate)
        tweak_to_simplest(search->model, search->formulas, search->shown);
    search->work = 0;
    for (size_t i = 0; i < G_N_ELEMENTS(SIZES) && may_solve && search->work < MOST_WORK; i++) {
        if (shows_small_values(search, SIZES[i]))
            return;
        if (search_small_model(search, SIZES[i], true)) {
            if (!search->model->is_approximate)
                tweak_to_simplest(search->model, search->formulas, search->shown);
            return;
        }
    }
}
