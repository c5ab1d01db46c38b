#include "tests/smt/common.h"

static Term *list_of(Term *first, Term *second)
{
    return term_list(sort_int(), second ? 2 : 1, (Term *[]){first, second});
}

static void the_tail_of_a_cons_is_the_list(void)
{
    start();
    Term *longer = term_append(list_of(t, NULL), vs);
    ASSERT_SAME(term_slice(longer, term_int(1), term_length(longer)), vs);
    ASSERT_SAME(term_item(longer, term_int(0)), t);
    ASSERT_SAME(term_slice(term_append(vs, ws), term_int(0), term_length(vs)), vs);
    ASSERT_SAME(term_length(term_update(vs, n, t)), term_length(vs));
    ASSERT_SAME(term_tabulate(sort_int(), k, term_length(vs), term_item(vs, k)), vs);
    ASSERT_SAME(term_update(term_update(vs, n, m), n, t), term_update(vs, n, t));
}

static void literal_lists_stay_literal(void)
{
    start();
    Term *four = term_append(list_of(m, n), list_of(t, m));
    ASSERT_SAME(term_slice(four, term_int(1), term_int(3)), list_of(n, t));
    ASSERT_SAME(term_slice(four, term_int(3), term_int(9)), list_of(m, NULL));
    ASSERT_SAME(term_update(list_of(m, n), term_int(1), t), list_of(m, t));
    ASSERT_SAME(term_update(four, term_int(4), t), four);
    ASSERT_SAME(term_equal(list_of(m, n), list_of(t, n)), term_equal(m, t));
    ASSERT_FALSE(term_equal(list_of(m, n), four));
    ASSERT_SAME(term_equal(vs, term_list(sort_int(), 0, NULL)), term_equal(term_length(vs), term_int(0)));
}

static void nothing_is_known_of_an_item_outside_its_list(void)
{
    start();
    Term *zeros = term_tabulate(sort_int(), k, n, term_int(0));
    CU_ASSERT_EQUAL(term_item(list_of(m, m), term_int(2))->kind, TERM_ITEM);
    CU_ASSERT_EQUAL(term_item(zeros, n)->kind, TERM_ITEM);
    CU_ASSERT_EQUAL(count_kind(term_item(zeros, t), TERM_ITEM), 1);
    ASSERT_SAME(term_item_within(zeros, t), term_int(0));
    ASSERT_SAME(with(term_item(zeros, t), t, m), term_item(zeros, m));
}

static void selectors_see_through_constructors_and_ite(void)
{
    start();
    Sort *option = sort_data("option", 2);
    option->constructors[0] = (SortConstructor){"None", 0, {NULL}};
    option->constructors[1] = (SortConstructor){"Some", 1, {sort_real()}};
    Term *none = term_construct(option, 0, NULL);
    Term *maybe = term_ite(a, term_construct(option, 1, &n), none);
    ASSERT_SAME(term_is(maybe, 1), a);
    ASSERT_SAME(term_equal(maybe, none), term_not(a));
    ASSERT_SAME(term_assuming(term_field(maybe, 1, 0), a), n);
    CU_ASSERT_EQUAL(term_field(none, 1, 0)->kind, TERM_FIELD);
}

static void a_pair_is_its_fields(void)
{
    start();
    Sort *sort = sort_data("pair", 1);
    sort->constructors[0] = (SortConstructor){"Pair", 2, {sort_int(), sort_int()}};
    Term *pair = term_fresh("p", sort);
    Term *first = term_field(pair, 0, 0);
    Term *second = term_field(pair, 0, 1);
    ASSERT_TRUE(term_is(pair, 0));
    ASSERT_SAME(term_construct(sort, 0, (Term *[]){first, second}), pair);
    ASSERT_SAME(term_equal(term_construct(sort, 0, (Term *[]){first, n}), pair), term_equal(second, n));
    ASSERT_TEXT(term_construct(sort, 0, (Term *[]){second, first}), "(Snd p, Fst p)");
}

