/* Seeded random values and formulas over the names of notation.h. */
#ifndef PURSE_TESTS_SOLVER_SAMPLES_H
#define PURSE_TESTS_SOLVER_SAMPLES_H

#include "smt/solver/model/model.h"

/* Small values for all the names, and for `f` and `g` near 0. */
Model *random_model(GRand *random);

/* Lives until the terms are forgotten. */
const char *random_formula(GRand *random, int depth);

#endif
