/* Products and quotients. */
#include "smt/bounds.h"
#include "smt/polynomial.h"

#include <stdlib.h>
#include <string.h>

/* Past these sizes the factors of a product stay whole, as its atoms. */
enum { MOST_CROSS_PRODUCTS = 4096, MOST_DEGREE = 64 };

Term *const *monomial_factors(Term *monomial, size_t *count)
{
    bool is_product = monomial->kind == TERM_PRODUCT;
    *count = is_product ? monomial->count : 1;
    return is_product ? monomial->operands : &node_of(monomial)->self;
}

static Term *product_of(size_t count, Term **factors)
{
    if (count <= 1)
        return count ? factors[0] : term_int(1);
    qsort(factors, count, sizeof(Term *), terms_compare);
    const Sort *sort = sort_int();
    for (size_t i = 0; i < count; i++)
        sort = sort_join(sort, factors[i]->sort);
    return store_intern(
        (struct Term){.kind = TERM_PRODUCT, .sort = sort, .count = count, .operands = factors});
}

static Term *unexpanded_product(Term *a, Term *b)
{
    return product_of(2, (Term *[]){a, b});
}

typedef struct {
    size_t count;
    Term *atoms[MOST_DEGREE];
} Factors;

static size_t occurrences(const Factors *factors, Term *atom)
{
    size_t count = 0;
    for (size_t i = 0; i < factors->count; i++)
        count += factors->atoms[i] == atom;
    return count;
}

static void remove_factor(Factors *factors, Term *atom)
{
    for (size_t i = 0; i < factors->count; i++)
        if (factors->atoms[i] == atom) {
            factors->atoms[i] = factors->atoms[--factors->count];
            return;
        }
}

/* x * 1/x = 1 for x != 0. For all x: x * x * 1/x = x, and x * 1/x * 1/x = 1/x. */
static bool cancels(const Factors *factors, Term *inverse)
{
    Term *atom = inverse->operands[0];
    size_t above = occurrences(factors, atom);
    return above && (above + occurrences(factors, inverse) > 2 || term_is_nonzero(atom));
}

/* Takes out factors that simplify, and returns what stands for them; or NULL if there are none. */
static Term *take_reducible(Factors *factors)
{
    for (size_t i = 0; i < factors->count; i++) {
        Term *atom = factors->atoms[i];
        if (atom->kind == TERM_INVERSE && cancels(factors, atom)) {
            remove_factor(factors, atom);
            remove_factor(factors, atom->operands[0]);
            return term_int(1);
        }
        /* [c] * [c] = [c] */
        if (term_is_indicator(atom) && occurrences(factors, atom) > 1) {
            remove_factor(factors, atom);
            return term_int(1);
        }
        /* sqrt x * sqrt x = max 0 x */
        if (atom->kind == TERM_SQRT && occurrences(factors, atom) > 1) {
            remove_factor(factors, atom);
            remove_factor(factors, atom);
            return term_max(term_int(0), atom->operands[0]);
        }
    }
    return NULL;
}

static Term *reduced_product(Factors *factors)
{
    Term *taken = take_reducible(factors);
    return taken ? term_mul(taken, reduced_product(factors)) : product_of(factors->count, factors->atoms);
}

static Term *multiply_monomials(Term *a, Term *b)
{
    size_t left_count = 0;
    size_t right_count = 0;
    Term *const *left = monomial_factors(a, &left_count);
    Term *const *right = monomial_factors(b, &right_count);
    if (left_count + right_count > MOST_DEGREE)
        return unexpanded_product(a, b);
    Factors factors = {.count = left_count + right_count};
    memcpy(factors.atoms, left, left_count * sizeof(Term *));
    memcpy(factors.atoms + left_count, right, right_count * sizeof(Term *));
    return reduced_product(&factors);
}

static size_t leading_bits(const Linear *linear)
{
    return rational_bits(linear->constant) + (linear->count ? rational_bits(linear->coefficients[0]) : 0);
}

static size_t summand_count(const Linear *linear)
{
    return linear->count + (rational_sign(linear->constant) != 0);
}

static bool is_too_large(const Linear *a, const Linear *b)
{
    if (MIN(leading_bits(a), leading_bits(b)) > MOST_NUMBER_BITS / 2)
        return true;
    size_t left = summand_count(a);
    size_t right = summand_count(b);
    return left > 1 && right > 1 && left * right > MOST_CROSS_PRODUCTS;
}

