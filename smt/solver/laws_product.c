/* What a linear solver must be told about products. */
#include "smt/solver/laws.h"

enum { HIGHEST_DEGREE = 8 };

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
