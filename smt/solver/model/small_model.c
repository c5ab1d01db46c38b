/* Counterexamples under the assumption that things are small, where finitely many laws say everything.
 * A contradiction found here proves nothing. */
#include "smt/solver/laws/prefix.h"
#include "smt/solver/model/local_search.h"
#include "smt/solver/search.h"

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

/* `wishes` are further assumptions. */
static bool search_with_wishes(Search *search, long size, Term *wishes)
{
    g_autoptr(Theory) theory = theory_new(search->formulas, search->definitions);
    assume_small_sizes(theory, size);
    assume(theory, wishes);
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

bool search_small_model(Search *search, long size)
{
    return search_with_wishes(search, size, term_bool(true));
}

static Term *shown_are_small(const Search *search, long size, bool may_be_negative)
{
    g_autoptr(GPtrArray) wishes = g_ptr_array_new();
    for (size_t i = 0; i < search->shown->len; i++) {
        Term *term = terms_at(search->shown, i);
        Term *wish = is_small(term, size);
        if (is_numeric(term->sort) && !may_be_negative)
            wish = term_and(wish, is_at_least(term, 0));
        terms_add(wishes, wish);
    }
    return term_all(wishes->len, terms_items(wishes));
}

static void simplify_by_evaluation(Search *search, Term *wishes)
{
    g_autoptr(GPtrArray) formulas = g_ptr_array_copy((Terms *)search->formulas, NULL, NULL);
    terms_add(formulas, wishes);
    if (!search->model->is_approximate)
        tweak_to_simplest(search->model, formulas, search->shown);
}

void search_smaller_model(Search *search, bool may_solve)
{
    static const struct {
        long size;
        bool may_be_negative;
    } TRIES[] = {{1, false}, {2, false}, {4, false}, {1, true}, {2, true}, {4, true}, {12, true}};
    simplify_by_evaluation(search, term_bool(true));
    search->work = 0;
    for (size_t i = 0; i < G_N_ELEMENTS(TRIES) && may_solve && search->work < MOST_WORK; i++) {
        Term *wishes = shown_are_small(search, TRIES[i].size, TRIES[i].may_be_negative);
        if (model_value(search->model, wishes)->kind == TERM_TRUE)
            return;
        if (wishes->kind != TERM_FALSE && search_with_wishes(search, TRIES[i].size, wishes)) {
            simplify_by_evaluation(search, wishes);
            return;
        }
    }
}
