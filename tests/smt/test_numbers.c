#include "smt/interval.h"
#include "tests/smt/common.h"

#include <math.h>

static void polynomials_have_one_form(void)
{
    start();
    ASSERT_SAME(term_mul(term_add(x, y), term_sub(x, y)), term_sub(term_mul(x, x), term_mul(y, y)));
    ASSERT_SAME(term_sub(plus(x, 3), x), term_int(3));
    ASSERT_SAME(term_power(plus(n, 1), term_int(2)), plus(term_mul(n, plus(n, 2)), 1));
    CU_ASSERT_PTR_EQUAL(times(2, term_divide(n, term_int(2)))->sort, sort_int());
    CU_ASSERT_PTR_EQUAL(term_divide(n, term_int(2))->sort, sort_real());
}

static void a_quotient_cancels_only_where_it_cannot_be_zero(void)
{
    start();
    Term *positive = plus(term_length(vs), 1);
    CU_ASSERT_EQUAL(term_divide(x, x)->kind, TERM_PRODUCT);
    ASSERT_SAME(term_divide(term_mul(x, x), x), x);
    ASSERT_SAME(term_divide(times(3, positive), positive), term_int(3));
    ASSERT_SAME(term_divide(term_int(1), term_divide(term_int(1), x)), x);
    ASSERT_SAME(term_divide(x, term_int(0)), term_int(0));
    ASSERT_SAME(term_divide(term_int(6), times(-2, term_mul(x, y))),
                term_divide(term_divide(term_int(-3), x), y));
}

static void division_is_euclidean(void)
{
    start();
    ASSERT_SAME(term_div(term_int(-7), term_int(2)), term_int(-4));
    ASSERT_SAME(term_div(term_int(-7), term_int(-2)), term_int(4));
    ASSERT_SAME(term_mod(term_int(-7), term_int(-2)), term_int(1));
    ASSERT_SAME(term_mod(n, term_int(0)), term_int(0));
    ASSERT_SAME(term_div(plus(times(2, n), 1), term_int(2)), n);
    ASSERT_SAME(term_div(term_div(n, term_int(2)), term_int(3)), term_floor(term_divide(n, term_int(6))));
    ASSERT_TRUE(term_in_range(term_mod(n, term_int(5)), term_int(0), term_int(5)));
}

static void comparisons_meet(void)
{
    start();
    ASSERT_SAME(term_less(m, n), term_at_most(plus(m, 1), n));
    ASSERT_SAME(term_less(m, n), term_not(term_at_most(n, m)));
    ASSERT_SAME(term_at_most(times(2, n), term_int(3)), term_less(n, term_int(2)));
    ASSERT_SAME(term_equal(times(2, x), times(2, y)), term_equal(y, x));
    ASSERT_FALSE(term_equal(times(2, n), term_int(3)));
    ASSERT_SAME(term_equal(one_if(a), term_int(0)), term_not(a));
    CU_ASSERT_PTR_NOT_EQUAL(term_less(x, y), term_at_most(plus(x, 1), y));
}

static void an_expectation_collapses(void)
{
    start();
    ASSERT_SAME(term_ite(a, plus(x, 1), x), term_add(x, one_if(a)));
    ASSERT_SAME(term_ite(term_not(a), x, y), term_ite(a, y, x));
    ASSERT_SAME(term_ite(a, term_ite(a, x, n), y), term_ite(a, x, y));
    ASSERT_SAME(term_ite(a, times(2, x), times(4, y)), times(2, term_ite(a, x, times(2, y))));
    ASSERT_SAME(term_ite(a, b, term_bool(false)), term_and(b, a));
    ASSERT_SAME(term_mul(one_if(a), one_if(a)), one_if(a));
}

static void signs_are_read_from_the_form(void)
{
    start();
    Term *positive_part = term_max(term_int(0), term_sub(x, y));
    Term *nonnegative[] = {term_length(vs),
                           term_mul(x, x),
                           term_harmonic(n),
                           term_sqrt(x),
                           term_ln(n),
                           positive_part,
                           term_max(x, term_negate(x)),
                           term_max(term_length(vs), n),
                           term_power(positive_part, n),
                           term_divide(term_length(vs), positive_part),
                           term_ite(a, term_int(0), term_int(5)),
                           term_ite(term_less(term_int(0), n), plus(n, -1), term_int(0)),
                           term_sum(k, m, n, one_if(term_at_most(term_item(vs, k), t)))};
    for (size_t j = 0; j < G_N_ELEMENTS(nonnegative); j++)
        ASSERT_SAME(term_max(term_int(0), nonnegative[j]), nonnegative[j]);
    Term *others[] = {x, term_ln(x), term_mul(x, y), term_power(x, n), term_min(term_length(vs), n)};
    for (size_t j = 0; j < G_N_ELEMENTS(others); j++)
        CU_ASSERT_FALSE(term_is_nonnegative(others[j]));
}

static void a_range_law_is_not_simplified_away(void)
{
    start();
    ASSERT_TRUE(term_at_most(term_int(0), term_length(vs)));
    CU_ASSERT_EQUAL(term_range_law(term_length(vs))->kind, TERM_AT_MOST_ZERO);
    ASSERT_TRUE(term_range_law(x));
}

