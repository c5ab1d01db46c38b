#include "tests/smt/common.h"

static Term *at(Term *term, long from, long to, long point)
{
    Term *values[] = {term_int(from), term_int(to), term_int(point), fraction(point, 2)};
    return term_substitute(term, 4, (Term *[]){m, n, t, x}, values);
}

/* Whether the sum over m..n has no open part, and adds up on a grid that reaches below zero. */
static bool closes(Term *body)
{
    Term *sum = term_sum(k, m, n, body);
    bool is_right = count_kind(sum, TERM_SUM) == 0 || is_same(sum, term_int(0));
    for (long point = -3; is_right && point <= 4; point++)
        for (long from = -4; from <= 4; from += 2)
            for (long to = from - 2; is_right && to <= 6; to++) {
                Term *summand = at(body, from, to, point);
                Term *expected = term_int(0);
                for (long j = from; j < to; j++)
                    expected = term_add(expected, with(summand, k, term_int(j)));
                is_right = is_same(at(sum, from, to, point), expected);
            }
    return is_right;
}

static Term *inverse(Term *number)
{
    return term_divide(term_int(1), number);
}

static void polynomials_close(void)
{
    start();
    CU_ASSERT(closes(x));
    CU_ASSERT(closes(term_power(term_add(k, x), term_int(7))));
    Term *length = term_length(vs);
    ASSERT_SAME(term_sum(k, term_int(0), length, times(2, k)), term_mul(length, plus(length, -1)));
}

static void harmonic_terms_close(void)
{
    start();
    Term *places[] = {k, term_add(k, t), term_sub(t, k)};
    for (size_t j = 0; j < G_N_ELEMENTS(places); j++) {
        CU_ASSERT(closes(inverse(places[j])));
        CU_ASSERT(closes(term_divide(term_mul(k, k), places[j])));
        CU_ASSERT(closes(term_harmonic(places[j])));
        CU_ASSERT(closes(term_mul(term_mul(k, k), term_harmonic(places[j]))));
    }
    CU_ASSERT(closes(inverse(term_mul(k, plus(k, 1)))));
    CU_ASSERT(closes(term_mul(inverse(plus(k, -1)), inverse(plus(k, 2)))));
    Term *length = term_length(vs);
    ASSERT_SAME(term_sum(k, term_int(0), length, inverse(plus(k, 1))), term_harmonic(length));
    ASSERT_SAME(term_sum(k, term_int(0), length, term_harmonic(k)),
                term_mul(length, plus(term_harmonic(length), -1)));
}

static void geometric_terms_close(void)
{
    start();
    CU_ASSERT(closes(term_power(term_int(2), k)));
    CU_ASSERT(closes(term_power(x, term_sub(t, k))));
    CU_ASSERT(closes(term_divide(term_mul(k, k), term_power(term_int(2), plus(k, 1)))));
    CU_ASSERT(closes(term_mul(k, term_mul(term_power(x, k), term_power(term_int(3), k)))));
    CU_ASSERT(closes(term_power(term_int(-1), k)));
}

static void guards_on_the_index_split_the_range(void)
{
    start();
    Term *guards[] = {term_less(k, t),
                      term_equal(k, t),
                      term_equal(times(2, k), t),
                      term_at_most(times(-3, k), t),
                      term_at_most(k, x),
                      term_less(term_mul(k, x), term_int(2)),
                      term_equal(term_mul(k, t), n),
                      term_or(term_in_range(k, t, term_int(3)), term_equal(k, term_negate(t))),
                      term_and(term_less(x, n), term_less(term_int(0), k)),
                      term_equal(term_mod(k, term_int(2)), term_int(0)),
                      term_less(term_div(term_add(k, n), term_int(3)), t)};
    for (size_t j = 0; j < G_N_ELEMENTS(guards); j++)
        CU_ASSERT(closes(term_ite(guards[j], term_mul(k, k), term_add(k, x))));
    CU_ASSERT(closes(times(4, term_max(k, term_sub(plus(n, -1), k)))));
    CU_ASSERT(closes(term_mul(term_min(k, t), term_max(k, term_negate(k)))));
    CU_ASSERT(closes(term_harmonic(term_max(k, t))));
}

static void nested_sums_close(void)
{
    start();
    CU_ASSERT(closes(term_sum(i, term_int(0), k, term_mul(i, k))));
    CU_ASSERT(closes(term_sum(i, k, t, term_max(i, term_int(1)))));
    CU_ASSERT(closes(term_sum(i, m, n, one_if(term_less(i, k)))));
    CU_ASSERT(closes(term_sum(i, term_int(0), k, inverse(plus(i, 1)))));
}