static void equality_ends_on_a_sort_that_holds_itself(void)
{
    start();
    Sort *stream = sort_data("stream", 1);
    stream->constructors[0] = (SortConstructor){"More", 2, {sort_int(), stream}};
    CU_ASSERT_EQUAL(term_equal(term_fresh("s", stream), term_fresh("r", stream))->kind, TERM_EQUAL);
}

static Term *all_distinct(Term *outer, Term *inner, Term *offset)
{
    Term *same = term_equal(term_item(vs, term_add(outer, offset)), term_item(vs, term_add(inner, offset)));
    return term_forall(outer, term_negate(offset), term_sub(n, offset),
                       term_forall(inner, term_negate(offset), outer, term_not(same)));
}

static void the_name_and_the_offset_of_an_index_leave_no_trace(void)
{
    start();
    Term *distinct = all_distinct(i, k, term_int(0));
    ASSERT_SAME(all_distinct(k, i, term_int(0)), distinct);
    ASSERT_SAME(all_distinct(i, k, m), distinct);
    CU_ASSERT(distinct->has_forall);
    CU_ASSERT_FALSE(term_mentions(distinct, i->age, symbols_next_age()));
    CU_ASSERT(term_mentions(distinct, n->age, n->age + 1));
}

static void a_substitution_captures_no_index(void)
{
    start();
    Term *rank = term_sum(k, term_int(0), n, one_if(term_at_most(term_item(vs, k), t)));
    Term *nested = with(rank, t, term_add(rank, term_item(vs, i)));
    Term *total = term_sum(i, term_int(0), n, nested);
    Term *values[] = {term_int(2), term_int(0), list_of(term_int(0), term_int(2))};
    ASSERT_SAME(term_substitute(total, 3, (Term *[]){n, t, vs}, values), term_int(3));
}

static Term *double_argument(const Symbol *symbol, Term *const *arguments, void *offers)
{
    ++*(int *)offers;
    return symbol->arity ? times(2, arguments[0]) : NULL;
}

static void a_rewriter_meets_only_the_symbols_that_it_asks_for(void)
{
    start();
    Symbol *function = symbol_fresh("f", sort_int(), 1, (const Sort *[]){sort_int()});
    Term *sum = term_sum(k, term_int(0), n, term_apply(function, &k));
    int offers = 0;
    ASSERT_SAME(term_rewrite(sum, function->age, double_argument, &offers),
                term_sum(k, term_int(0), n, times(2, k)));
    CU_ASSERT_EQUAL(offers, 1);
}

static void an_assumption_decides_what_follows_by_form(void)
{
    start();
    Term *assumed = term_and(term_less(m, n), term_not(a));
    ASSERT_TRUE(term_assuming(term_at_most(m, term_add(n, term_length(vs))), assumed));
    ASSERT_FALSE(term_assuming(term_equal(m, n), assumed));
    ASSERT_SAME(term_assuming(term_ite(a, x, y), assumed), y);
    ASSERT_SAME(term_assuming(term_less(plus(m, 1), n), assumed), term_less(plus(m, 1), n));
    ASSERT_SAME(term_assuming(term_mul(n, x), term_equal(n, term_int(2))), times(2, x));
}

const Test structure_tests[] = {TEST(the_tail_of_a_cons_is_the_list),
                                TEST(literal_lists_stay_literal),
                                TEST(nothing_is_known_of_an_item_outside_its_list),
                                TEST(selectors_see_through_constructors_and_ite),
                                TEST(a_pair_is_its_fields),
                                TEST(equality_ends_on_a_sort_that_holds_itself),
                                TEST(the_name_and_the_offset_of_an_index_leave_no_trace),
                                TEST(a_substitution_captures_no_index),
                                TEST(a_rewriter_meets_only_the_symbols_that_it_asks_for),
                                TEST(an_assumption_decides_what_follows_by_form),
                                {0}};
