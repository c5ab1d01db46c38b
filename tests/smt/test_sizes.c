/* Large inputs. Work is measured in terms made, never in time. */
#include "tests/smt/common.h"

enum { FLIPS = 1000, LONG = 100000, ITEMS = 25000 };

static void many_flips_average_out(void)
{
    start();
    Term *flips[FLIPS];
    Term *need = term_int(0);
    for (size_t j = 0; j < FLIPS; j++) {
        flips[j] = term_fresh("flip", sort_bool());
        need = term_add(need, one_if(flips[j]));
    }
    for (size_t j = FLIPS; j-- > 0;) {
        Term *heads = term_mul(fraction(1, 2), with(need, flips[j], term_bool(true)));
        need = term_add(heads, term_mul(fraction(1, 2), with(need, flips[j], term_bool(false))));
    }
    ASSERT_SAME(need, term_int(FLIPS / 2));
    CU_ASSERT(terms_count() < (size_t)12 * FLIPS);
}

static void a_long_chain_of_cases_is_linear(void)
{
    start();
    Term *chain = term_int(0);
    for (long j = LONG; j > 0; j--)
        chain = term_ite(term_equal(n, term_int(j)), term_int(j % 7), chain);
    CU_ASSERT(term_is_nonnegative(chain));
    ASSERT_SAME(with(with(chain, n, m), m, term_int(LONG)), term_int(LONG % 7));
    CU_ASSERT(strlen(term_text(chain)) < 1000);
    CU_ASSERT(terms_count() < (size_t)20 * LONG);
}

static void long_conjunctions_and_sums_are_not_copied(void)
{
    start();
    Term *all = a;
    Term *sum = x;
    for (long j = 0; j < LONG / 5; j++) {
        all = term_and(all, term_fresh("claim", sort_bool()));
        sum = term_add(sum, term_fresh("summand", sort_int()));
    }
    CU_ASSERT(all->count < 100 && sum->count < 2000);
    ASSERT_FALSE(with(all, a, term_bool(false)));
    CU_ASSERT_EQUAL(count_kind(sum, TERM_APPLY), LONG / 5 + 1);
}

static void a_long_list_is_linear(void)
{
    start();
    g_autofree Term **items = g_new(Term *, ITEMS);
    for (long j = 0; j < ITEMS; j++)
        items[j] = term_int(j % 10);
    Term *list = term_list(sort_int(), ITEMS, items);
    ASSERT_SAME(with(term_item(list, n), n, term_int(ITEMS - 3)), term_int(7));
    ASSERT_SAME(term_sum(k, term_int(0), term_int(ITEMS), term_item(list, k)),
                term_int((long)ITEMS / 10 * 45));
    ASSERT_TRUE(term_forall(k, term_int(0), term_int(ITEMS), term_less(term_item(list, k), term_int(10))));
    CU_ASSERT(terms_count() < (size_t)20 * ITEMS);
}

static void products_stop_growing(void)
{
    start();
    Term *square = plus(x, 1);
    Term *constant = term_int(3);
    Term *product = term_int(1);
    for (int j = 0; j < 60; j++) {
        square = term_mul(square, square);
        constant = term_mul(constant, constant);
        product = term_mul(product, plus(term_fresh("factor", sort_int()), 1));
    }
    ASSERT_SAME(with(square, x, term_int(-2)), term_int(1));
    CU_ASSERT(term_is_nonnegative(constant));
    CU_ASSERT(terms_count() < 100000);
}

static void nested_minima_stay_small(void)
{
    start();
    Term *bound = x;
    for (long j = 0; j < 100; j++)
        bound = term_min(term_max(term_int(0), plus(n, -j)), plus(term_mul(fraction(1, 2), bound), 1));
    CU_ASSERT(count_kind(bound, TERM_ITE) <= 200);
    ASSERT_SAME(with(with(bound, n, term_int(50)), x, term_int(1)), term_int(0));
}

const Test size_tests[] = {TEST(many_flips_average_out),
                           TEST(a_long_chain_of_cases_is_linear),
                           TEST(long_conjunctions_and_sums_are_not_copied),
                           TEST(a_long_list_is_linear),
                           TEST(products_stop_growing),
                           TEST(nested_minima_stay_small),
                           {0}};
