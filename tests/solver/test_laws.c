/* Every law of laws.h, on arguments with symbols in them, evaluated exactly at many values of the symbols. */
#include "smt/halt.h"
#include "smt/solver/model/spot_check.h"
#include "smt/solver/z3/engine.h"
#include "tests/solver/notation.h"
#include "tests/support/suite.h"

#include <stdio.h>

enum { POINTS = 600 };

/* A point at which the formula is false, in words; or NULL. */
static const char *counterexample(Term *formula)
{
    g_autoptr(GArray) entries = g_array_new(FALSE, FALSE, sizeof(JournalEntry));
    JournalEntry entry = {ENTRY_LAW, .result = formula};
    g_array_append_val(entries, entry);
    return spot_check_at(entries, POINTS).false_step;
}

/* No clause may be false at any point, and each must be put to the test at some point. */
static void check(Law *law)
{
    CU_ASSERT_PTR_NOT_NULL(law);
    for (; law; law = law_rest(law)) {
        const char *fault = counterexample(law_formula(law));
        if (fault)
            fprintf(stderr, "%s\n", fault);
        CU_ASSERT_PTR_NULL(fault);
        bool is_tried = law_formula(law)->kind != TERM_TRUE &&
                        counterexample(term_not(term_and(law_condition(law), law_conclusion(law))));
        if (!is_tried)
            fprintf(stderr, "no point tests `%s`\n", term_text(law_formula(law)));
        CU_ASSERT(is_tried);
    }
    forget_terms();
}

#define T parse_term

/* The first factor of that kind, since the constructors may put a sign or a guard around it. */
static Term *factor(const char *text, TermKind kind)
{
    Term *found = find_factor(T(text), kind);
    CU_ASSERT_PTR_NOT_NULL_FATAL(found);
    return found;
}

static Term *sum(const char *text)
{
    return factor(text, TERM_SUM);
}

static const WeightedSums *two_sums(void)
{
    static WeightedSums sums;
    sums = single_sum(sum("sum(i in m..n, f(i))"));
    add_weighted_sum(&sums, sum("sum(i in a..b, xs[i])"), T("y"), T("j"));
    return &sums;
}

/* The item as it is before the constructors look into the list. */
static Term *item_of_append(void)
{
    Term *item = T("(xs ++ ys)[k]");
    return item->kind == TERM_ITE ? item->operands[item->operands[1]->kind == TERM_ITEM ? 1 : 2] : item;
}

