/* A loop's round as an equation on functions of its state, apart from the program that it came from.
 *
 * Write N[X] for `need` with X in place of `next`. N is monotone, and what the loop really needs is the least
 * X >= 0 with N[X] <= X (Park induction). So `provided` is enough if it is at least any such X. */
#ifndef PURSE_VCGEN_NEED_RECURRENCE_H
#define PURSE_VCGEN_NEED_RECURRENCE_H

#include "smt/scratch.h"
#include "smt/solver.h"

/* No symbol in it belongs to one round alone, except `state`. */
typedef struct Recurrence {
    Facts *facts; /* hold at the start of every round */
    size_t size;
    Term *const *state;
    Term *provided;
    Term *need;
    const Symbol *next; /* of the state after the round; younger than every other symbol here */
    Term *infinity;
    const struct Step *steps; /* that `need` came from; they only guide a search */
} Recurrence;

struct Pass;

/* The round of the pass. NULL if it has unknowns other than its state, such as a callee's answers. */
const Recurrence *recurrence_of(const struct Pass *pass);

/* `function`, a term over `state`, at other values. */
Term *recurrence_at(const Recurrence *recurrence, Term *function, Term *const *values);

/* N[function]. */
Term *recurrence_step(const Recurrence *recurrence, Term *function);

/* Write a[c] for the amount a with c in place of `infinity`. It is infinite where a[0] < a[1], and else it is
 * a[0], its finite part. No other c is looked at, so a need not be linear in `infinity`. But the round must
 * not subtract from `next` under a `max`, which could hide a small multiple of `infinity`. No round of pGCL
 * does, as none receives potential. */
Term *recurrence_is_infinite(const Recurrence *recurrence, Term *amount);
Term *recurrence_finite_part(const Recurrence *recurrence, Term *amount);

/* 0 <= a[0] <= a[1]. Without the second, -infinity in X could cancel an infinite need in N[X]. */
Term *recurrence_is_potential(const Recurrence *recurrence, Term *amount);

/* need <= provided, where either may be infinite. */
Term *recurrence_covers(const Recurrence *recurrence, Term *provided, Term *need);

#endif
