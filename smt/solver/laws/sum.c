/* The laws of sums that have no closed form. e k is the item at k, and P is the prefix sum of prefix.h. For
 * WeightedSums, both are the weighted sums of those of the parts. */
#include "smt/solver/laws/clause.h"

/* P n - P m */
static Term *total(const WeightedSums *sums, Term *m, Term *n)
{
    return term_sub(weighted_prefix(sums, checked_int(n)), weighted_prefix(sums, checked_int(m)));
}

static bool mentions(Term *term, Term *index)
{
    return term_mentions(term, index->age, index->age + 1);
}

static bool is_free_of(Term *term, Term *index)
{
    return term_is_closed(term) && !mentions(term, index);
}

/* An index that a `forall` over the items can bind, as nothing else in them mentions it. */
static Term *index_for(const WeightedSums *sums)
{
    Term *index = open_binder(sums->parts[0].sum).index;
    for (size_t i = 0; i < sums->count; i++)
        INSIST(is_free_of(sums->parts[i].sum, index) && is_free_of(sums->parts[i].weight, index) &&
               is_free_of(sums->parts[i].shift, index));
    return index;
}

/* m <= n  ==>  sum(k in m..n, e k) = P n - P m */
Law *law_sum(Term *sum)
{
    WeightedSums sums = single_sum(sum);
    Term *m = sum->operands[0], *n = sum->operands[1];
    return implication(term_at_most(m, n), term_equal(sum, total(&sums, m, n)));
}

/* P (k + 1) - P k = e k */
Law *law_sum_step(const WeightedSums *sums, Term *k)
{
    return always(term_equal(total(sums, k, plus(k, 1)), weighted_item(sums, k)));
}

/* m <= n  ==>  low (n - m) <= P n - P m <= high (n - m),  where the form of e shows that low <= e k <= high
 */
Law *law_sum_range(Term *sum, Term *m, Term *n)
{
    WeightedSums sums = single_sum(sum);
    Term *span = term_sub(n, m), *all = total(&sums, m, n);
    NumberBounds range = range_of_items(sum);
    Law *law = NULL;
    if (range.low)
        add_clause(&law, is_at_least(span, 0), term_at_most(term_mul(range.low, span), all));
    if (range.high)
        add_clause(&law, is_at_least(span, 0), term_at_most(all, term_mul(range.high, span)));
    return law;
}

static void add_clause_on_items(Law **law, Term *is_range, Term *of_items, Term *conclusion)
{
    add_clause(law, term_and(is_range, of_items), conclusion);
}

/* m <= n and forall(k in m..n, e k >= c)  ==>  P n - P m >= c (n - m)
 * m <= n and forall(k in m..n, e k <= c)  ==>  P n - P m <= c (n - m) */
Law *law_sum_bound(const WeightedSums *sums, Term *m, Term *n, Term *c)
{
    Term *k = index_for(sums);
    INSIST(is_free_of(m, k) && is_free_of(n, k) && is_free_of(c, k));
    Term *excess = term_sub(weighted_item(sums, k), c);
    Term *all = term_sub(total(sums, m, n), term_mul(c, term_sub(n, m)));
    Term *is_range = term_at_most(m, n);
    Law *law = NULL;
    add_clause_on_items(&law, is_range, term_forall(k, m, n, is_at_least(excess, 0)), is_at_least(all, 0));
    add_clause_on_items(&law, is_range, term_forall(k, m, n, is_at_most(excess, 0)), is_at_most(all, 0));
    return law;
}

/* m < n and forall(k in m..n, e k > 0)  ==>  sum(k in m..n, e k) > 0 */
Law *law_sum_positive(Term *sum)
{
    Term *m = operand_of(sum, TERM_SUM, 0), *n = sum->operands[1];
    Opened opened = open_binder(sum);
    return implication(term_and(term_less(m, n), term_forall(opened.index, m, n, is_positive(opened.body))),
                       is_positive(sum));
}

/* m < n  ==>  exists(k in m..n, (n - m) e k >= P n - P m),  and likewise for <=:  some item is at least the
 * mean, and some item is at most the mean. The range is that of the first part. */
Law *law_sum_mean(const WeightedSums *sums)
{
    Term *k = index_for(sums), *m = sums->parts[0].sum->operands[0], *n = sums->parts[0].sum->operands[1];
    Term *excess = term_sub(term_mul(term_sub(n, m), weighted_item(sums, k)), total(sums, m, n));
    return implication(term_less(m, n), term_and(term_exists(k, m, n, is_at_least(excess, 0)),
                                                 term_exists(k, m, n, is_at_most(excess, 0))));
}
