/* The laws of sums that have no closed form, in terms of prefix.h. */
#include "smt/bounds.h"
#include "smt/solver/laws/laws.h"
#include "smt/solver/laws/prefix.h"

enum { LONGEST_STEP = 4, MOST_POINTS = 8, MOST_READS = 3, MOST_BOUNDS = 6, MOST_STRANDS = 6 };

/* Items that are made of the items of several sums: at k, the sum of weight * item (k + shift). */
typedef struct {
    Term *lead; /* the sum whose range is of interest */
    size_t count;
    struct {
        Term *sum, *weight, *shift;
    } strands[MOST_STRANDS];
} Series;

static void add_strand(Series *series, Term *sum, Term *weight, Term *shift)
{
    series->strands[series->count].sum = sum;
    series->strands[series->count].weight = weight;
    series->strands[series->count++].shift = shift;
}

static Series series_of(Term *sum)
{
    Series series = {.lead = sum};
    add_strand(&series, sum, term_int(1), term_int(0));
    return series;
}

static Term *combine(const Series *series, Term *k, Term *(*at)(Term *sum, Term *k))
{
    Term *result = term_int(0);
    for (size_t i = 0; i < series->count; i++) {
        Term *value = at(series->strands[i].sum, term_add(k, series->strands[i].shift));
        result = term_add(result, term_mul(series->strands[i].weight, value));
    }
    return result;
}

static Term *item(const Series *series, Term *k)
{
    return combine(series, k, term_instantiate);
}

/* The sum of the items in from..to, if from <= to. */
static Term *total(const Series *series, Term *from, Term *to)
{
    return term_sub(combine(series, to, prefix_at), combine(series, from, prefix_at));
}

static bool have_one_body(Term *a, Term *b)
{
    return prefix_at(a, term_int(0)) == prefix_at(b, term_int(0));
}

/* What the form of the body shows, as that of a `count` does. Either end may be NULL. */
static Interval range_of_items(Term *sum)
{
    Bounds bounds = bounds_of(open_binder(sum).body);
    return (Interval){bounds.low ? term_number(bounds.low) : NULL,
                      bounds.high ? term_number(bounds.high) : NULL};
}

static void bound_by_form(Theory *theory, Term *sum, Term *from, Term *to)
{
    Series series = series_of(sum);
    Term *span = term_sub(to, from);
    Term *all = total(&series, from, to);
    Interval range = range_of_items(sum);
    if (range.low)
        law(theory, is_at_least(span, 0), term_at_most(term_mul(range.low, span), all));
    if (range.high)
        law(theory, is_at_least(span, 0), term_at_most(all, term_mul(range.high, span)));
}

void explain_sum(Theory *theory, Term *sum)
{
    Series series = series_of(sum);
    Term *from = sum->operands[0];
    Term *to = sum->operands[1];
    bound_by_form(theory, sum, from, to);
    if (theory_is_nonlinear(theory)) /* so that it can be multiplied */
        law(theory, term_at_most(from, to), term_equal(sum, total(&series, from, to)));
}

/* P (k + 1) = P k + the item at k */
static void step(Theory *theory, const Series *series, Term *k)
{
    law_always(theory, term_equal(total(series, k, plus(k, 1)), item(series, k)));
}

static void step_between_sums(Theory *theory, Term *a, Term *b)
{
    if (prefix_at(a, term_int(0))->symbol != prefix_at(b, term_int(0))->symbol)
        return;
    Series series = series_of(a);
    for (size_t i = 0; i < 2; i++) {
        for (size_t j = 0; j < 2; j++) {
            long steps = 0;
            if (as_small_int(term_sub(b->operands[j], a->operands[i]), &steps) && steps <= LONGEST_STEP)
                for (long k = 0; k < steps; k++)
                    step(theory, &series, plus(a->operands[i], k));
        }
    }
}

