/* When to use the laws of sums. */
#include "smt/solver/select/instances.h"

static bool have_one_body(Term *a, Term *b)
{
    return prefix_at(a, term_int(0)) == prefix_at(b, term_int(0));
}

void explain_sum(Theory *theory, Term *sum)
{
    add_law(theory, law_sum_range(sum, sum->operands[0], sum->operands[1]));
    if (theory_is_nonlinear(theory)) /* so that it can be multiplied */
        add_law(theory, law_sum(sum));
}

static void step_between_sums(Theory *theory, Term *a, Term *b)
{
    if (prefix_at(a, term_int(0))->symbol != prefix_at(b, term_int(0))->symbol)
        return;
    WeightedSums weighted = single_sum(a);
    for (size_t i = 0; i < 2; i++) {
        for (size_t j = 0; j < 2; j++) {
            long steps = 0;
            if (as_small_int(term_sub(b->operands[j], a->operands[i]), &steps) && steps <= LONGEST_SUM_STEP)
                for (long k = 0; k < steps; k++)
                    add_law(theory, law_sum_step(&weighted, plus(a->operands[i], k)));
        }
    }
}

static void bound_by_items(Theory *theory, const WeightedSums *weighted, Term *from, Term *to, Term *bound)
{
    Law *law = law_sum_bound(weighted, from, to, bound);
    add_on_demand(theory, law, term_at_most(from, to));
}

static void bound_strictly(Theory *theory, Term *sum)
{
    Law *law = law_sum_positive(sum);
    add_on_demand(theory, law, term_less(sum->operands[0], sum->operands[1]));
}

/* The terms that the formula compares the body with. */
static void collect_bounds(Opened opened, Term *formula, Terms *bounds)
{
    if (formula->kind == TERM_NOT || formula->kind == TERM_AND || formula->kind == TERM_OR)
        for (size_t i = 0; i < formula->count && bounds->len < MOST_ITEM_BOUNDS; i++)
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
    WeightedSums weighted = single_sum(sum);
    Opened opened = open_binder(sum);
    const Terms *foralls = theory->terms[TERM_FORALL];
    g_autoptr(GPtrArray) bounds = g_ptr_array_new();
    for (size_t i = 0; i < foralls->len && theory_arrival(theory, terms_at(foralls, i)) == 0; i++)
        collect_bounds(opened, term_instantiate(terms_at(foralls, i), opened.index), bounds);
    if (opened.body->kind == TERM_SUM &&
        !term_mentions(binder_span(opened.body), opened.index->age, opened.index->age + 1))
        terms_add(bounds, binder_span(opened.body));
    for (size_t i = 0; i < bounds->len; i++)
        bound_by_items(theory, &weighted, sum->operands[0], sum->operands[1], terms_at(bounds, i));
}

static void bound_by_sign(Theory *theory, const WeightedSums *weighted)
{
    Term *lead = weighted->parts[0].sum;
    bound_by_items(theory, weighted, lead->operands[0], lead->operands[1], term_int(0));
}

static void add_point(Terms *points, Term *point)
{
    if (points->len < MOST_CUTS && !g_ptr_array_find(points, point, NULL))
        terms_add(points, point);
}

/* Cuts the range at the ends of other sums with this body, and around each item that the givens read. */
static void bound_stretches(Theory *theory, const WeightedSums *weighted)
{
    Term *lead = weighted->parts[0].sum;
    g_autoptr(GPtrArray) points = g_ptr_array_new();
    g_autoptr(GPtrArray) reads = g_ptr_array_new();
    const Terms *sums = theory->terms[TERM_SUM];
    for (size_t i = 0; i < sums->len && points->len < MOST_CUTS; i++)
        for (size_t end = 0; end < 2 && have_one_body(lead, terms_at(sums, i)); end++)
            add_point(points, terms_at(sums, i)->operands[end]);
    collect_matches(theory, lead, reads);
    for (size_t i = 0; i < MIN(reads->len, MOST_READS_CUT_AT); i++) {
        add_law(theory, law_sum_step(weighted, terms_at(reads, i)));
        add_point(points, terms_at(reads, i));
        add_point(points, plus(terms_at(reads, i), 1));
    }
    for (size_t i = 0; i < points->len; i++) {
        for (size_t j = 0; j < points->len && weighted->count == 1; j++)
            add_law(theory, law_sum_range(lead, terms_at(points, i), terms_at(points, j)));
        Term *bounds[] = {term_int(0), weighted->count == 1 ? range_of_items(lead).high : NULL};
        for (size_t j = 0; j < G_N_ELEMENTS(bounds) && bounds[j]; j++) {
            bound_by_items(theory, weighted, lead->operands[0], terms_at(points, i), bounds[j]);
            bound_by_items(theory, weighted, terms_at(points, i), lead->operands[1], bounds[j]);
        }
    }
}

static void compare_shifted(Theory *theory, Term *a, Term *b, Term *shift)
{
    WeightedSums difference = single_sum(a);
    add_weighted_sum(&difference, b, term_int(-1), shift);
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
    WeightedSums weighted = single_sum(sum);
    Term *from = sum->operands[0];
    Term *to = sum->operands[1];
    Term *high = range_of_items(sum).high;
    if (theory->round == 2) {
        bound_by_sign(theory, &weighted);
        if (high)
            bound_by_items(theory, &weighted, from, to, high);
        else
            bound_strictly(theory, sum);
        bound_by_stated_bounds(theory, sum);
        add_law(theory, law_sum_of_lns(sum));
    } else if (theory->round == 3) {
        add_law(theory, law_sum_step(&weighted, from));
        add_law(theory, law_sum_step(&weighted, plus(to, -1)));
        relate_to_peers(theory, sum, compare_sums);
        bound_stretches(theory, &weighted);
    } else if (theory->round == 5 && !high) {
        bound_by_items(theory, &weighted, from, to, weighted_item(&weighted, from));
        bound_by_items(theory, &weighted, from, to, weighted_item(&weighted, plus(to, -1)));
    } else if (theory->round == 6 && !high) {
        add_law(theory, law_sum_mean(&weighted));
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
    WeightedSums weighted = {0};
    for (size_t i = 0; i < monomial_count(number) && weighted.count < MOST_WEIGHTED_SUMS; i++) {
        Term *sum = find_factor(monomial_at(number, i), TERM_SUM);
        if (sum)
            add_weighted_sum(&weighted, sum,
                             term_mul(coefficient_at(number, i), without_factor(monomial_at(number, i), sum)),
                             term_int(0));
    }
    if (weighted.count < 2)
        return;
    if (theory->round == 4) {
        bound_by_sign(theory, &weighted);
        bound_stretches(theory, &weighted);
    } else if (theory->round == 6) {
        add_law(theory, law_sum_mean(&weighted));
    }
}

void expand_sum(Theory *theory, Term *sum, long size)
{
    WeightedSums weighted = single_sum(sum);
    for (long k = 0; k < size; k++)
        add_law(theory, law_sum_step(&weighted, plus(sum->operands[0], k)));
}
