/* Short ways to write the formulas of laws. */
#ifndef PURSE_SMT_SOLVER_SHORTHANDS_H
#define PURSE_SMT_SOLVER_SHORTHANDS_H

#include "smt/term.h"

static inline Term *is_positive(Term *number)
{
    return term_less(term_int(0), number);
}

static inline Term *is_negative(Term *number)
{
    return term_less(number, term_int(0));
}

static inline Term *is_at_least(Term *number, long bound)
{
    return term_at_most(term_int(bound), number);
}

static inline Term *is_at_most(Term *number, long bound)
{
    return term_at_most(number, term_int(bound));
}

static inline Term *is_exactly(Term *number, long value)
{
    return term_equal(number, term_int(value));
}

/* Both ends included. */
static inline Term *is_between(Term *low, Term *number, Term *high)
{
    return term_and(term_at_most(low, number), term_at_most(number, high));
}

static inline Term *plus(Term *number, long offset)
{
    return term_add(number, term_int(offset));
}

static inline Term *all_three(Term *a, Term *b, Term *c)
{
    return term_all(3, (Term *[]){a, b, c});
}

#endif