/* If no item is below `bound`, the total is not below bound * span; and likewise above. */
static void bound_by_items(Theory *theory, const Series *series, Term *from, Term *to, Term *bound)
{
    Term *index = open_binder(series->lead).index;
    Term *excess = term_sub(item(series, index), bound);
    Term *all = term_sub(total(series, from, to), term_mul(bound, term_sub(to, from)));
    Term *is_range = term_at_most(from, to);
    law_on_demand(theory, is_range, term_forall(index, from, to, is_at_least(excess, 0)),
                  is_at_least(all, 0));
    law_on_demand(theory, is_range, term_forall(index, from, to, is_at_most(excess, 0)), is_at_most(all, 0));
}

static void bound_strictly(Theory *theory, Term *sum)
{
    Opened opened = open_binder(sum);
    Term *from = sum->operands[0];
    Term *to = sum->operands[1];
    law_on_demand(theory, term_less(from, to), term_forall(opened.index, from, to, is_positive(opened.body)),
                  is_positive(sum));
}

/* The terms that the formula compares the body with. */
static void collect_bounds(Opened opened, Term *formula, Terms *bounds)
{
    if (formula->kind == TERM_NOT || formula->kind == TERM_AND || formula->kind == TERM_OR)
        for (size_t i = 0; i < formula->count && bounds->len < MOST_BOUNDS; i++)
            collect_bounds(opened, formula->operands[i], bounds);
    if (formula->kind != TERM_AT_MOST_ZERO && formula->kind != TERM_IS_ZERO)
        return;
    Term *number = formula->operands[0];
    for (size_t i = 0; i < monomial_count(number); i++) {
        if (monomial_at(number, i) != opened.body)
            continue;
        Term *bound = term_sub(opened.body, term_divide(number, coefficient_at(number, i)));
        if (term_mentions(bound, opened.index->age, opened.index->age + 1))
            return;
        terms_add(bounds, bound);
        if (number->sort->kind == SORT_INT && formula->kind == TERM_AT_MOST_ZERO)
            terms_add(bounds, term_add(bound, term_divide(term_int(1), coefficient_at(number, i))));
    }
}

static void bound_by_stated_bounds(Theory *theory, Term *sum)
{
    Series series = series_of(sum);
    Opened opened = open_binder(sum);
    const Terms *foralls = theory->terms[TERM_FORALL];
    g_autoptr(GPtrArray) bounds = g_ptr_array_new();
    for (size_t i = 0; i < foralls->len && theory_arrival(theory, terms_at(foralls, i)) == 0; i++)
        collect_bounds(opened, term_instantiate(terms_at(foralls, i), opened.index), bounds);
    if (opened.body->kind == TERM_SUM &&
        !term_mentions(binder_span(opened.body), opened.index->age, opened.index->age + 1))
        terms_add(bounds, binder_span(opened.body));
    for (size_t i = 0; i < bounds->len; i++)
        bound_by_items(theory, &series, sum->operands[0], sum->operands[1], terms_at(bounds, i));
}

static void bound_by_sign(Theory *theory, const Series *series)
{
    bound_by_items(theory, series, series->lead->operands[0], series->lead->operands[1], term_int(0));
}

/* Not all items are below the mean, nor are all above it. */
static void bound_by_mean(Theory *theory, const Series *series)
{
    Term *index = open_binder(series->lead).index;
    Term *from = series->lead->operands[0];
    Term *to = series->lead->operands[1];
    Term *excess = term_sub(term_mul(term_sub(to, from), item(series, index)), total(series, from, to));
    law(theory, term_less(from, to),
        term_and(term_exists(index, from, to, is_at_least(excess, 0)),
                 term_exists(index, from, to, is_at_most(excess, 0))));
}

static void add_point(Terms *points, Term *point)
{
    if (points->len < MOST_POINTS && !g_ptr_array_find(points, point, NULL))
        terms_add(points, point);
}

