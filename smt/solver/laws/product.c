/* What a linear solver must be told about products. */
#include "smt/solver/laws/laws.h"

enum { HIGHEST_DEGREE = 8, LONGEST_SCALED = 16, MOST_SCALED = 40, MOST_TRIED = 600 };

void explain_product(Theory *theory, Term *product)
{
    Term *a = product->operands[0];
    Term *b = without_factor(product, a);
    Term *same_signs =
        term_or(term_and(is_positive(a), is_positive(b)), term_and(is_negative(a), is_negative(b)));
    Term *mixed_signs =
        term_or(term_and(is_positive(a), is_negative(b)), term_and(is_negative(a), is_positive(b)));
    aid(theory, same_signs, is_positive(product));
    aid(theory, is_positive(product), same_signs);
    aid(theory, mixed_signs, is_negative(product));
    aid(theory, is_negative(product), mixed_signs);
    Term *choice = find_factor(product, TERM_ITE);
    if (choice && has_room(theory)) {
        Term *rest = without_factor(product, choice);
        aid(theory, choice->operands[0], term_equal(product, term_mul(rest, choice->operands[1])));
        aid(theory, term_not(choice->operands[0]), term_equal(product, term_mul(rest, choice->operands[2])));
    }
}

/* x != 0 ==> x * (1/x) * m = m, for each m that makes this speak of the product */
static void cancel_inverse(Theory *theory, Term *product, Term *inverse)
{
    Term *x = inverse->operands[0];
    Term *rest = without_factor(product, inverse);
    for (size_t i = 0; i < monomial_count(x); i++) {
        Term *monomial = monomial_at(x, i);
        Term *m = rest;
        for (size_t j = 0; j < factor_count(monomial) && m; j++)
            m = without_factor(m, factor_at(monomial, j));
        if (m)
            aid(theory, term_not(is_exactly(x, 0)), term_equal(term_mul(term_mul(x, inverse), m), m));
    }
}

void deepen_product(Theory *theory, Term *product)
{
    if (product->count > HIGHEST_DEGREE)
        return;
    for (size_t i = 0; i < product->count; i++)
        if (product->operands[i]->kind == TERM_INVERSE)
            cancel_inverse(theory, product, product->operands[i]);
}

static void fix_factor(Theory *theory, Term *product, Term *factor, Term *value)
{
    aid(theory, term_equal(factor, value),
        term_equal(product, term_mul(value, without_factor(product, factor))));
}

void expand_product(Theory *theory, Term *product, long size)
{
    for (size_t i = 0; i < product->count; i++) {
        if (product->operands[i]->sort->kind == SORT_INT) {
            for (long value = -1; value <= size; value++)
                fix_factor(theory, product, product->operands[i], term_int(value));
            return;
        }
    }
}

void pin_product(Theory *theory, Term *product, Term *point)
{
    fix_factor(theory, product, product->operands[product->count - 1], point);
}

/* Multiplying what a solution says of a sum by a factor that turns it into products that are known:
 * from `k <= n` and `x >= 0` comes `k x <= n x`. */

typedef struct {
    Theory *theory;
    const Valuation *valuation;
    GHashTable *products; /* factor -> the products that have it */
    size_t most_new;      /* monomials that a law may bring */
    size_t added, tried;
} Scaling;

static Term *divided(Term *product, Term *monomial)
{
    for (size_t i = 0; i < factor_count(monomial) && product; i++)
        product = without_factor(product, factor_at(monomial, i));
    return product;
}

static size_t count_new_monomials(const Theory *theory, Term *number)
{
    size_t count = 0;
    for (size_t i = 0; i < monomial_count(number); i++)
        count += !theory_has(theory, monomial_at(number, i));
    return count;
}

/* `scaled` is number * factor if the premise holds, and the premise says that number <= 0, or < 0. */
static void add_if_broken(Scaling *scaling, Term *premise, Term *factor, Term *scaled, bool is_strict)
{
    size_t new = count_new_monomials(scaling->theory, scaled);
    if (new > scaling->most_new)
        return;
    if (may_hold(scaling->valuation, is_negative(factor), true)) {
        factor = term_negate(factor);
        scaled = term_negate(scaled);
    }
    is_strict = is_strict && may_hold(scaling->valuation, is_positive(factor), true);
    Term *conclusion = is_strict ? is_negative(scaled) : is_at_most(scaled, 0);
    premise = term_and(premise, is_strict ? is_positive(factor) : is_at_least(factor, 0));
    if (theory_has(scaling->theory, term_implies(premise, conclusion)) ||
        (new == 0 && may_hold(scaling->valuation, conclusion, true)))
        return;
    aid(scaling->theory, premise, conclusion);
    scaling->added++;
}

