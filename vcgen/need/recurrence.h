/* A loop's round as an equation on functions of its state, apart from the program that it came from.
 *
 * Write N[X] for `need` with X in place of `next`. N is monotone, and what the loop really needs is the least
 * X >= 0 with N[X] <= X (Park induction). So `provided` is enough if it is at least any such X. */
#ifndef PURSE_VCGEN_NEED_RECURRENCE_H
#define PURSE_VCGEN_NEED_RECURRENCE_H

#include "vcgen/state/prover.h"

/* No symbol in it belongs to one round alone, except `state`. Its terms are linear in `infinity`. */
typedef struct {
    Facts *facts; /* hold at the start of every round */
    size_t size;
    Term *const *state;
    Term *provided;
    Term *need;
    const Symbol *next; /* of the state after the round; younger than every other symbol here */
    Term *infinity;
} Recurrence;

/* `function`, a term over `state`, at other values. */
Term *recurrence_at(const Recurrence *recurrence, Term *function, Term *const *values);

/* N[function]. */
Term *recurrence_step(const Recurrence *recurrence, Term *function);

Term *recurrence_is_infinite(const Recurrence *recurrence, Term *amount);
Term *recurrence_finite_part(const Recurrence *recurrence, Term *amount);

/* need <= provided, where either may be infinite. */
Term *recurrence_covers(const Recurrence *recurrence, Term *provided, Term *need);

/* Whether the facts imply the goal. */
Answer recurrence_decide(const Recurrence *recurrence, Term *goal);

#endif
