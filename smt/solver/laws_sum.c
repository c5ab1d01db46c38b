/* The laws of sums that have no closed form, in terms of prefix.h. */
#include "smt/solver/laws.h"
#include "smt/solver/prefix.h"

enum { LONGEST_STEP = 4, MOST_POINTS = 8, DEEPEST_CHOICE = 6 };

/* The sum of the same body over another range, if from <= to. */
static Term *total(Term *sum, Term *from, Term *to)
{
    return term_sub(prefix_at(sum, to), prefix_at(sum, from));
}

static bool have_one_body(Term *a, Term *b)
{
    return prefix_at(a, term_int(0)) == prefix_at(b, term_int(0));
}

/* The least and greatest value of a choice among numerals, such as the body of a `count`. */
static Interval range_of(Term *body, unsigned depth)
{
    if (body->kind == TERM_NUMBER)
        return (Interval){body, body};
    if (body->kind != TERM_ITE || depth == DEEPEST_CHOICE)
        return (Interval){0};
    Interval a = range_of(body->operands[1], depth + 1);
    Interval b = range_of(body->operands[2], depth + 1);
    return a.low && b.low ? (Interval){term_min(a.low, b.low), term_max(a.high, b.high)} : (Interval){0};
}

/* What the form of the body shows. Whether that settles the sign. */
static bool bound_by_form(Theory *theory, Term *sum, Term *from, Term *to)
{
    Term *body = open_binder(sum).body;
    Term *span = term_sub(to, from);
    Interval range = range_of(body, 0);
    if (range.low)
        law(theory, is_at_least(span, 0),
            is_between(term_mul(range.low, span), total(sum, from, to), term_mul(range.high, span)));
    else if (term_is_nonnegative(body))
        law(theory, is_at_least(span, 0), is_at_least(total(sum, from, to), 0));
    return term_is_nonnegative(body);
}

void explain_sum(Theory *theory, Term *sum)
{
    bound_by_form(theory, sum, sum->operands[0], sum->operands[1]);
}

/* P (k + 1) = P k + the item at k */
static void step(Theory *theory, Term *sum, Term *k)
{
    law_always(theory, term_equal(total(sum, k, plus(k, 1)), term_instantiate(sum, k)));
}

static void step_between_sums(Theory *theory, Term *a, Term *b)
{
    if (prefix_at(a, term_int(0))->symbol != prefix_at(b, term_int(0))->symbol)
        return;
    for (size_t i = 0; i < 2; i++) {
        for (size_t j = 0; j < 2; j++) {
            long steps = 0;
            if (as_small_int(term_sub(b->operands[j], a->operands[i]), &steps) && steps <= LONGEST_STEP)
                for (long k = 0; k < steps; k++)
                    step(theory, a, plus(a->operands[i], k));
        }
    }
}

/* A sum of items that are all >= 0 is >= 0. `sign` is 1, or -1 for the mirror image. */
static void bound_by_sign(Theory *theory, Term *sum, Term *from, Term *to, long sign)
{
    Opened opened = open_binder(sum);
    Term *every_item =
        term_forall(opened.index, from, to, is_at_least(term_mul(term_int(sign), opened.body), 0));
    law(theory, term_and(term_at_most(from, to), every_item),
        is_at_least(term_mul(term_int(sign), total(sum, from, to)), 0));
}

static void add_point(Terms *points, Term *point)
{
    if (points->len < MOST_POINTS && !g_ptr_array_find(points, point, NULL))
        terms_add(points, point);
}

/* The ends of the sums with this body, and the two sides of each item that is read elsewhere. */
static void collect_points(Theory *theory, Term *sum, Terms *points)
{
    const Terms *sums = theory->terms[TERM_SUM];
    add_point(points, sum->operands[0]);
    add_point(points, sum->operands[1]);
    for (size_t i = 0; i < sums->len && points->len < MOST_POINTS; i++)
        for (size_t end = 0; end < 2 && have_one_body(sum, terms_at(sums, i)); end++)
            add_point(points, terms_at(sums, i)->operands[end]);
    g_autoptr(GPtrArray) reads = g_ptr_array_new();
    collect_matches(theory, sum, reads);
    for (size_t i = 0; i < reads->len && points->len < MOST_POINTS; i++) {
        step(theory, sum, terms_at(reads, i));
        add_point(points, terms_at(reads, i));
        add_point(points, plus(terms_at(reads, i), 1));
    }
}

