/* Laws and answers against exact evaluation. PURSE_SOLVER_SAMPLES sets how many random queries are tried. */
#include "smt/solver/elimination.h"
#include "smt/solver/model/spot_check.h"
#include "smt/solver/select/select.h"
#include "tests/solver/claims.h"
#include "tests/solver/notation.h"
#include "tests/solver/samples.h"
#include "tests/support/suite.h"

#include <stdio.h>

enum { MODELS_PER_THEORY = 8, MODELS_PER_PROOF = 40, FUEL = 20000 };

static unsigned sample_count(void)
{
    const char *count = g_getenv("PURSE_SOLVER_SAMPLES");
    return count ? (unsigned)g_ascii_strtoull(count, NULL, 10) : 150;
}

/* A law must be true whichever values suggested it, even values that contradict each other. */
static Term *random_point(const void *random, Term *term)
{
    if (term->sort->kind == SORT_BOOL)
        return term_bool(g_rand_boolean((GRand *)random));
    return term_int(g_rand_int_range((GRand *)random, -1, 6));
}

static Theory *theory_with_every_law(GRand *random, Term *formula)
{
    g_autoptr(GPtrArray) givens = g_ptr_array_new();
    terms_add(givens, formula);
    Theory *theory = theory_new(givens, NULL);
    for (int round = 0; round < 6; round++)
        theory_deepen(theory);
    theory_instantiate(theory, NULL);
    theory_multiply(theory, &(Valuation){random_point, random});
    theory_pin(theory, &(Valuation){random_point, random});
    theory_expand(theory, 2);
    return theory;
}

/* False if a body cannot be evaluated, so that no witness is known. */
static bool choose_witnesses(const Theory *theory, Model *model)
{
    for (size_t i = 0; i < theory->terms[TERM_FORALL]->len; i++) {
        Term *forall = terms_at(theory->terms[TERM_FORALL], i);
        Term *truth = model_evaluate(model, forall, FUEL);
        if (!truth)
            return false;
        if (truth->kind == TERM_TRUE)
            continue;
        Term *index = model_value(model, forall->operands[0]);
        while (model_value(model, term_instantiate(forall, index))->kind == TERM_TRUE)
            index = plus(index, 1);
        model_assign(model, witness_of(forall), index);
    }
    return true;
}

/* Returns how many instances came out true. Some compare irrational numbers that happen to be equal. */
static size_t check_laws_of(GRand *random, Term *formula)
{
    g_autoptr(Theory) theory = theory_with_every_law(random, formula);
    size_t confirmed = 0;
    for (int trial = 0; trial < MODELS_PER_THEORY; trial++) {
        Model *model = random_model(random);
        if (!choose_witnesses(theory, model))
            continue;
        for (size_t role = ROLE_LAW; role < ROLE_COUNT; role++) {
            for (size_t i = 0; i < theory_formulas(theory, role)->len; i++) {
                Term *instance = terms_at(theory_formulas(theory, role), i);
                Term *truth = model_evaluate(model, instance, FUEL);
                if (truth == term_bool(false))
                    fprintf(stderr, "false law: %s\n", term_text(instance));
                CU_ASSERT_FATAL(truth != term_bool(false));
                confirmed += truth != NULL;
            }
        }
    }
    return confirmed;
}

static void laws_for_the_claims_are_true(void)
{
    g_autoptr(GRand) random = g_rand_new_with_seed(1);
    for (const Claim *const *claims = ALL_CLAIMS; *claims; claims++) {
        size_t confirmed = 0;
        for (const Claim *claim = *claims; claim->facts; claim++) {
            Term *facts = facts_since(parse_facts(claim->facts), NULL);
            confirmed += check_laws_of(random, term_and(facts, term_not(parse_term(claim->truth))));
            forget_terms();
        }
        CU_ASSERT(confirmed > 1000);
    }
}

static void laws_for_random_formulas_are_true(void)
{
    g_autoptr(GRand) random = g_rand_new_with_seed(2);
    size_t confirmed = 0;
    for (unsigned i = 0; i < sample_count(); i++) {
        confirmed += check_laws_of(random, parse_term(random_formula(random, 3)));
        forget_terms();
    }
    CU_ASSERT(confirmed > 10 * sample_count());
}

/* The audit makes up its own values, for functions and items outside lists too. It must raise no false alarm.
 */
static void the_spot_check_agrees_on_random_formulas(void)
{
    g_autoptr(GRand) random = g_rand_new_with_seed(4);
    size_t laws = 0, rewrites = 0;
    for (unsigned i = 0; i < sample_count(); i++) {
        journal_open();
        theory_free(theory_with_every_law(random, parse_term(random_formula(random, 3))));
        SpotCheck check = spot_check(journal_close());
        if (check.false_step)
            fprintf(stderr, "%s\n", check.false_step);
        CU_ASSERT_PTR_NULL(check.false_step);
        laws += check.laws;
        rewrites += check.rewrites;
        forget_terms();
    }
    CU_ASSERT(laws > 10 * sample_count() && rewrites > sample_count() / 10);
}

static bool survives_evaluation(GRand *random, Term *claim, Answer answer)
{
    if (answer.kind == ANSWER_DISPROVED)
        return model_is_approximate(answer.model) || model_value(answer.model, claim)->kind == TERM_FALSE;
    for (int trial = 0; trial < MODELS_PER_PROOF && answer.kind == ANSWER_PROVED; trial++)
        if (model_evaluate(random_model(random), claim, FUEL) == term_bool(false))
            return false;
    return true;
}

