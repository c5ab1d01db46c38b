/* Finds coefficients that make terms which are linear in them nonnegative, wherever their premises hold.
 *
 * It guesses, asks for a state in which the guess is wrong, and then requires the term to be nonnegative in
 * the whole branch region of that state. By Farkas' lemma that is a linear condition on the coefficients. */
#ifndef PURSE_INFER_FARKAS_H
#define PURSE_INFER_FARKAS_H

#include "smt/scratch.h"
#include "smt/solver.h"

typedef struct {
    Term *premise;
    Term *surplus; /* no condition in it mentions a coefficient */
} Demand;

typedef struct {
    Facts *facts;
    const GPtrArray *coefficients; /* fresh reals, at least one; younger than all else, the oldest first */
    const Demand *demands;
    size_t demand_count;
} Fitting;

/* A value for each coefficient. NULL if none are found within that many guesses. */
Term **farkas_fit(const Fitting *fitting, unsigned most_guesses);

#endif
