#include "tests/smt/common.h"

static void numbers_read_as_the_language_writes_them(void)
{
    start();
    ASSERT_TEXT(fraction(-3, 4), "-3/4");
    ASSERT_TEXT(term_sub(term_int(1), x), "1 - x");
    ASSERT_TEXT(term_divide(times(2, m), x), "2 * m / x");
    ASSERT_TEXT(term_divide(term_int(1), term_sub(term_int(1), x)), "1 / (1 - x)");
    ASSERT_TEXT(term_mul(n, term_harmonic(plus(n, 1))), "n * harmonic (n + 1)");
    ASSERT_TEXT(times(2, term_div(n, term_int(3))), "2 * (n div 3)");
    ASSERT_TEXT(term_power(term_int(-2), n), "(-2) ^ n");
    ASSERT_TEXT(term_max(x, term_int(0)), "max 0 x");
    ASSERT_TEXT(plus(term_ite(a, x, y), 1), "(if a then x else y) + 1");
}

static void conditions_read_as_the_language_writes_them(void)
{
    start();
    ASSERT_TEXT(term_less(m, n), "m < n");
    ASSERT_TEXT(term_at_most(term_int(0), n), "n >= 0");
    ASSERT_TEXT(term_not(term_equal(x, term_int(2))), "x != 2");
    ASSERT_TEXT(term_and(a, term_or(b, term_equal(vs, ws))), "a && (b || vs = ws)");
}

static void binders_read_as_the_language_writes_them(void)
{
    start();
    Term *item = term_item(vs, i);
    ASSERT_TEXT(term_sum(i, m, term_length(vs), item), "sum(k in m..len vs, vs[k])");
    ASSERT_TEXT(term_sum(i, m, n, one_if(term_less(item, t))), "count(k in m..n, vs[k] < t)");
    ASSERT_TEXT(term_exists(i, m, n, term_equal(item, t)), "exists(k in m..n, vs[k] = t)");
    Term *outer = term_sum(i, m, k, item);
    ASSERT_TEXT(outer, "sum(j in m..k, vs[j])");
}

static void a_large_term_is_cut_short(void)
{
    start();
    Term *term = x;
    for (int j = 0; j < 200; j++)
        term = term_add(term_ln(term), term_sqrt(term));
    CU_ASSERT(strlen(term_text(term)) < 1000);
    CU_ASSERT(g_str_has_suffix(term_text(term), "..."));
}

const Test text_tests[] = {TEST(numbers_read_as_the_language_writes_them),
                           TEST(conditions_read_as_the_language_writes_them),
                           TEST(binders_read_as_the_language_writes_them),
                           TEST(a_large_term_is_cut_short),
                           {0}};
