/* A sum as the difference of two values of a function: sum(i in a..b, e) = P b - P a for a <= b.
 *
 * P k is the sum over 0..k, less the sum over k..0. Its symbol depends only on the shape of the body, and
 * the parts of the body that do not mention the index are further arguments. So splitting a range, and
 * equal bodies, need no law. */
#ifndef PURSE_SMT_SOLVER_LAWS_PREFIX_H
#define PURSE_SMT_SOLVER_LAWS_PREFIX_H

#include "smt/solver/effort.h"
#include "smt/solver/term_parts.h"

/* P point, for the body of this sum. */
Term *prefix_at(Term *sum, Term *point);

/* A term that equals the sum. */
Term *sum_by_prefixes(Term *sum);

bool is_prefix(const Symbol *symbol);

/* The range that the form of the body shows, as that of a `count` does. Either end may be NULL. */
NumberBounds range_of_items(Term *sum);

/* Several sums taken as one, whose item at k is the sum of weight * (the item at k + shift) over the parts.
 */
typedef struct {
    size_t count;
    struct {
        Term *sum, *weight, *shift;
    } parts[MOST_WEIGHTED_SUMS];
} WeightedSums;

WeightedSums single_sum(Term *sum);
void add_weighted_sum(WeightedSums *sums, Term *sum, Term *weight, Term *shift);
Term *weighted_item(const WeightedSums *sums, Term *k);
Term *weighted_prefix(const WeightedSums *sums, Term *k);

#endif
