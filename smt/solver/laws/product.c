/* What a linear solver must be told about products. */
#include "smt/solver/laws/clause.h"

/* product / factor, where the product must have that factor. */
static Term *cofactor(Term *product, Term *factor)
{
    Term *rest = without_factor(product, factor);
    INSIST(rest);
    return rest;
}

/* x y > 0  <==>  x, y > 0 or x, y < 0
 * x y < 0  <==>  x > 0 > y or x < 0 < y */
Law *law_product_sign(Term *product)
{
    Term *x = operand_of(product, TERM_PRODUCT, 0), *y = cofactor(product, x);
    Term *same_signs =
        term_or(term_and(is_positive(x), is_positive(y)), term_and(is_negative(x), is_negative(y)));
    Term *mixed_signs =
        term_or(term_and(is_positive(x), is_negative(y)), term_and(is_negative(x), is_positive(y)));
    Law *law = NULL;
    add_clause(&law, same_signs, is_positive(product));
    add_clause(&law, is_positive(product), same_signs);
    add_clause(&law, mixed_signs, is_negative(product));
    add_clause(&law, is_negative(product), mixed_signs);
    return law;
}

/* c      ==>  ite(c, x, y) * z = x z
 * not c  ==>  ite(c, x, y) * z = y z */
Law *law_product_cases(Term *product, Term *ite)
{
    Term *c = operand_of(ite, TERM_ITE, 0), *z = cofactor(product, ite);
    Law *law = NULL;
    add_clause(&law, c, term_equal(product, term_mul(z, ite->operands[1])));
    add_clause(&law, term_not(c), term_equal(product, term_mul(z, ite->operands[2])));
    return law;
}

/* x = c  ==>  x y = c y */
Law *law_product_at(Term *product, Term *x, Term *c)
{
    return implication(term_equal(x, c), term_equal(product, term_mul(c, cofactor(product, x))));
}

Term *multiplied(Term *number, Multiplier by)
{
    INSIST(!by.inverse || operand_of(by.inverse, TERM_INVERSE, 0) == by.factor);
    return by.inverse ? times_denominator(number, by.inverse) : term_mul(number, by.factor);
}

static Term *multiplies_exactly(Multiplier by)
{
    return by.inverse ? term_not(is_exactly(by.factor, 0)) : term_bool(true);
}

/* x = 0  ==>  x y = 0.  Here and below, if y cancels a 1/y in x, then y != 0 is a condition too. */
Law *law_scaled_equation(Term *is_zero, Multiplier by)
{
    Term *product = multiplied(operand_of(is_zero, TERM_IS_ZERO, 0), by);
    return implication(term_and(multiplies_exactly(by), is_zero), is_exactly(product, 0));
}

Term *scaling_condition(Term *x, bool is_strict, Multiplier by)
{
    Term *is_exact = multiplies_exactly(by);
    return term_and(is_exact, is_strict ? is_negative(x) : is_at_most(x, 0));
}

/* x <= 0 and y >= 0  ==>  x y <= 0,  and likewise for x < 0
 * x < 0 and y > 0    ==>  x y < 0
 * n < 0 and y >= 0   ==>  (n + 1) y <= 0
 * where y is the factor, or its negation. */
Law *law_scaled_inequality(Term *x, bool is_strict, Multiplier by)
{
    Term *condition = scaling_condition(x, is_strict, by);
    bool is_tightened = is_strict && x->sort->kind == SORT_INT;
    Term *product = multiplied(is_tightened ? plus(x, 1) : x, by);
    Term *y = by.is_negative ? term_negate(by.factor) : by.factor;
    product = by.is_negative ? term_negate(product) : product;
    if (is_strict && !is_tightened && by.is_nonzero)
        return implication(term_and(condition, is_positive(y)), is_negative(product));
    return implication(term_and(condition, is_at_least(y, 0)), is_at_most(product, 0));
}
