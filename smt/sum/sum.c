/* Sums. A sum is split by linearity, so like summands cancel. Each monomial gets a closed form or stays an
 * atom. */
#include "smt/sum/sum.h"

#include "smt/polynomial.h"

enum { MOST_STEPS = 1500, MOST_EVALUATED_AT_ONCE = 128, MOST_EVALUATED = 20000, MOST_RESIDUES = 12 };

Summed summed_add(Summed a, Summed b)
{
    Term *open = term_add(a.open, b.open);
    return (Summed){open, term_add(a.closed, b.closed)};
}

static Summed summed_times(Term *factor, Summed summed)
{
    Term *open = term_mul(factor, summed.open);
    return (Summed){open, term_mul(factor, summed.closed)};
}

static Summed closed_sum(Term *value)
{
    return (Summed){term_int(0), value};
}

static Term *listed_sum(IndexRange range, long width, Term *body)
{
    Total total = {0};
    for (long i = 0; i < width; i++)
        total_add(&total, rational_int(1), term_at(body, range.index, term_plus(range.from, i)));
    return total_finish(&total);
}

/* Only the closed body is free of the order of ids, so its constant and coefficients are taken out here:
 * count(not c) = width - count(c). */
static Summed open_sum(IndexRange range, Term *body)
{
    long width = 0;
    if (range_is_listed(range, body, MOST_EVALUATED, &width))
        return (Summed){listed_sum(range, width, body), term_int(0)};
    Term *sum = binder_close(TERM_SUM, body->sort, range, body);
    Linear linear = linear_of(sum->operands[2]);
    Total open = {0};
    for (size_t i = 0; i < linear.count; i++)
        total_add_monomial(&open, linear.coefficients[i], binder_with_body(sum, linear.monomials[i]));
    Term *atoms = total_finish(&open);
    return (Summed){atoms, term_scale(linear.constant, term_sub(range.to, range.from))};
}

static Term *product_without(Term *monomial, size_t place)
{
    size_t count = 0;
    Term *const *atoms = monomial_factors(monomial, &count);
    Term *product = term_int(1);
    for (size_t i = 0; i < count; i++)
        if (i != place)
            product = term_mul(product, atoms[i]);
    return product;
}

/* A monomial as the product of the atoms that lack the index and those that hold it. */
typedef struct {
    Term *fixed, *varying;
} Factored;

static Factored factored(Term *monomial, Term *index)
{
    size_t count = 0;
    Term *const *atoms = monomial_factors(monomial, &count);
    Factored result = {term_int(1), term_int(1)};
    for (size_t i = 0; i < count; i++) {
        Term **part = term_depends_on(atoms[i], index) ? &result.varying : &result.fixed;
        *part = term_mul(*part, atoms[i]);
    }
    return result;
}

static Term *distributed(Summation summation, Term *condition, Term *number);

/* ite(c, m * ite(d, a, b), 0) = ite(c && d, m * a, 0) + ite(c && not d, m * b, 0).
 * A `min` or `max` stays whole, for its sign would be lost. */
static Term *distributed_monomial(Summation summation, Term *condition, Term *monomial)
{
    size_t count = 0;
    Term *const *atoms = monomial_factors(monomial, &count);
    for (size_t i = 0; i < count; i++) {
        if (atoms[i]->kind != TERM_ITE || term_extremum(atoms[i]) != EXTREMUM_NONE)
            continue;
        Term *rest = product_without(monomial, i);
        Term *const *ite = atoms[i]->operands;
        Term *then = distributed(summation, term_and(condition, ite[0]), term_mul(rest, ite[1]));
        return term_add(
            then, distributed(summation, term_and(condition, term_not(ite[0])), term_mul(rest, ite[2])));
    }
    return term_ite(condition, monomial, term_int(0));
}

/* ite(condition, number, 0), as a sum of index-free multiples of ite(c, monomial, 0). */
static Term *distributed(Summation summation, Term *condition, Term *number)
{
    if (number == term_int(0) || condition->kind == TERM_FALSE || --*summation.budget < 0)
        return term_ite(condition, number, term_int(0));
    Linear linear = linear_of(number);
    Total total = {0};
    total_add(&total, linear.constant, term_indicator(condition));
    for (size_t i = 0; i < linear.count; i++) {
        Factored parts = factored(linear.monomials[i], summation.range.index);
        total_add(&total, linear.coefficients[i],
                  term_mul(parts.fixed, distributed_monomial(summation, condition, parts.varying)));
    }
    return total_finish(&total);
}

static bool distribute(Summation summation, Term *monomial, Summed *result)
{
    Term *body = distributed_monomial(summation, term_bool(true), monomial);
    if (body != monomial)
        *result = sum_body(summation, body);
    return body != monomial;
}

typedef struct {
    Term *index;
    long divisor;
} DivisorSearch;

static bool find_divisor(Term *term, void *data)
{
    DivisorSearch *search = data;
    if (search->divisor || !term_depends_on(term, search->index))
        return false;
    Term *slope = NULL;
    Term *offset = NULL;
    long divisor = 0;
    if (term->kind == TERM_DIV && term_as_long(term->operands[1], &divisor) && divisor <= MOST_RESIDUES &&
        term_as_affine(term->operands[0], search->index, &slope, &offset) && slope->kind == TERM_NUMBER)
        search->divisor = divisor;
    return true;
}

