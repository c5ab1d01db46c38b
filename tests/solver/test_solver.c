#include "tests/solver/claims.h"
#include "tests/solver/notation.h"
#include "tests/support/suite.h"

#include <stdio.h>

enum { LONG_CHAIN = 100000 };

static Query query_of(const char *facts, const char *goal)
{
    return (Query){.facts = parse_facts(facts), .goal = parse_term(goal), .effort = EFFORT_FULL};
}

static void expect_answer(const char *facts, const char *goal, AnswerKind expected)
{
    Query query = query_of(facts, goal);
    Answer answer = solver_decide(&query);
    if (answer.kind != expected)
        fprintf(stderr, "unexpected answer for %s from %s\n", goal, facts);
    CU_ASSERT_EQUAL(answer.kind, expected);
    if (answer.kind == ANSWER_DISPROVED && !model_is_approximate(answer.model)) {
        CU_ASSERT_EQUAL(model_value(answer.model, facts_since(query.facts, NULL))->kind, TERM_TRUE);
        CU_ASSERT_EQUAL(model_value(answer.model, query.goal)->kind, TERM_FALSE);
    }
    forget_terms();
}

static void decide_all(const Claim *claims)
{
    for (; claims->facts; claims++) {
        expect_answer(claims->facts, claims->truth, ANSWER_PROVED);
        expect_answer(claims->facts, claims->falsehood, ANSWER_DISPROVED);
    }
}

static void arithmetic(void)
{
    decide_all(ARITHMETIC_CLAIMS);
}

static void logarithms(void)
{
    decide_all(LOGARITHM_CLAIMS);
}

static void sums(void)
{
    decide_all(SUM_CLAIMS);
}

static void quantifiers(void)
{
    decide_all(QUANTIFIER_CLAIMS);
}

static void lists_data_and_functions(void)
{
    decide_all(STRUCTURE_CLAIMS);
}

static void an_impossible_path_proves_anything(void)
{
    expect_answer("x * y > 0; x < 0; y > 0; a > 0", "a = b", ANSWER_PROVED);
    expect_answer("x * y > 0; x < 0; y < 0; a > 0", "a = b", ANSWER_DISPROVED);
}

/* The expected number of failures while `n - k` packets are sent, unrolled for `rounds` packets. */
static Term *failures(int rounds)
{
    Term *need = term_int(0);
    for (int i = rounds - 1; i >= 0; i--) {
        Term *more = term_min(term_add(need, parse_term("ite(u, 1/9, 1/10)")), parse_term("x"));
        need = term_ite(term_less(term_int(i), parse_term("n - k")), more, term_int(0));
    }
    return need;
}

static void deep_choices_are_split_into_cases(void)
{
    Query query = query_of("k >= 0; n <= 36", "true");
    query.goal = term_at_most(failures(60), term_int(4));
    CU_ASSERT_EQUAL(solver_decide(&query).kind, ANSWER_PROVED);
    query.goal = term_less(failures(60), term_int(4));
    Answer answer = solver_decide(&query);
    CU_ASSERT_FATAL(answer.kind == ANSWER_DISPROVED);
    CU_ASSERT_PTR_EQUAL(model_value(answer.model, parse_term("n - k")), term_int(36));
    forget_terms();
}

static void facts_share_their_tails(void)
{
    Facts *tail = parse_facts("a > 0");
    Facts *longer = facts_add(facts_add(tail, parse_term("u")), parse_term("v"));
    CU_ASSERT_PTR_EQUAL(facts_add(tail, term_bool(true)), tail);
    CU_ASSERT_PTR_EQUAL(facts_since(longer, tail), parse_term("u && v"));
    CU_ASSERT(longer->count == 3 && !longer->is_absurd);
    CU_ASSERT(facts_add(facts_add(tail, term_bool(false)), parse_term("u"))->is_absurd);
    forget_terms();
}