static Term *is_small(Term *item)
{
    return one_if(term_at_most(item, t));
}

static Term *count_small(Term *list)
{
    return term_sum(k, term_int(0), term_length(list), is_small(term_item(list, k)));
}

static void equal_bodies_meet(void)
{
    start();
    Term *item = term_item(vs, k);
    Term *count = term_sum(k, m, term_add(m, n), is_small(item));
    CU_ASSERT_EQUAL(count->kind, TERM_SUM);
    ASSERT_SAME(term_sum(i, term_int(0), n, is_small(term_item(vs, term_add(i, m)))), count);
    ASSERT_SAME(term_sum(i, term_int(1), plus(n, 1), is_small(term_item(vs, term_sub(term_add(m, n), i)))),
                count);
    ASSERT_SAME(term_sum(k, m, term_add(m, n), term_ite(term_at_most(item, t), x, term_int(0))),
                term_mul(x, count));
    Term *large = term_sum(k, term_int(0), term_length(vs), one_if(term_less(t, item)));
    ASSERT_SAME(term_add(large, count_small(vs)), term_length(vs));
}

static void a_count_has_one_shape_whatever_it_is_compared_with(void)
{
    start();
    Term *early = count_small(vs);
    Term *later = term_fresh("later", sort_int());
    CU_ASSERT_EQUAL(early->kind, TERM_SUM);
    CU_ASSERT_EQUAL(with(early, t, later)->kind, TERM_SUM);
    Term *index = term_fresh("index", sort_int());
    CU_ASSERT_EQUAL(term_instantiate(early, index)->kind, TERM_ITE);
    CU_ASSERT_EQUAL(term_instantiate(with(early, t, term_int(3)), index)->kind, TERM_ITE);
}

static void counts_over_written_lists_use_the_plain_lists(void)
{
    start();
    Term *is_inside = term_in_range(m, term_int(0), term_length(vs));
    Term *change = term_sub(is_small(n), is_small(term_item(vs, m)));
    ASSERT_SAME(term_assuming(count_small(term_update(vs, m, n)), is_inside),
                term_add(count_small(vs), change));
    ASSERT_SAME(count_small(term_append(vs, ws)), term_add(count_small(vs), count_small(ws)));
    Term *middle = term_append(term_append(vs, term_list(sort_int(), 1, &n)), ws);
    ASSERT_SAME(count_small(middle), term_add(count_small(term_append(ws, vs)), is_small(n)));
    Term *swapped = term_update(term_update(vs, m, term_item(vs, n)), n, term_item(vs, m));
    CU_ASSERT_EQUAL(count_kind(count_small(swapped), TERM_SUM), 1);
}

static void long_constant_ranges_are_evaluated(void)
{
    start();
    ASSERT_SAME(term_sum(k, term_int(0), term_int(1000000000), k), term_int(499999999500000000));
    Term *is_divisor = term_equal(term_mod(term_int(720), k), term_int(0));
    ASSERT_SAME(term_sum(k, term_int(1), term_int(1000), one_if(is_divisor)), term_int(30));
    ASSERT_TRUE(term_exists(k, term_int(0), term_int(5000), term_equal(term_mul(k, k), term_int(1369))));
}

static void a_spent_budget_leaves_an_open_sum(void)
{
    start();
    Term *argument = k;
    Term *flags[30];
    Term *truths[G_N_ELEMENTS(flags)];
    for (size_t j = 0; j < G_N_ELEMENTS(flags); j++) {
        flags[j] = term_fresh("flag", sort_bool());
        truths[j] = term_bool(j % 2);
        argument = term_add(argument, term_ite(flags[j], k, term_int(0)));
    }
    Term *sum = term_sum(k, term_int(0), n, term_item(vs, argument));
    CU_ASSERT(terms_count() < 200000);
    ASSERT_SAME(term_substitute(sum, G_N_ELEMENTS(flags), flags, truths),
                term_sum(k, term_int(0), n, term_item(vs, times(16, k))));
}

const Test sum_tests[] = {TEST(polynomials_close),
                          TEST(harmonic_terms_close),
                          TEST(geometric_terms_close),
                          TEST(guards_on_the_index_split_the_range),
                          TEST(nested_sums_close),
                          TEST(equal_bodies_meet),
                          TEST(a_count_has_one_shape_whatever_it_is_compared_with),
                          TEST(counts_over_written_lists_use_the_plain_lists),
                          TEST(long_constant_ranges_are_evaluated),
                          TEST(a_spent_budget_leaves_an_open_sum),
                          {0}};