/* Cuts the range at the ends of other sums with this body, and around each item that the givens read. */
static void bound_stretches(Theory *theory, const Series *series)
{
    Term *lead = series->lead;
    g_autoptr(GPtrArray) points = g_ptr_array_new();
    g_autoptr(GPtrArray) reads = g_ptr_array_new();
    const Terms *sums = theory->terms[TERM_SUM];
    for (size_t i = 0; i < sums->len && points->len < MOST_POINTS; i++)
        for (size_t end = 0; end < 2 && have_one_body(lead, terms_at(sums, i)); end++)
            add_point(points, terms_at(sums, i)->operands[end]);
    collect_matches(theory, lead, reads);
    for (size_t i = 0; i < MIN(reads->len, MOST_READS); i++) {
        step(theory, series, terms_at(reads, i));
        add_point(points, terms_at(reads, i));
        add_point(points, plus(terms_at(reads, i), 1));
    }
    for (size_t i = 0; i < points->len; i++) {
        for (size_t j = 0; j < points->len && series->count == 1; j++)
            bound_by_form(theory, lead, terms_at(points, i), terms_at(points, j));
        Term *bounds[] = {term_int(0), series->count == 1 ? range_of_items(lead).high : NULL};
        for (size_t j = 0; j < G_N_ELEMENTS(bounds) && bounds[j]; j++) {
            bound_by_items(theory, series, lead->operands[0], terms_at(points, i), bounds[j]);
            bound_by_items(theory, series, terms_at(points, i), lead->operands[1], bounds[j]);
        }
    }
}

static void compare_shifted(Theory *theory, Term *a, Term *b, Term *shift)
{
    Series difference = series_of(a);
    add_strand(&difference, b, term_int(-1), shift);
    bound_by_sign(theory, &difference);
}

static void compare_sums(Theory *theory, Term *a, Term *b)
{
    if (theory_arrival(theory, a) > 1 || theory_arrival(theory, b) > 1)
        return;
    compare_shifted(theory, a, b, term_int(0));
    for (size_t end = 0; end < 2; end++)
        compare_shifted(theory, a, b, term_sub(b->operands[end], a->operands[end]));
}

void deepen_sum(Theory *theory, Term *sum)
{
    relate_to_peers(theory, sum, step_between_sums);
    if (theory_arrival(theory, sum) > 1)
        return;
    Series series = series_of(sum);
    Term *from = sum->operands[0];
    Term *to = sum->operands[1];
    Term *high = range_of_items(sum).high;
    if (theory->round == 2) {
        bound_by_sign(theory, &series);
        if (high)
            bound_by_items(theory, &series, from, to, high);
        else
            bound_strictly(theory, sum);
        bound_by_stated_bounds(theory, sum);
        bound_sum_of_lns(theory, sum);
    } else if (theory->round == 3) {
        step(theory, &series, from);
        step(theory, &series, plus(to, -1));
        relate_to_peers(theory, sum, compare_sums);
        bound_stretches(theory, &series);
    } else if (theory->round == 5 && !high) {
        bound_by_items(theory, &series, from, to, item(&series, from));
        bound_by_items(theory, &series, from, to, item(&series, plus(to, -1)));
    } else if (theory->round == 6 && !high) {
        bound_by_mean(theory, &series);
    }
}

/* The sums that one comparison adds up are bounded together, item by item. */
void deepen_comparison(Theory *theory, Term *comparison)
{
    if (theory->round < 4 || theory_arrival(theory, comparison) > 0 ||
        theory_is_auxiliary(theory, comparison))
        return;
    Term *number = comparison->operands[0];
    if (find_factor(number, TERM_INVERSE))
        number = times_denominator(number, find_factor(number, TERM_INVERSE));
    Series series = {0};
    for (size_t i = 0; i < monomial_count(number) && series.count < MOST_STRANDS; i++) {
        Term *sum = find_factor(monomial_at(number, i), TERM_SUM);
        if (sum)
            add_strand(&series, sum,
                       term_mul(coefficient_at(number, i), without_factor(monomial_at(number, i), sum)),
                       term_int(0));
    }
    if (series.count < 2)
        return;
    series.lead = series.strands[0].sum;
    if (theory->round == 4) {
        bound_by_sign(theory, &series);
        bound_stretches(theory, &series);
    } else if (theory->round == 6) {
        bound_by_mean(theory, &series);
    }
}

void expand_sum(Theory *theory, Term *sum, long size)
{
    Series series = series_of(sum);
    for (long k = 0; k < size; k++)
        step(theory, &series, plus(sum->operands[0], k));
}