static void a_glance_keeps_branches_apart(void)
{
    Facts *trunk = parse_facts("a < b");
    Facts *left = facts_add(trunk, parse_term("b < c"));
    Facts *right = facts_add(trunk, parse_term("c < b"));
    for (int turn = 0; turn < 2; turn++) {
        CU_ASSERT(solver_proves(left, parse_term("a < c"), EFFORT_GLANCE));
        CU_ASSERT_FALSE(solver_proves(right, parse_term("a < c"), EFFORT_GLANCE));
        CU_ASSERT_FALSE(solver_proves(trunk, parse_term("a < c"), EFFORT_GLANCE));
    }
    forget_terms();
}

static void a_brief_effort_multiplies(void)
{
    Facts *facts = parse_facts("p > 0; p < 1");
    CU_ASSERT(solver_proves(facts, parse_term("1 / p >= 2 - p"), EFFORT_BRIEF));
    CU_ASSERT_FALSE(solver_proves(facts, parse_term("1 / p >= 2"), EFFORT_BRIEF));
    CU_ASSERT_EQUAL(solver_decide(&(Query){facts, term_bool(false), .effort = EFFORT_BRIEF}).kind,
                    ANSWER_DISPROVED);
    forget_terms();
}

static void long_chains_of_facts_work(void)
{
    Facts *facts = parse_facts("n > 0");
    Term *last = parse_term("n");
    for (int i = 0; i < LONG_CHAIN; i++) {
        Term *next = term_fresh("next", sort_int());
        facts = facts_add(facts, term_equal(next, term_add(last, term_int(1))));
        if (i % 1000 == 0)
            CU_ASSERT(solver_proves(facts, term_less(last, next), EFFORT_GLANCE));
        last = next;
    }
    CU_ASSERT(solver_proves(facts, term_less(term_int(LONG_CHAIN), last), EFFORT_FULL));
    Answer answer =
        solver_decide(&(Query){facts, term_less(term_int(LONG_CHAIN + 1), last), .effort = EFFORT_FULL});
    CU_ASSERT_FATAL(answer.kind == ANSWER_DISPROVED);
    CU_ASSERT_PTR_EQUAL(model_value(answer.model, last), term_int(LONG_CHAIN + 1));
    forget_terms();
}

static void expect_shown(const char *facts, const char *goal, const char *shown, const char *value)
{
    Query query = query_of(facts, goal);
    Term *term = parse_term(shown);
    query.shown_count = 1;
    query.shown = &term;
    Answer answer = solver_decide(&query);
    CU_ASSERT_FATAL(answer.kind == ANSWER_DISPROVED);
    CU_ASSERT_PTR_EQUAL(model_value(answer.model, term), parse_term(value));
    forget_terms();
}

static void models_are_small(void)
{
    expect_shown("n * n > 10", "n = 5", "n", "4");
    expect_shown("n > 1000 || n < -5000", "false", "n", "1001");
    expect_shown("p > 0; p < 1", "1 / p <= 1 + p", "p", "1/2");
    expect_shown("len(xs) = n; n > m; m > 0", "xs[0] > 0", "xs", "[0, 0]");
    expect_shown("n = 3 * k - 1; k >= 0", "false", "n", "2");
    expect_shown("a > 0", "a > 1", "t", "Leaf");
}

static void an_irrational_counterexample_is_approximate(void)
{
    Query query = query_of("x > 0", "x * x != 2");
    Answer answer = solver_decide(&query);
    double x = 0;
    CU_ASSERT_FATAL(answer.kind == ANSWER_DISPROVED);
    CU_ASSERT(model_is_approximate(answer.model));
    CU_ASSERT(term_approximate(model_value(answer.model, parse_term("x")), &x));
    CU_ASSERT_EQUAL(model_value(answer.model, query.goal)->kind, TERM_FALSE);
    CU_ASSERT_DOUBLE_EQUAL(x, 1.41421356, 1e-6);
    expect_answer("n > 0; n < 9", "n * n != 2", ANSWER_PROVED);
}