static void scale_by(Scaling *scaling, Term *comparison, Term *factor, Term *inverse)
{
    Term *number = comparison->operands[0];
    Term *premise = inverse ? term_not(is_exactly(factor, 0)) : term_bool(true);
    bool holds = may_hold(scaling->valuation, comparison, true);
    scaling->tried++;
    if (comparison->kind == TERM_IS_ZERO && holds) {
        Term *scaled = inverse ? times_denominator(number, inverse) : term_mul(number, factor);
        size_t new = count_new_monomials(scaling->theory, scaled);
        if (new <= scaling->most_new &&
            (new > 0 || may_hold(scaling->valuation, is_exactly(scaled, 0), false))) {
            aid(scaling->theory, term_and(premise, comparison), is_exactly(scaled, 0));
            scaling->added++;
        }
        return;
    }
    if (may_hold(scaling->valuation, is_positive(number), true))
        number = term_negate(number);
    bool is_strict = comparison->kind == TERM_IS_ZERO || !holds;
    premise = term_and(premise, is_strict ? is_negative(number) : is_at_most(number, 0));
    if (is_strict && number->sort->kind == SORT_INT) {
        number = plus(number, 1);
        is_strict = false;
    }
    add_if_broken(scaling, premise, factor,
                  inverse ? times_denominator(number, inverse) : term_mul(number, factor), is_strict);
}

static void scale_comparison(Scaling *scaling, Term *comparison)
{
    Term *number = comparison->operands[0];
    Term *inverse = find_factor(number, TERM_INVERSE);
    scaling->most_new = theory_arrival(scaling->theory, comparison) == 0 ? LONGEST_SCALED : 0;
    if (inverse)
        scale_by(scaling, comparison, inverse->operands[0], inverse);
    scaling->most_new = 0;
    g_autoptr(GHashTable) factors = table_new();
    for (size_t i = 0; i < monomial_count(number); i++) {
        Term *monomial = monomial_at(number, i);
        const Terms *products = g_hash_table_lookup(scaling->products, factor_at(monomial, 0));
        for (size_t j = 0; products && j < products->len && scaling->tried < MOST_TRIED; j++) {
            Term *factor = divided(terms_at(products, j), monomial);
            if (factor && factor->kind != TERM_NUMBER && set_add(factors, factor))
                scale_by(scaling, comparison, factor, NULL);
        }
    }
}

static void scale_all(Scaling *scaling, const Terms *comparisons)
{
    for (size_t i = 0, end = comparisons->len;
         i < end && scaling->added < MOST_SCALED && scaling->tried < MOST_TRIED; i++) {
        Term *comparison = terms_at(comparisons, i);
        if (!theory_is_auxiliary(scaling->theory, comparison) &&
            monomial_count(comparison->operands[0]) <= LONGEST_SCALED)
            scale_comparison(scaling, comparison);
    }
}

bool scale_comparisons(Theory *theory, const Valuation *valuation)
{
    Arena *arena = arena_new();
    Scaling scaling = {theory, valuation, table_in(arena), 0, 0, 0};
    const Terms *products = theory->terms[TERM_PRODUCT];
    for (size_t i = 0; i < products->len; i++) {
        Term *product = terms_at(products, i);
        for (size_t j = 0; j < product->count && product->count <= HIGHEST_DEGREE; j++)
            if (j == 0 || product->operands[j] != product->operands[j - 1])
                terms_add(table_row(arena, scaling.products, product->operands[j]), product);
    }
    size_t size = theory_size(theory);
    scale_all(&scaling, theory->terms[TERM_IS_ZERO]);
    scale_all(&scaling, theory->terms[TERM_AT_MOST_ZERO]);
    arena_free(arena);
    return theory_size(theory) > size;
}
