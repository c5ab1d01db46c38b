/* The normal form against plain evaluation. PURSE_TERM_ROUNDS makes the run longer. */
#include "smt/traverse.h"
#include "tests/smt/formula.h"
#include "tests/support/suite.h"

#include <stdio.h>

enum { USUAL_ROUNDS = 1000, VALUATIONS = 6, DEPTH = 4 };

typedef struct {
    guint32 seed;
    World *world;
    size_t *comparisons;
} RandomRound;

static void for_each_round(void (*play)(RandomRound round))
{
    const char *wanted = g_getenv("PURSE_TERM_ROUNDS");
    guint32 rounds = wanted ? (guint32)g_ascii_strtoull(wanted, NULL, 10) : USUAL_ROUNDS;
    size_t comparisons = 0;
    for (guint32 seed = 0; seed < rounds && CU_get_number_of_failures() == 0; seed++) {
        play((RandomRound){seed, world_new(seed), &comparisons});
        terms_reset();
    }
    CU_ASSERT(comparisons >= rounds);
}

static void expect(RandomRound round, bool holds, Term *term)
{
    ++*round.comparisons;
    CU_ASSERT(holds);
    if (!holds)
        (void)fprintf(stderr, "seed %u: %s\n", round.seed, term_text(term));
}

static void expect_value(RandomRound round, Term *term, const PlainValuation *valuation, Plain *expected)
{
    Plain *actual = expected ? plain_value(round.world, term, valuation) : NULL;
    if (actual)
        expect(round, plain_equal(actual, expected), term);
}

static Formula *any_formula(RandomRound round)
{
    if (round.seed % 3 == 0)
        return formula_random_sum(round.world, DEPTH);
    return formula_random(round.world, round.seed % FORMULA_TYPE_COUNT, DEPTH);
}

static void play_construction(RandomRound round)
{
    Formula *formula = any_formula(round);
    Term *term = formula_term(round.world, formula);
    for (int i = 0; i < VALUATIONS; i++) {
        PlainValuation valuation = valuation_random(round.world);
        expect_value(round, term, &valuation, formula_value(formula, &valuation));
    }
}

static void constructors_keep_the_value(void)
{
    for_each_round(play_construction);
}

static bool collect_number(Term *term, void *numbers)
{
    if (term->sort->kind == SORT_INT || term->sort->kind == SORT_REAL)
        g_ptr_array_add(numbers, (gpointer)term);
    return !term_is_binder(term);
}

static void play_range_laws(RandomRound round)
{
    g_autoptr(GPtrArray) numbers = g_ptr_array_new();
    term_visit(formula_term(round.world, any_formula(round)), collect_number, numbers);
    PlainValuation valuation = valuation_random(round.world);
    Plain *truth = plain_value(round.world, term_bool(true), &valuation);
    for (size_t i = 0; i < MIN(numbers->len, 40); i++)
        expect_value(round, term_range_law(numbers->pdata[i]), &valuation, truth);
}

static void range_laws_hold(void)
{
    for_each_round(play_range_laws);
}

static void play_substitution(RandomRound round)
{
    Formula *formula = any_formula(round);
    Term *term = formula_term(round.world, formula);
    Formula *values[FORMULA_TYPE_COUNT];
    Term *from[FORMULA_TYPE_COUNT];
    Term *to[FORMULA_TYPE_COUNT];
    for (FormulaType type = 0; type <= OF_DATA; type++) {
        values[type] = formula_random(round.world, type, 1);
        from[type] = round.world->variables[type][0];
        to[type] = formula_term(round.world, values[type]);
    }
    term = term_substitute(term, FORMULA_TYPE_COUNT, from, to);
    for (int i = 0; i < VALUATIONS; i++) {
        PlainValuation before = valuation_random(round.world);
        PlainValuation after = before;
        bool is_known = true;
        for (size_t type = 0; type < FORMULA_TYPE_COUNT; type++) {
            after.variables[type][0] = formula_value(values[type], &before);
            is_known = is_known && after.variables[type][0];
        }
        expect_value(round, term, &before, is_known ? formula_value(formula, &after) : NULL);
    }
}

static void substitution_commutes_with_evaluation(void)
{
    for_each_round(play_substitution);
}

static bool collect_condition(Term *term, void *conditions)
{
    if (term->sort->kind == SORT_BOOL)
        g_ptr_array_add(conditions, (gpointer)term);
    return !term_is_binder(term);
}