static void bound_stretches(Theory *theory, Term *sum)
{
    g_autoptr(GPtrArray) points = g_ptr_array_new();
    collect_points(theory, sum, points);
    for (size_t i = 0; i < points->len; i++) {
        Term *point = terms_at(points, i);
        if (!bound_by_form(theory, sum, sum->operands[0], point))
            bound_by_sign(theory, sum, sum->operands[0], point, 1);
        if (!bound_by_form(theory, sum, point, sum->operands[1]))
            bound_by_sign(theory, sum, point, sum->operands[1], 1);
        for (size_t j = 2; i >= 2 && j < points->len; j++)
            bound_by_form(theory, sum, point, terms_at(points, j));
    }
}

/* If no item of a is above the item of b that stands `shift` further on, neither is their sum. */
static void compare_items(Theory *theory, Term *a, Term *b, Term *shift)
{
    Opened opened = open_binder(a);
    Term *from = a->operands[0];
    Term *to = a->operands[1];
    Term *other = term_instantiate(b, term_add(opened.index, shift));
    Term *others = total(b, term_add(from, shift), term_add(to, shift));
    law(theory,
        term_and(term_at_most(from, to),
                 term_forall(opened.index, from, to, term_at_most(opened.body, other))),
        term_at_most(a, others));
    law(theory,
        term_and(term_at_most(from, to),
                 term_forall(opened.index, from, to, term_at_most(other, opened.body))),
        term_at_most(others, a));
}

static void compare_sums(Theory *theory, Term *a, Term *b)
{
    if (theory_arrival(theory, a) > 1 || theory_arrival(theory, b) > 1)
        return;
    if (!have_one_body(a, b))
        compare_items(theory, a, b, term_int(0));
    for (size_t end = 0; end < 2 && theory->round >= 4; end++)
        if (a->operands[end] != b->operands[end] || !have_one_body(a, b))
            compare_items(theory, a, b, term_sub(b->operands[end], a->operands[end]));
}

/* Not all items are below the mean, nor are all above it. */
static void bound_by_mean(Theory *theory, Term *sum)
{
    Opened opened = open_binder(sum);
    Term *span = binder_span(sum);
    Term *excess = term_sub(term_mul(span, opened.body), sum);
    law(theory, is_positive(span),
        term_and(term_exists(opened.index, sum->operands[0], sum->operands[1], is_at_least(excess, 0)),
                 term_exists(opened.index, sum->operands[0], sum->operands[1], is_at_most(excess, 0))));
}

/* A count is below its span only if some item is 0, and so on. */
static void bound_by_extremes(Theory *theory, Term *sum)
{
    Opened opened = open_binder(sum);
    Term *from = sum->operands[0];
    Term *to = sum->operands[1];
    Term *high = range_of(opened.body, 0).high;
    if (!term_is_nonnegative(opened.body))
        bound_by_sign(theory, sum, from, to, 1);
    bound_by_sign(theory, sum, from, to, -1);
    if (high)
        law(theory, term_forall(opened.index, from, to, term_at_most(high, opened.body)),
            term_at_most(term_mul(high, binder_span(sum)), sum));
}

void deepen_sum(Theory *theory, Term *sum)
{
    relate_to_peers(theory, sum, step_between_sums);
    if (theory->round < 2 || theory_arrival(theory, sum) > 1)
        return;
    bound_by_extremes(theory, sum);
    step(theory, sum, sum->operands[0]);
    step(theory, sum, plus(sum->operands[1], -1));
    if (theory->round < 3)
        return;
    if (theory->round == 3)
        bound_stretches(theory, sum);
    relate_to_peers(theory, sum, compare_sums);
    if (!range_of(open_binder(sum).body, 0).low)
        bound_by_mean(theory, sum);
}

void expand_sum(Theory *theory, Term *sum, long size)
{
    for (long k = 0; k < size; k++)
        step(theory, sum, plus(sum->operands[0], k));
}
