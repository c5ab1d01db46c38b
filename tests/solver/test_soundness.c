/* Laws and answers against exact evaluation. PURSE_SOLVER_SAMPLES sets how many random queries are tried. */
#include "smt/solver/laws.h"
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
            for (size_t i = 0; i < theory->formulas[role]->len; i++) {
                Term *instance = terms_at(theory->formulas[role], i);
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

int main(void)
{
    static const Test TESTS[] = {TEST(laws_for_the_claims_are_true),
                                 TEST(laws_for_random_formulas_are_true),
                                 TEST(random_answers_agree_with_evaluation),
                                 {0}};
    return run_suites((Suite[]){{"soundness of the solver", TESTS}, {0}});
}