static void random_answers_agree_with_evaluation(void)
{
    g_autoptr(GRand) random = g_rand_new_with_seed(3);
    unsigned counts[ANSWER_UNKNOWN + 1] = {0};
    for (unsigned i = 0; i < sample_count(); i++) {
        GString *text = g_string_new(random_formula(random, 2));
        for (int more = 0; more < 3; more++)
            g_string_append_printf(text, ";%s", random_formula(random, 2));
        const char *goal = random_formula(random, 3);
        Query query = {.facts = parse_facts(text->str), .goal = parse_term(goal), .effort = EFFORT_FULL};
        Answer answer = solver_decide(&query);
        bool is_right =
            survives_evaluation(random, term_implies(facts_since(query.facts, NULL), query.goal), answer);
        if (!is_right)
            fprintf(stderr, "wrong answer for %s from %s\n", goal, text->str);
        CU_ASSERT(is_right);
        counts[answer.kind]++;
        g_string_free(text, true);
        forget_terms();
    }
    CU_ASSERT(counts[ANSWER_PROVED] > sample_count() / 10);
    CU_ASSERT(counts[ANSWER_DISPROVED] > sample_count() / 10);
    CU_ASSERT(counts[ANSWER_UNKNOWN] < sample_count() / 20);
}

/* A path of a program: some numbers, and facts that relate each to earlier ones. */
typedef struct {
    GRand *random;
    Terms *numbers, *conditions;
    Facts *facts;
} RandomPath;

static Term *one_of_the_last(GRand *random, const Terms *terms)
{
    return terms_at(terms, terms->len - 1 - g_rand_int(random) % MIN(terms->len, 3));
}

static Term *random_offset(const RandomPath *path)
{
    Term *number = one_of_the_last(path->random, path->numbers);
    if (g_rand_int(path->random) % 6 == 0)
        number = term_divide(number, term_int(g_rand_boolean(path->random) ? 2 : -1));
    return plus(number, g_rand_int_range(path->random, -2, 3));
}

static Term *random_condition(const RandomPath *path)
{
    Term *coin = term_fresh("coin", sort_bool()), *earlier = one_of_the_last(path->random, path->conditions);
    Term *left = random_offset(path), *test = term_less(left, random_offset(path));
    Term *options[] = {coin,
                       coin,
                       test,
                       earlier,
                       term_not(earlier),
                       term_and(test, coin),
                       term_or(earlier, coin),
                       term_and(earlier, test)};
    Term *condition = options[g_rand_int(path->random) % G_N_ELEMENTS(options)];
    terms_add(path->conditions, condition);
    return condition;
}

/* A new symbol, of which something is known under the guard. */
static Term *random_answer(RandomPath *path, Term *guard)
{
    Term *answer = term_fresh("r", g_rand_int(path->random) % 4 ? sort_int() : sort_real());
    Term *low = random_offset(path), *other = random_offset(path);
    Term *options[] = {is_between(low, answer, plus(low, 2)), term_equal(answer, low),
                       term_and(term_less(low, answer), term_less(answer, plus(low, 3))),
                       term_or(term_equal(answer, low), term_equal(answer, other)),
                       term_at_most(low, answer)};
    path->facts = facts_add(path->facts,
                            term_implies(guard, options[g_rand_int(path->random) % G_N_ELEMENTS(options)]));
    return answer;
}

static void extend(RandomPath *path)
{
    Term *condition = random_condition(path);
    Term *then = random_answer(
        path, g_rand_int(path->random) % 4 ? condition : one_of_the_last(path->random, path->conditions));
    Term *otherwise =
        g_rand_boolean(path->random) ? random_answer(path, term_not(condition)) : random_offset(path);
    terms_add(path->numbers, term_ite(condition, then, otherwise));
}

/* Whether a bound is found. The least one is checked: a proof with a script comes from Z3. */
static bool check_least_bound(Facts *facts, Term *number, bool is_strict)
{
    for (long bound = -12; bound <= 12; bound++) {
        Term *goal = is_strict ? term_less(number, term_int(bound)) : is_at_most(number, bound);
        if (!follows_by_elimination(facts, goal, EFFORT_GLANCE))
            continue;
        Query query = {.facts = facts, .goal = goal, .effort = EFFORT_FULL, .wants_script = true};
        CU_ASSERT_EQUAL(solver_decide(&query).kind, ANSWER_PROVED);
        return true;
    }
    return false;
}

/* Some questions have a fact that the next one lacks, so that what is remembered goes out of force. */
static void bounds_by_elimination_agree_with_z3(void)
{
    g_autoptr(GRand) random = g_rand_new_with_seed(4);
    unsigned found = 0;
    for (unsigned i = 0; i < sample_count(); i++) {
        RandomPath path = {random, arena_list(terms_arena()), arena_list(terms_arena()), NULL};
        Term *first = term_fresh("x", sort_int());
        terms_add(path.numbers, first);
        terms_add(path.conditions, term_fresh("b", sort_bool()));
        path.facts = facts_add(NULL, is_between(term_int(-3), first, term_int(3)));
        for (int length = 0; length < 4; length++) {
            extend(&path);
            Term *last = terms_at(path.numbers, path.numbers->len - 1);
            Term *number = g_rand_boolean(random) ? term_sub(first, last) : last;
            found += check_least_bound(facts_add(path.facts, is_exactly(first, 0)), number, false);
            found += check_least_bound(path.facts, number, g_rand_boolean(random));
        }
        forget_terms();
    }
    CU_ASSERT(found > 2 * sample_count());
}

int main(void)
{
    static const Test TESTS[] = {TEST(laws_for_the_claims_are_true),
                                 TEST(laws_for_random_formulas_are_true),
                                 TEST(the_spot_check_agrees_on_random_formulas),
                                 TEST(random_answers_agree_with_evaluation),
                                 TEST(bounds_by_elimination_agree_with_z3),
                                 {0}};
    return run_suites((Suite[]){{"soundness of the solver", TESTS}, {0}});
}
