/* A sum as the difference of two values of a function: sum(i in a..b, e) = P b - P a for a <= b.
 *
 * P k is the sum over 0..k, less the sum over k..0. Its symbol depends only on the shape of the body, and
 * the parts of the body that do not mention the index are further arguments. So splitting a range, and
 * equal bodies, need no law. */
#ifndef PURSE_SMT_SOLVER_LAWS_PREFIX_H
#define PURSE_SMT_SOLVER_LAWS_PREFIX_H

#include "smt/term.h"

/* P point, for the body of this sum. */
Term *prefix_at(Term *sum, Term *point);

/* A term that equals the sum. */
Term *sum_by_prefixes(Term *sum);

bool is_prefix(const Symbol *symbol);

#endif
