/* The choice of the instances of laws. It is not trusted: all that it can add to a theory is a Law, so a
 * fault here can lose a proof, and cannot make one. */
#ifndef PURSE_SMT_SOLVER_SELECT_SELECT_H
#define PURSE_SMT_SOLVER_SELECT_SELECT_H

#include "smt/solver/theory.h"

/* Whether it may help to satisfy the formulas that a subformula is true, or that it is false. */
typedef enum { WANTED_TRUE = 1, WANTED_FALSE = 2, WANTED_EITHER = 3 } Wanted;

/* Adds the next round of laws. Later rounds try more and costlier ones. */
void theory_deepen(Theory *theory);

/* Adds instances that are false under the valuation, or that look promising if that is NULL. Whether
 * there were any. */
bool theory_instantiate(Theory *theory, const Valuation *valuation);

/* Adds laws that leave little open about ranges, exponents and recursions of at most that size. */
void theory_expand(Theory *theory, long size);

/* Adds aids that the valuation breaks, got by multiplying a comparison by a factor. Whether there were any.
 */
bool theory_multiply(Theory *theory, const Valuation *valuation);

/* Adds laws that make logarithms, powers and products exact where the valuation has them. Whether any is new.
 */
bool theory_pin(Theory *theory, const Valuation *valuation);

size_t theory_size(const Theory *theory);
bool theory_has(const Theory *theory, Term *term);
Wanted theory_wants(const Theory *theory, Term *formula);

/* The round in which a term arrived: 0 for those of the givens and their basic laws. */
unsigned theory_arrival(const Theory *theory, Term *term);

/* Whether only aids mention the term. */
bool theory_is_auxiliary(const Theory *theory, Term *term);

bool theory_is_nonlinear(const Theory *theory);

/* Whether the basic laws say all there is to say, to a solver that understands multiplication. */
bool theory_is_complete(const Theory *theory);

/* For theory.c: before the first formula; for each formula, to say whether it is new; and after the givens.
 */
void selection_init(Theory *theory);
bool selection_note(Theory *theory, Role role, Term *formula);
void selection_start(Theory *theory);

#endif