static void play_assumption(RandomRound round)
{
    Formula *formula = any_formula(round);
    Term *term = formula_term(round.world, formula);
    g_autoptr(GPtrArray) conditions = g_ptr_array_new();
    term_visit(formula_term(round.world, formula_random(round.world, OF_BOOL, 2)), collect_condition,
               conditions);
    term_visit(term, collect_condition, conditions);
    for (int i = 0; i < VALUATIONS; i++) {
        PlainValuation valuation = valuation_random(round.world);
        Term *assumed = term_bool(true);
        for (int j = 0; j < 2; j++) {
            Term *condition =
                conditions->pdata[g_rand_int_range(round.world->random, 0, (gint32)conditions->len)];
            Plain *truth = plain_value(round.world, condition, &valuation);
            if (truth)
                assumed = term_and(assumed, mpq_sgn(truth->number) ? condition : term_not(condition));
        }
        expect_value(round, term_assuming(term, assumed), &valuation, formula_value(formula, &valuation));
    }
}

static void an_assumption_that_holds_keeps_the_value(void)
{
    for_each_round(play_assumption);
}

static Term *near_comparison(GRand *random, Term *number)
{
    Term *(*const relations[])(Term *, Term *) = {term_at_most, term_less, term_equal};
    Term *side = term_mul(term_int(g_rand_int_range(random, -2, 3)), number);
    Term *bound = term_divide(term_int(g_rand_int_range(random, -4, 5)), term_int(2));
    return relations[g_rand_int_range(random, 0, G_N_ELEMENTS(relations))](side, bound);
}

/* Comparisons of one number with close constants, where a strict bound and an int bound differ. */
static void play_near_comparisons(RandomRound round)
{
    Term *number = round.world->variables[round.seed % 2 ? OF_INT : OF_REAL][0];
    Term *condition = near_comparison(round.world->random, number);
    Term *claim = near_comparison(round.world->random, number);
    for (int i = 0; i < VALUATIONS; i++) {
        PlainValuation valuation = valuation_random(round.world);
        bool holds = mpq_sgn(plain_value(round.world, condition, &valuation)->number);
        expect_value(round, term_assuming(claim, holds ? condition : term_not(condition)), &valuation,
                     plain_value(round.world, claim, &valuation));
    }
}

static void one_comparison_decides_another_rightly(void)
{
    for_each_round(play_near_comparisons);
}

typedef struct {
    const World *world;
    const PlainValuation *valuation;
} Interpretation;

static Term *give_value(const Symbol *symbol, Term *const *arguments, void *data)
{
    const Interpretation *meaning = data;
    for (FormulaType type = 0; type <= OF_DATA; type++)
        for (size_t i = 0; i < VARIABLES_PER_TYPE; i++)
            if (meaning->world->variables[type][i]->symbol == symbol)
                return plain_term(meaning->world, type, meaning->valuation->variables[type][i]);
    return term_apply(symbol, arguments);
}

static bool find_unspecified(Term *term, void *is_found)
{
    *(bool *)is_found |= term->kind == TERM_ITEM || term->kind == TERM_FIELD || term->kind == TERM_APPLY;
    return true;
}

static void play_evaluation(RandomRound round)
{
    Formula *formula = any_formula(round);
    Term *term = formula_term(round.world, formula);
    for (int i = 0; i < VALUATIONS; i++) {
        PlainValuation valuation = valuation_random(round.world);
        Plain *expected = formula_value(formula, &valuation);
        if (!expected)
            continue;
        Term *value = term_rewrite(term, 1, give_value, &(Interpretation){round.world, &valuation});
        bool is_unspecified = false;
        term_visit(value, find_unspecified, &is_unspecified);
        if (is_unspecified)
            expect_value(round, value, &valuation, expected);
        else
            expect(round, value == plain_term(round.world, formula->type, expected), value);
    }
}

static void values_for_all_symbols_give_a_value(void)
{
    for_each_round(play_evaluation);
}

int main(void)
{
    static const Test tests[] = {TEST(constructors_keep_the_value),
                                 TEST(range_laws_hold),
                                 TEST(substitution_commutes_with_evaluation),
                                 TEST(an_assumption_that_holds_keeps_the_value),
                                 TEST(one_comparison_decides_another_rightly),
                                 TEST(values_for_all_symbols_give_a_value),
                                 {0}};
    return run_suites((Suite[]){{"random terms", tests}, {0}});
}