/* The constant c for which a = c * b, or NULL. */
static Rational ratio_of(Term *a, Term *b)
{
    Linear above = linear_of(a);
    Linear below = linear_of(b);
    if (above.count != below.count || !above.count || above.monomials[0] != below.monomials[0])
        return NULL;
    Rational ratio = rational_divide(above.coefficients[0], below.coefficients[0]);
    return term_scale(ratio, b) == a ? ratio : NULL;
}

/* (c * p) * (m * 1/p) = c * m, for a polynomial p that is not 0. NULL if the rule does not fit. */
static Term *cancel_polynomial(Term *polynomial, Term *monomial)
{
    size_t count = 0;
    Term *const *atoms = monomial_factors(monomial, &count);
    for (size_t i = 0; i < count; i++) {
        Rational ratio = atoms[i]->kind == TERM_INVERSE ? ratio_of(polynomial, atoms[i]->operands[0]) : NULL;
        if (!ratio || !term_is_nonzero(atoms[i]->operands[0]))
            continue;
        Factors others = {.count = count};
        memcpy(others.atoms, atoms, count * sizeof(Term *));
        remove_factor(&others, atoms[i]);
        return term_scale(ratio, product_of(others.count, others.atoms));
    }
    return NULL;
}

static void add_multiple(Total *total, Term *number, Rational coefficient, Term *monomial)
{
    Term *cancelled = number->kind == TERM_POLYNOMIAL ? cancel_polynomial(number, monomial) : NULL;
    if (cancelled) {
        total_add(total, coefficient, cancelled);
        return;
    }
    Linear linear = linear_of(number);
    total_add_monomial(total, rational_mul(coefficient, linear.constant), monomial);
    for (size_t i = 0; i < linear.count; i++)
        total_add(total, rational_mul(coefficient, linear.coefficients[i]),
                  multiply_monomials(linear.monomials[i], monomial));
}

static bool is_one_monomial(const Linear *linear)
{
    return linear->count == 1 && !rational_sign(linear->constant);
}

Term *term_mul(Term *a, Term *b)
{
    Linear left = linear_of(a);
    Linear right = linear_of(b);
    if (is_too_large(&left, &right))
        return unexpanded_product(a, b);
    if (a->kind == TERM_NUMBER)
        return term_scale(a->number, b);
    if (b->kind == TERM_NUMBER || (is_one_monomial(&left) && !is_one_monomial(&right)))
        return term_mul(b, a);
    Total total = {0};
    total_add(&total, right.constant, a);
    for (size_t i = 0; i < right.count; i++)
        add_multiple(&total, a, right.coefficients[i], right.monomials[i]);
    return total_finish(&total);
}

/* 1/(1/x) = x, and 1/(x * y) = 1/x * 1/y. Both hold at 0 too. */
static Term *invert_monomial(Term *monomial)
{
    size_t count = 0;
    Term *const *atoms = monomial_factors(monomial, &count);
    Term *result = term_int(1);
    for (size_t i = 0; i < count; i++) {
        Term *atom = atoms[i];
        bool is_plain = atom->kind != TERM_INVERSE;
        result =
            term_mul(result, is_plain ? store_unary(TERM_INVERSE, sort_real(), atom) : atom->operands[0]);
    }
    return result;
}

/* 1/(c * x) = 1/c * 1/x, with c such that x has coprime coefficients and the first is positive. */
Term *term_inverse(Term *number)
{
    if (number->kind == TERM_NUMBER)
        return term_rational(rational_inverse(number->number));
    Term *lifted = lift_indicator(term_inverse, number);
    if (lifted)
        return lifted;
    Linear linear = linear_of(number);
    if (is_one_monomial(&linear))
        return term_scale(rational_inverse(linear.coefficients[0]), invert_monomial(linear.monomials[0]));
    Rational factor = rational_inverse(rational_gcd(linear_content(&linear), linear.constant));
    if (!linear_leads_positive(&linear))
        factor = rational_negate(factor);
    return term_scale(factor, store_unary(TERM_INVERSE, sort_real(), term_scale(factor, number)));
}

Term *term_divide(Term *a, Term *b)
{
    return term_mul(a, term_inverse(b));
}