static void extrema_are_recognised(void)
{
    start();
    ASSERT_SAME(term_max(m, n), term_max(n, m));
    CU_ASSERT_EQUAL(term_extremum(term_max(x, y)), EXTREMUM_MAX);
    CU_ASSERT_EQUAL(term_extremum(term_min(n, term_int(3))), EXTREMUM_MIN);
    CU_ASSERT_EQUAL(term_extremum(term_ite(term_less(x, y), x, n)), EXTREMUM_NONE);
    ASSERT_SAME(term_assuming(term_max(m, n), term_at_most(m, n)), n);
    ASSERT_SAME(term_assuming(term_max(m, n), term_at_most(n, m)), m);
}

static Term *logarithm(Term *base, Term *number)
{
    return term_divide(term_ln(number), term_ln(base));
}

static void constants_are_factored(void)
{
    start();
    ASSERT_SAME(logarithm(term_int(2), term_int(8)), term_int(3));
    ASSERT_SAME(logarithm(fraction(4, 3), fraction(9, 16)), term_int(-2));
    ASSERT_SAME(with(logarithm(fraction(4, 3), x), x, fraction(16, 9)), term_int(2));
    ASSERT_SAME(term_ln(term_int(6)), term_add(term_ln(term_int(2)), term_ln(term_int(3))));
    ASSERT_SAME(term_ln(term_int(-1)), term_int(0));
    ASSERT_SAME(term_sqrt(fraction(9, 4)), fraction(3, 2));
    ASSERT_SAME(term_mul(term_sqrt(term_int(2)), term_sqrt(term_int(8))), term_int(4));
    ASSERT_SAME(term_harmonic(term_int(4)), fraction(25, 12));
    ASSERT_SAME(term_power(term_int(0), term_int(0)), term_int(1));
}

static void irrational_constants_are_compared_rigorously(void)
{
    start();
    Term *ln2 = term_ln(term_int(2));
    ASSERT_TRUE(term_less(fraction(693147180559945309, 1000000000000000000), ln2));
    ASSERT_TRUE(term_less(ln2, fraction(693147180559945310, 1000000000000000000)));
    ASSERT_FALSE(term_equal(term_sqrt(term_int(2)), fraction(665857, 470832)));
    ASSERT_SAME(term_floor(logarithm(term_int(2), term_int(1000))), term_int(9));
    ASSERT_SAME(term_floor(times(1000, term_harmonic(term_int(1000000)))), term_int(14392));
    ASSERT_TRUE(term_less(term_int(7), term_power(fraction(1000001, 1000000), term_int(2000000))));
    ASSERT_TRUE(term_less(term_ln(ln2), term_int(0)));
}

static Term *random_irrational(GRand *random, int depth, double *value)
{
    if (depth == 0) {
        long above = g_rand_int_range(random, -6, 30);
        long below = g_rand_int_range(random, 1, 5);
        *value = (double)above / (double)below;
        return fraction(above, below);
    }
    double other = 0;
    Term *first = random_irrational(random, depth - 1, value);
    int choice = g_rand_int_range(random, 0, 5);
    if (fabs(*value) < 1e-3)
        return first;
    if (choice < 2) {
        *value = *value < 0 ? 0 : (choice ? log : sqrt)(*value);
        return (choice ? term_ln : term_sqrt)(first);
    }
    Term *second = random_irrational(random, depth - 1, &other);
    *value = choice == 2 ? other - *value : choice == 3 ? other * *value : other / *value;
    return (choice == 2 ? term_sub : choice == 3 ? term_mul : term_divide)(second, first);
}

static void enclosures_agree_with_floating_point(void)
{
    start();
    g_autoptr(GRand) random = g_rand_new_with_seed(1);
    mpq_ptr low = arena_rational(terms_arena());
    mpq_ptr high = arena_rational(terms_arena());
    for (int round = 0; round < 1000; round++) {
        double expected = 0;
        Term *number = random_irrational(random, 3, &expected);
        double slack = 1e-7 * (1 + fabs(expected));
        CU_ASSERT_FATAL(term_enclose(number, 80, low, high));
        CU_ASSERT(mpq_cmp(low, high) <= 0);
        CU_ASSERT(expected - slack <= mpq_get_d(low) && mpq_get_d(high) <= expected + slack);
    }
    double value = 0;
    CU_ASSERT_FALSE(term_approximate(term_ln(x), &value));
    CU_ASSERT(term_approximate(term_sqrt(term_int(2)), &value) && fabs(value * value - 2) < 1e-12);
}

const Test number_tests[] = {TEST(polynomials_have_one_form),
                             TEST(a_quotient_cancels_only_where_it_cannot_be_zero),
                             TEST(division_is_euclidean),
                             TEST(comparisons_meet),
                             TEST(an_expectation_collapses),
                             TEST(signs_are_read_from_the_form),
                             TEST(a_range_law_is_not_simplified_away),
                             TEST(extrema_are_recognised),
                             TEST(constants_are_factored),
                             TEST(irrational_constants_are_compared_rigorously),
                             TEST(enclosures_agree_with_floating_point),
                             {0}};