static void a_claim_that_needs_induction_is_unknown(void)
{
    Query query = query_of("n >= 0", "fib(n) >= 0");
    Answer answer = solver_decide(&query);
    CU_ASSERT_FATAL(answer.kind == ANSWER_UNKNOWN);
    CU_ASSERT_PTR_NOT_NULL(answer.model);
    CU_ASSERT(strstr(answer.reason, "fib") && strstr(answer.reason, "lemma"));
    forget_terms();
}

static void a_script_names_shared_terms(void)
{
    Term *term = parse_term("a");
    for (int i = 0; i < 40; i++)
        term = term_ite(term_fresh("größe'", sort_bool()), term_add(term, term_max(term, parse_term("b"))),
                        term);
    Query query = {.goal = term_at_most(term, parse_term("c")), .effort = EFFORT_BRIEF, .wants_script = true};
    const char *script = solver_decide(&query).script;
    CU_ASSERT(g_str_has_prefix(script, "(set-logic") && g_str_has_suffix(script, "(check-sat)\n"));
    CU_ASSERT(g_str_is_ascii(script) && !strchr(script, '\''));
    CU_ASSERT(strlen(script) < 200000);
    forget_terms();
}

static void cvc5_proves_true_claims_alone(void)
{
    if (!solver_version(BACKEND_CVC5)) {
        Query query = query_of("a < b; b < c", "a < c");
        query.backend = BACKEND_CVC5;
        CU_ASSERT_EQUAL(solver_decide(&query).kind, ANSWER_UNKNOWN);
        forget_terms();
        return;
    }
    for (const Claim *const *claims = ALL_CLAIMS; *claims; claims++) {
        for (const Claim *claim = *claims; claim < *claims + 5; claim++) {
            Query query = query_of(claim->facts, claim->truth);
            query.backend = BACKEND_CVC5;
            CU_ASSERT_EQUAL(solver_decide(&query).kind, ANSWER_PROVED);
            query.goal = parse_term(claim->falsehood);
            CU_ASSERT_EQUAL(solver_decide(&query).kind, ANSWER_DISPROVED);
            forget_terms();
        }
    }
}

static void a_missing_solver_has_no_version(void)
{
    g_autofree char *path = g_strdup(g_getenv("PATH"));
    g_setenv("PATH", "/nonexistent", true);
    CU_ASSERT_PTR_NULL(solver_version(BACKEND_CVC5));
    cvc5_proves_true_claims_alone();
    g_setenv("PATH", path, true);
    CU_ASSERT(g_str_has_prefix(solver_version(BACKEND_Z3), "Z3 4."));
}

int main(void)
{
    static const Test CLAIMS[] = {TEST(arithmetic),
                                  TEST(logarithms),
                                  TEST(sums),
                                  TEST(quantifiers),
                                  TEST(lists_data_and_functions),
                                  TEST(an_impossible_path_proves_anything),
                                  TEST(deep_choices_are_split_into_cases),
                                  {0}};
    static const Test FACTS[] = {TEST(facts_share_their_tails),
                                 TEST(a_glance_keeps_branches_apart),
                                 TEST(a_brief_effort_multiplies),
                                 TEST(long_chains_of_facts_work),
                                 {0}};
    static const Test ANSWERS[] = {TEST(models_are_small),
                                   TEST(an_irrational_counterexample_is_approximate),
                                   TEST(a_claim_that_needs_induction_is_unknown),
                                   TEST(a_script_names_shared_terms),
                                   TEST(cvc5_proves_true_claims_alone),
                                   TEST(a_missing_solver_has_no_version),
                                   {0}};
    return run_suites((Suite[]){{"claims", CLAIMS}, {"facts", FACTS}, {"answers", ANSWERS}, {0}});
}