#define LAW_TEST(name, ...)                                                                                  \
    static void law_##name##_holds(void)                                                                     \
    {                                                                                                        \
        check(law_##name(__VA_ARGS__));                                                                      \
    }

// clang-format off
LAW_TEST(range, T("len(xs)"))
LAW_TEST(enclosure, T("ln(3)"))
LAW_TEST(cases, T("ln(ite(u, x, y) + z)"), T("ite(u, x, y)"))
LAW_TEST(inverse, T("1 / x"))
LAW_TEST(inverse_range, T("1 / x"))
LAW_TEST(inverse_falls, T("1 / x"), T("1 / y"))
LAW_TEST(inverse_cancels, T("1 / (x + z)"), T("y"))
LAW_TEST(div, T("m div n"))
LAW_TEST(div_range, T("m div n"))
LAW_TEST(div_shift, T("i div n"), T("j div n"), T("k"))
LAW_TEST(floor, T("floor(x)"))
LAW_TEST(sqrt, T("sqrt(x)"))
LAW_TEST(sqrt_range, T("sqrt(x)"))
LAW_TEST(sqrt_rises, T("sqrt(x)"), T("sqrt(y)"))

LAW_TEST(product_sign, T("x * y * k"))
LAW_TEST(product_cases, T("ite(u, x, y) * z"), T("ite(u, x, y)"))
LAW_TEST(product_at, T("k * y"), T("k"), T("j"))
LAW_TEST(scaled_equation, T("m / n = k"), (Multiplier){.factor = T("n"), .inverse = T("1 / n")})
LAW_TEST(scaled_inequality, T("x - z"), true, (Multiplier){.factor = T("y"), .is_nonzero = true})

LAW_TEST(power, T("x ^ k"))
LAW_TEST(power_at, T("x ^ k"), T("j"))
LAW_TEST(power_as_product, T("x ^ k"), 3)
LAW_TEST(power_step, T("x ^ k"))
LAW_TEST(power_of_sum, T("x ^ k"), T("x ^ j"))
LAW_TEST(power_of_product, T("x ^ k"), T("y ^ k"))
LAW_TEST(power_of_power, T("x ^ (2 * k - 4 * j)"), 2)
LAW_TEST(power_rises, T("x ^ k"), T("y ^ j"))
LAW_TEST(power_growth, T("x ^ k"), T("x ^ j"))
LAW_TEST(bernoulli, T("x ^ k"), T("j"))

LAW_TEST(ln, T("ln(x)"))
LAW_TEST(ln_at, T("ln(x)"), T("y"))
LAW_TEST(ln_rises, T("ln(x)"), T("z"), T("ln(y)"))
LAW_TEST(ln_of_product, T("x + z"), T("y"))
LAW_TEST(ln_of_quotient, T("ln(z + x / y)"), T("1 / y"))
LAW_TEST(ln_of_sqrt, unsimplified(T("sqrt(x)")))
LAW_TEST(ln_of_power, unsimplified(T("x ^ k")))
LAW_TEST(ln_tangent, T("x"), T("y"))
LAW_TEST(ln_mean, T("ln(x)"), T("ln(y)"), T("ln(z)"))
LAW_TEST(sum_of_lns, sum("sum(i in m..n, ln(i))"))

LAW_TEST(harmonic, T("harmonic(n)"))
LAW_TEST(harmonic_at, T("harmonic(n)"), T("m"))
LAW_TEST(harmonic_step, T("n"))
LAW_TEST(harmonic_rises, T("harmonic(m)"), T("harmonic(n)"))
LAW_TEST(harmonic_difference, T("harmonic(m)"), T("harmonic(n)"))
LAW_TEST(harmonic_ln, T("harmonic(n)"))
LAW_TEST(harmonic_difference_ln, T("harmonic(m)"), T("harmonic(n)"))

LAW_TEST(sum, sum("sum(i in m..n, f(i))"))
LAW_TEST(sum_step, two_sums(), T("k"))
LAW_TEST(sum_range, sum("count(i in a..b, f(i) < c)"), T("m"), T("n"))
LAW_TEST(sum_bound, two_sums(), T("c"), T("k"), T("x"))
LAW_TEST(sum_positive, sum("sum(i in m..n, f(i))"))
LAW_TEST(sum_mean, two_sums())

LAW_TEST(forall_instance, T("forall(i in m..n, f(i) < c)"), T("k"))
LAW_TEST(forall_witness, T("forall(i in m..n, f(i) < c)"))

LAW_TEST(item, item_of_append())
LAW_TEST(extensionality, T("xs = ys"))
LAW_TEST(equal_sizes, T("s = t"))
LAW_TEST(definition, T("fib(n)"))
LAW_TEST(congruence, T("hash(xs)"), T("hash(ys)"))
// clang-format on

/* The laws whose formula depends on the form of their arguments. */
static void other_forms_of_laws_hold(void)
{
    check(law_extensionality(T("s = t")));
    check(law_extensionality(T("xs = [a]")));
    check(law_scaled_equation(T("m = k"), (Multiplier){.factor = T("y")}));
    for (unsigned bits = 0; bits < 24; bits++) {
        Multiplier by = {T("y"), bits >= 16 ? T("1 / y") : NULL, bits & 1U, bits & 2U};
        check(law_scaled_inequality(T(bits >= 16  ? "x / y - z"
                                      : bits & 8U ? "m - n"
                                                  : "x - z"),
                                    bits & 4U, by));
    }
}

static void cases_capture_no_index(void)
{
    Term *count = sum("count(i in m..n, f(i) < c)");
    CU_ASSERT_PTR_NULL(law_cases(count, find_factor(open_binder(count).body, TERM_ITE)));
    forget_terms();
}

static void a_false_law_would_be_found(void)
{
    CU_ASSERT_PTR_NOT_NULL(counterexample(T("x > 0 ==> ln(x) < x - 1")));
    CU_ASSERT_PTR_NOT_NULL(counterexample(T("k <= j && x >= 0 ==> x ^ k <= x ^ j")));
    CU_ASSERT_PTR_NOT_NULL(counterexample(T("harmonic(n) = harmonic(n - 1) + 1 / n")));
    forget_terms();
}

static void misuse_a_law(void *which)
{
    Term *f = sum("sum(i in m..n, f(i))");
    WeightedSums sums = single_sum(f);
    Law *law = NULL;
    switch (*(int *)which) {
    case 0:
        law = law_ln(T("sqrt(x)"));
        break;
    case 1:
        law = law_div_shift(T("i div n"), T("j div m"), T("k"));
        break;
    case 2:
        law = law_power_of_power(T("x ^ (2 * k + 1)"), 2);
        break;
    case 3:
        law = law_product_at(T("x * y"), T("z"), T("1"));
        break;
    case 4:
        law = law_harmonic_step(T("x"));
        break;
    default:
        law = law_sum_bound(&sums, T("m"), T("n"), open_binder(f).body);
    }
    CU_ASSERT_PTR_NULL(law);
}

static void a_broken_side_condition_halts(void)
{
    for (int which = 0; which < 6; which++) {
        Halt why = {0};
        CU_ASSERT_FALSE(run_until_halt(misuse_a_law, &which, &why));
        CU_ASSERT_EQUAL(why.cause, HALT_DEFECT);
        forget_terms();
    }
}

static void an_assumption_yields_no_contradiction(void)
{
    g_autoptr(GPtrArray) givens = g_ptr_array_new();
    terms_add(givens, T("n > 5"));
    Theory *theory = theory_new(givens, NULL);
    theory_assume(theory, T("n < 3"));
    for (Method method = METHOD_LINEAR; method <= METHOD_EXACT; method++) {
        g_auto(Check) result = engine_check(theory, method, LINEAR_LIMIT);
        CU_ASSERT(result.is_unsat && !result.contradiction);
    }
    theory_free(theory);
    forget_terms();
}

#define TEST_OF_LAW(name, ...) TEST(law_##name##_holds),

int main(void)
{
    static const Test LAWS[] = {FOR_EACH_LAW(TEST_OF_LAW){0}};
    static const Test OTHERS[] = {TEST(other_forms_of_laws_hold),
                                  TEST(cases_capture_no_index),
                                  TEST(a_false_law_would_be_found),
                                  TEST(a_broken_side_condition_halts),
                                  TEST(an_assumption_yields_no_contradiction),
                                  {0}};
    return run_suites((Suite[]){{"each law", LAWS}, {"laws", OTHERS}, {0}});
}
