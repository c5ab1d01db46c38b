/* The search for values that satisfy some formulas. It is not trusted, and has no way to report a
 * contradiction. */
#ifndef PURSE_SMT_SOLVER_MODEL_MODEL_SEARCH_H
#define PURSE_SMT_SOLVER_MODEL_MODEL_SEARCH_H

#include "smt/solver/model/model.h"
#include "smt/solver/select/select.h"
#include "smt/solver/z3/engine.h"

typedef struct {
    const Terms *formulas;
    GHashTable *definitions; /* as in Problem */
    const Terms *shown;      /* to be made small; NULL if the values are of no interest */

    Model *model; /* set if one is found */
    Model *guess; /* the last that was tried */
    size_t work;  /* about how many terms the checks have held */
} ModelSearch;

/* Counts the work of a check, and tries its solution. */
void note_check(ModelSearch *search, const Theory *theory, Method method, const Check *check);

/* Looks for a model in which ranges and the like are at most `size`. Whether it found one. */
bool search_small_model(ModelSearch *search, long size);

/* Looks for one by evaluation, starting from the guess. Whether it found one. */
bool search_near_guess(ModelSearch *search);

/* Replaces the model with one that is easier to read, by evaluation alone unless `may_solve`. */
void search_smaller_model(ModelSearch *search, bool may_solve);

#endif
