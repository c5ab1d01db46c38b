/* Splitting on the condition of an `ite`. Simplifying each case often collapses choices nested so deeply
 * that a solver would wander through them for minutes. */
#include "smt/solver/effort.h"
#include "smt/solver/problem.h"
#include "smt/solver/search.h"

typedef struct {
    Arena *arena;
    GHashTable *families; /* variable part -> its comparisons, once for each choice */
    Terms *most_used;
} ConditionCounts;

static bool is_plain(Term *condition)
{
    return !has_any_kind(condition, KIND(TERM_ITE) | KIND(TERM_FORALL));
}

static void count_condition(ConditionCounts *counts, Term *condition)
{
    if (condition->kind == TERM_NOT || condition->kind == TERM_AND || condition->kind == TERM_OR) {
        for (size_t i = 0; i < MIN(condition->count, MOST_CONJUNCTS); i++)
            if (!has_any_kind(condition->operands[i], KIND(TERM_AND) | KIND(TERM_OR)))
                count_condition(counts, condition->operands[i]);
        return;
    }
    if (!is_plain(condition))
        return;
    Term *key = compares_numbers(condition) ? variable_part(condition) : condition;
    Terms *family = table_row(counts->arena, counts->families, key);
    terms_add(family, condition);
    if (!counts->most_used || family->len > counts->most_used->len)
        counts->most_used = family;
}

static int compare_constants(const void *a, const void *b)
{
    Term *x = *(Term *const *)a;
    Term *y = *(Term *const *)b;
    if (!compares_numbers(x) || !compares_numbers(y))
        return 0;
    return mpq_cmp(constant_part(x->operands[0])->number, constant_part(y->operands[0])->number);
}

/* The last choice that the goal adds up, as in a bound `if c then a else b`. */
static Term *outermost_condition(Term *goal)
{
    goal = goal->kind == TERM_NOT ? goal->operands[0] : goal;
    for (size_t i = 0; compares_numbers(goal) && i < monomial_count(goal->operands[0]); i++) {
        Term *choice = find_factor(monomial_at(goal->operands[0], i), TERM_ITE);
        if (choice && is_plain(choice->operands[0]))
            return choice->operands[0];
    }
    return NULL;
}

/* The outermost condition, or else the median of the comparisons of the number that most `ite`s test.
 * NULL if there is none. */
static Term *choose_condition(const SolverSearch *search, const Theory *theory)
{
    Term *condition = search->splits < 2 ? outermost_condition(terms_at(search->formulas, 0)) : NULL;
    if (condition)
        return condition;
    Arena *arena = arena_new();
    ConditionCounts counts = {arena, table_in(arena), NULL};
    for (size_t i = 0; i < theory->terms[TERM_ITE]->len; i++)
        count_condition(&counts, terms_at(theory->terms[TERM_ITE], i)->operands[0]);
    if (counts.most_used && counts.most_used->len * LEAST_SHARE >= theory->terms[TERM_ITE]->len) {
        g_ptr_array_sort(counts.most_used, compare_constants);
        condition = terms_at(counts.most_used, counts.most_used->len / 2);
        /* x <= c settles half of the tests x = 0, x = 1, ..., where x != c would settle one. */
        if (condition->kind == TERM_IS_ZERO && condition != terms_at(counts.most_used, 0) &&
            condition != terms_at(counts.most_used, counts.most_used->len - 1))
            condition = is_at_most(condition->operands[0], 0);
    }
    arena_free(arena);
    return condition;
}

/* Gives values to the constants that the case has defined away. */
static Model *lifted(const SolverSearch *search, Model *of_case)
{
    g_autoptr(GHashTable) seen = table_new();
    g_autoptr(GPtrArray) symbols = g_ptr_array_new();
    for (size_t i = 0; i < search->formulas->len; i++)
        collect_symbols(terms_at(search->formulas, i), seen, symbols);
    Model *model = model_new(search->definitions);
    for (size_t i = 0; i < symbols->len; i++) {
        const Symbol *symbol = symbols->pdata[i];
        Term *constant = symbol->arity == 0 && !symbol->define ? term_apply(symbol, NULL) : NULL;
        Term *value = constant ? model_value(of_case, constant) : NULL;
        if (value != constant)
            model_assign(model, constant, value);
    }
    model_merge(model, of_case);
    return model;
}

static Z3_ast search_case(SolverSearch *search, Term *assumption)
{
    Arena *arena = arena_new();
    Terms *facts = arena_list(arena);
    for (size_t i = 1; i < search->formulas->len; i++)
        terms_add(facts, terms_at(search->formulas, i));
    terms_add(facts, assumption);
    Problem problem = problem_new(arena, facts, term_not(terms_at(search->formulas, 0)));
    g_ptr_array_extend(problem.near, problem.far, NULL, NULL);
    SolverSearch inner = {problem.near, problem.definitions, .effort = search->effort,
                          .splits = search->splits + 1};
    if (problem.is_absurd)
        inner.contradiction = Z3_mk_false(z3_context());
    else
        search_run(&inner);
    if (inner.models.model) {
        search->models.guess = lifted(search, inner.models.model);
        if (inner.models.model->is_approximate || model_satisfies(search->models.guess, search->formulas))
            search->models.model = search->models.guess;
    }
    arena_free(arena);
    return inner.contradiction;
}

bool search_by_cases(SolverSearch *search, const Theory *theory)
{
    Term *condition = choose_condition(search, theory);
    if (!condition)
        return false;
    Z3_ast cases[2] = {search_case(search, condition)};
    if (cases[0])
        cases[1] = search_case(search, term_not(condition));
    if (cases[1])
        search->contradiction = Z3_mk_or(z3_context(), 2, cases);
    return search->contradiction || search->models.model;
}
