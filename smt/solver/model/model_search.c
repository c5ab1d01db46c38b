#include "smt/solver/model/model_search.h"

#include "smt/solver/effort.h"
#include "smt/solver/model/local_search.h"
#include "smt/solver/model/readback.h"

void note_check(ModelSearch *search, const Theory *theory, Method method, const Check *check)
{
    search->work += theory_size(theory) * (method == METHOD_LINEAR ? 1 : NONLINEAR_WORK);
    if (check->is_unsat || !check->solution)
        return;
    bool is_rounded = false;
    Model *model = read_model(theory, search->definitions, check, &is_rounded);
    search->guess = model;
    if (model_satisfies(model, search->formulas)) {
        search->model = model;
    } else if (is_rounded && check->is_exact && theory_is_complete(theory) && !search->model) {
        model_make_approximate(model);
        search->model = model;
    }
}

/* Checks the guess again with more fuel, since the facts may force a long range. */
static bool confirms_guess(ModelSearch *search)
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

bool search_near_guess(ModelSearch *search)
{
    if (search->guess && local_search_satisfy(search->guess, search->formulas))
        search->model = search->guess;
    return search->model || confirms_guess(search);
}

/* Small models: where ranges and lists are assumed to be short, finitely many laws fix every term. */

static Term *is_small(Term *term, long size)
{
    if (term->sort->kind == SORT_LIST)
        return is_at_most(term_length(term), size);
    return is_numeric(term->sort) ? is_between(term_int(-size), term, term_int(size)) : term_bool(true);
}

/* Skips an assumption that simplifies to false, such as "100 <= size". */
static void assume(Theory *theory, Term *smallness)
{
    if (smallness->kind != TERM_FALSE)
        theory_assume(theory, smallness);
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
static bool try_once(ModelSearch *search, Theory *theory, bool over_reals)
{
    Method method = over_reals ? METHOD_REAL : METHOD_LINEAR;
    g_auto(Check) check = engine_check(theory, method, over_reals ? SMALL_REAL_LIMIT : SMALL_LINEAR_LIMIT);
    note_check(search, theory, method, &check);
    Valuation valuation = check_valuation(&check);
    return !search->model && check.solution &&
           (theory_pin(theory, &valuation) || theory_is_nonlinear(theory));
}

static bool search_assuming(ModelSearch *search, long size, Term *assumptions)
{
    g_autoptr(Theory) theory = theory_new(search->formulas, search->definitions);
    assume_small_sizes(theory, size);
    assume(theory, assumptions);
    theory_deepen(theory);
    theory_expand(theory, size);
    ModelSearch small = {.formulas = search->formulas, .definitions = search->definitions};
    for (int turn = 0; turn < SMALL_MODEL_CHECKS; turn++)
        if (!try_once(&small, theory, turn % 2 == 1 && theory_is_nonlinear(theory)))
            break;
    search->work += small.work;
    if (small.guess && !search->model)
        search->guess = small.guess;
    if (small.model && (!search->model || !small.model->is_approximate))
        search->model = small.model;
    return small.model;
}

bool search_small_model(ModelSearch *search, long size)
{
    return search_assuming(search, size, term_bool(true));
}

static Term *shown_are_small(const ModelSearch *search, long size, bool may_be_negative)
{
    g_autoptr(GPtrArray) assumptions = g_ptr_array_new();
    for (size_t i = 0; i < search->shown->len; i++) {
        Term *term = terms_at(search->shown, i);
        Term *assumption = is_small(term, size);
        if (is_numeric(term->sort) && !may_be_negative)
            assumption = term_and(assumption, is_at_least(term, 0));
        terms_add(assumptions, assumption);
    }
    return term_all(assumptions->len, terms_items(assumptions));
}

static void simplify_by_evaluation(ModelSearch *search, Term *assumptions)
{
    g_autoptr(GPtrArray) formulas = g_ptr_array_copy((Terms *)search->formulas, NULL, NULL);
    terms_add(formulas, assumptions);
    if (!search->model->is_approximate)
        local_search_simplify(search->model, formulas, search->shown);
}

void search_smaller_model(ModelSearch *search, bool may_solve)
{
    static const struct {
        long size;
        bool may_be_negative;
    } TRIES[] = {{1, false}, {2, false}, {4, false}, {1, true}, {2, true}, {4, true}, {12, true}};
    simplify_by_evaluation(search, term_bool(true));
    search->work = 0;
    for (size_t i = 0; i < G_N_ELEMENTS(TRIES) && may_solve && search->work < WORK_FOR_SHRINKING; i++) {
        Term *assumptions = shown_are_small(search, TRIES[i].size, TRIES[i].may_be_negative);
        if (model_value(search->model, assumptions)->kind == TERM_TRUE)
            return;
        if (assumptions->kind != TERM_FALSE && search_assuming(search, TRIES[i].size, assumptions)) {
            simplify_by_evaluation(search, assumptions);
            return;
        }
    }
}
