/* Numbers as linear combinations of monomials. For the constructors in this folder. */
#ifndef PURSE_SMT_POLYNOMIAL_H
#define PURSE_SMT_POLYNOMIAL_H

#include "smt/store.h"

/* Any number, seen as constant + the sum of coefficients[i] * monomials[i], in the order of their ids. */
typedef struct {
    Rational constant;
    size_t count;
    Term *const *monomials;
    const Rational *coefficients;
} Linear;

Linear linear_of(Term *number);

/* 0 if the monomial does not occur. */
Rational linear_coefficient(const Linear *linear, Term *monomial);

/* The gcd of the coefficients, without the constant. */
Rational linear_content(const Linear *linear);

bool linear_has_int_monomials(const Linear *linear);

/* Whether its leading coefficient, or else its constant, is positive. True of just one of x and -x. */
bool linear_leads_positive(const Linear *linear);

typedef struct {
    Term *monomial;
    Rational coefficient;
} Summand;

enum { FEW_SUMMANDS = 6 };

/* A sum under construction, at first {0}. It may not be copied, and total_finish must end it. */
typedef struct {
    Rational constant;
    size_t count, capacity;
    Summand *summands;
    Summand few[FEW_SUMMANDS];
} Total;

void total_add(Total *total, Rational factor, Term *number);
void total_add_constant(Total *total, Rational constant);

/* Takes the term as one monomial, whatever its kind. */
void total_add_monomial(Total *total, Rational coefficient, Term *monomial);
Term *total_finish(Total *total);

Term *term_rational(Rational value);
Term *term_scale(Rational factor, Term *number);
Term *term_plus(Term *number, long constant);
Term *term_add_scaled(Term *number, Rational factor, Term *other);
Term *term_inverse(Term *number);

/* The atoms of a monomial. */
Term *const *monomial_factors(Term *monomial, size_t *count);

/* Whether it is a whole constant that fits. */
bool term_as_long(Term *term, long *value);

/* Whether it is ite(c, 1, 0). */
bool term_is_indicator(Term *term);
Term *term_indicator(Term *condition);

/* f(a + b * ite(c, 1, 0)) = ite(c, f(a + b), f(a)), for constants a and b. NULL for any other number. */
Term *lift_indicator(Term *(*function)(Term *number), Term *number);

#endif
