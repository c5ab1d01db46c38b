/* The parts of term_sum. For the constructors in smt/. */
#ifndef PURSE_SMT_SUM_SUM_H
#define PURSE_SMT_SUM_SUM_H

#include "smt/binder.h"

/* A sum in the making. Every condition stands in the body, so no rule can lose one. */
typedef struct {
    IndexRange range;
    unsigned splits; /* how often the range was cut on the way here */
    int *budget;     /* of steps; once it is spent, what is left stays an open sum */
} Summation;

/* A sum is open + ite(from <= to, closed, 0). Parts of a range thus share the guard of the whole. */
typedef struct {
    Term *open, *closed;
} Summed;

Summed sum_body(Summation summation, Term *body);

/* Like sum_body, over from..to, which must be in order if the summation's range is, and else empty. */
Summed sum_over(Summation summation, Term *from, Term *to, Term *body);
Summed summed_add(Summed a, Summed b);

/* A condition in the monomial that the sum can be split at, or NULL. */
Term *sum_find_guard(Term *monomial, Term *index);
Summed sum_split(Summation summation, Term *body, Term *guard);

/* What a sum gains if its body is `body` and not `usual` at this one point. */
Summed sum_point(IndexRange range, Term *point, Term *body, Term *usual);

/* Whether the index reaches an item or an unknown function, so that no closed form is to be had. */
bool sum_stays_open(Term *body, Term *index);

/* The sum of a monomial of atoms that all hold the index, for from <= to. NULL if none is known. */
Term *sum_closed_form(IndexRange range, Term *monomial);

#endif
