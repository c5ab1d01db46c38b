/* When to use the laws of products. */
#include "smt/solver/select/instances.h"

void explain_product(Theory *theory, Term *product)
{
    add_aid(theory, law_product_sign(product));
    Term *choice = find_factor(product, TERM_ITE);
    if (choice && has_room(theory))
        add_aid(theory, law_product_cases(product, choice));
}

/* Takes each m for which the product is a monomial of x * (1/x) * m. */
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
            add_aid(theory, law_inverse_cancels(inverse, m));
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

void expand_product(Theory *theory, Term *product, long size)
{
    for (size_t i = 0; i < product->count; i++) {
        if (product->operands[i]->sort->kind == SORT_INT) {
            for (long value = -1; value <= size; value++)
                add_aid(theory, law_product_at(product, product->operands[i], term_int(value)));
            return;
        }
    }
}

void pin_product(Theory *theory, Term *product, Term *point)
{
    add_aid(theory, law_product_at(product, product->operands[product->count - 1], point));
}

/* Multiplying a comparison by a factor, chosen so that the result has only products that the theory has:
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

static void scale_equation(Scaling *scaling, Term *equation, Multiplier by)
{
    Term *scaled = multiplied(equation->operands[0], by);
    size_t new = count_new_monomials(scaling->theory, scaled);
    if (new <= scaling->most_new && (new > 0 || may_hold(scaling->valuation, is_exactly(scaled, 0), false))) {
        add_aid(scaling->theory, law_scaled_equation(equation, by));
        scaling->added++;
    }
}

/* The solution has number < 0, or number <= 0. It also decides which sign of the factor the law is about. */
static void scale_inequality(Scaling *scaling, Term *number, bool is_strict, Multiplier by)
{
    if (scaling_condition(number, is_strict, by)->kind == TERM_FALSE)
        return;
    bool is_tightened = is_strict && number->sort->kind == SORT_INT;
    size_t new =
        count_new_monomials(scaling->theory, multiplied(is_tightened ? plus(number, 1) : number, by));
    if (new > scaling->most_new)
        return;
    by.is_negative = may_hold(scaling->valuation, is_negative(by.factor), true);
    by.is_nonzero = is_strict && !is_tightened &&
                    (by.is_negative || may_hold(scaling->valuation, is_positive(by.factor), true));
    Law *law = law_scaled_inequality(number, is_strict, by);
    if (theory_has(scaling->theory, law_formula(law)) ||
        (new == 0 && may_hold(scaling->valuation, law_conclusion(law), true)))
        return;
    add_aid(scaling->theory, law);
    scaling->added++;
}

static void scale_by(Scaling *scaling, Term *comparison, Term *factor, Term *inverse)
{
    Term *number = comparison->operands[0];
    Multiplier by = {.factor = factor, .inverse = inverse};
    bool holds = may_hold(scaling->valuation, comparison, true);
    scaling->tried++;
    if (comparison->kind == TERM_IS_ZERO && holds) {
        scale_equation(scaling, comparison, by);
        return;
    }
    if (may_hold(scaling->valuation, is_positive(number), true))
        number = term_negate(number);
    scale_inequality(scaling, number, comparison->kind == TERM_IS_ZERO || !holds, by);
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
        for (size_t j = 0; products && j < products->len && scaling->tried < MOST_SCALINGS_TRIED; j++) {
            Term *factor = divided(terms_at(products, j), monomial);
            if (factor && factor->kind != TERM_NUMBER && set_add(factors, factor))
                scale_by(scaling, comparison, factor, NULL);
        }
    }
}

static void scale_all(Scaling *scaling, const Terms *comparisons)
{
    for (size_t i = 0, end = comparisons->len;
         i < end && scaling->added < MOST_SCALED && scaling->tried < MOST_SCALINGS_TRIED; i++) {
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