/* The sum over k is that over r in 0..d and q, for k = d * q + r. This removes each k div d. */
static bool split_residues(Summation summation, Term *monomial, Summed *result)
{
    IndexRange range = summation.range;
    DivisorSearch search = {range.index, 0};
    if (sum_stays_open(monomial, range.index))
        return false;
    term_visit(monomial, find_divisor, &search);
    Term *divisor = term_int(search.divisor);
    *result = closed_sum(term_int(0));
    for (long residue = 0; residue < search.divisor; residue++) {
        Term *from = term_div(term_plus(range.from, search.divisor - 1 - residue), divisor);
        Term *to = term_div(term_plus(range.to, search.divisor - 1 - residue), divisor);
        Term *body = term_at(monomial, range.index, term_plus(term_mul(divisor, range.index), residue));
        *result = summed_add(*result, sum_over(summation, from, to, body));
    }
    return search.divisor > 0;
}

/* Finds the ints a < b for which the number is (index - a) * (index - b). */
static bool has_two_roots(Term *number, Term *index, Term **roots)
{
    Term *slope = NULL;
    Term *offset = NULL;
    if (!term_as_affine(term_sub(number, term_mul(index, index)), index, &slope, &offset) ||
        slope->kind != TERM_NUMBER || offset->kind != TERM_NUMBER)
        return false;
    Term *middle = term_scale(rational_inverse(rational_int(-2)), slope);
    Term *radius = term_sqrt(term_sub(term_mul(middle, middle), offset));
    roots[0] = term_sub(middle, radius);
    roots[1] = term_add(middle, radius);
    return roots[0] != roots[1] && term_is_int(roots[0]) && term_is_int(roots[1]);
}

/* 1/((k - a) * (k - b)) = (1/(k - b) - 1/(k - a)) / (b - a), except at a and b. */
static bool split_fraction(Summation summation, Term *monomial, Summed *result)
{
    Term *index = summation.range.index;
    Term *roots[2];
    if (!has_two_roots(term_inverse(monomial), index, roots))
        return false;
    Term *lower = term_inverse(term_sub(index, roots[0]));
    Term *upper = term_inverse(term_sub(index, roots[1]));
    Term *gap = term_sub(roots[1], roots[0]);
    Term *usual = term_divide(term_sub(upper, lower), gap);
    *result = sum_body(summation, usual);
    for (size_t i = 0; i < 2; i++)
        *result = summed_add(*result, sum_point(summation.range, roots[i], monomial, usual));
    return true;
}

/* For 1, or a monomial without guards whose atoms all hold the index. */
static Summed sum_monomial(Summation summation, Term *monomial)
{
    Summed result;
    if (split_residues(summation, monomial, &result) || distribute(summation, monomial, &result) ||
        split_fraction(summation, monomial, &result))
        return result;
    Term *shifted = range_shift(&summation.range, monomial);
    if (shifted != monomial)
        return sum_body(summation, shifted);
    Term *closed = sum_closed_form(summation.range, monomial);
    return closed ? closed_sum(closed) : open_sum(summation.range, monomial);
}

/* Summands that are summed together: those with one guard, or the multiples of one monomial. */
typedef struct {
    Term *key;
    Total total;
} Group;

typedef struct {
    GPtrArray *in_order;
    GHashTable *by_key;
} Groups;

static void add_to_group(Groups *groups, Term *key, Rational coefficient, Term *number)
{
    Group *group = g_hash_table_lookup(groups->by_key, key);
    if (!group) {
        group = g_new0(Group, 1);
        group->key = key;
        g_hash_table_insert(groups->by_key, (gpointer)key, group);
        g_ptr_array_add(groups->in_order, group);
    }
    total_add(&group->total, coefficient, number);
}

static void add_summand(Groups *groups, Term *index, Rational coefficient, Term *monomial)
{
    Factored parts = factored(monomial, index);
    Term *guard = sum_find_guard(parts.varying, index);
    add_to_group(groups, guard ? guard : parts.varying, coefficient, guard ? monomial : parts.fixed);
}

Summed sum_body(Summation summation, Term *body)
{
    Summed result = closed_sum(term_int(0));
    if (body == term_int(0))
        return result;
    if (--*summation.budget < 0)
        return open_sum(summation.range, body);
    g_autoptr(GPtrArray) in_order = g_ptr_array_new_with_free_func(g_free);
    g_autoptr(GHashTable) by_key = g_hash_table_new(NULL, NULL);
    Groups groups = {in_order, by_key};
    Linear linear = linear_of(body);
    if (rational_sign(linear.constant))
        add_to_group(&groups, term_int(1), linear.constant, term_int(1));
    for (size_t i = 0; i < linear.count; i++)
        add_summand(&groups, summation.range.index, linear.coefficients[i], linear.monomials[i]);
    for (size_t i = 0; i < in_order->len; i++) {
        Group *group = in_order->pdata[i];
        Term *total = total_finish(&group->total);
        result = summed_add(result, group->key->sort->kind == SORT_BOOL
                                        ? sum_split(summation, total, group->key)
                                        : summed_times(total, sum_monomial(summation, group->key)));
    }
    return result;
}

Summed sum_over(Summation summation, Term *from, Term *to, Term *body)
{
    IndexRange range = {summation.range.index, from, to};
    long width = 0;
    if (term_at_most(to, from)->kind == TERM_TRUE)
        return closed_sum(term_int(0));
    if (range_is_listed(range, body, MOST_EVALUATED_AT_ONCE, &width))
        return closed_sum(listed_sum(range, width, body));
    summation.range = range;
    return sum_body(summation, range_simplify(range, body));
}

Term *term_sum(Term *index, Term *from, Term *to, Term *body)
{
    INSIST(sort_is_number(body->sort));
    IndexRange range = range_of(index, from, to);
    int budget = MOST_STEPS;
    Summed summed = sum_over((Summation){range, 0, &budget}, range.from, range.to, body);
    Term *sum =
        term_add(summed.open, term_ite(term_at_most(range.from, range.to), summed.closed, term_int(0)));
    return journal_add((JournalEntry){ENTRY_BINDER, sum, {index, from, to, body}, TERM_SUM});
}
