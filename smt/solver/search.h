/* The order in which laws, methods and searches for a counterexample are tried. */
#ifndef PURSE_SMT_SOLVER_SEARCH_H
#define PURSE_SMT_SOLVER_SEARCH_H

#include "smt/solver/model/model.h"
#include "smt/solver/z3/engine.h"

/* Can the formulas all hold? */
typedef struct {
    const Terms *formulas;   /* the negated goal, if any, comes first */
    GHashTable *definitions; /* as in Problem */
    const Terms *shown;      /* to be made small; NULL if the values are of no interest */
    Effort effort;
    unsigned splits; /* how many cases enclose this one */

    Z3_ast contradiction; /* set if they cannot */
    Model *model;         /* set if they can */
    size_t work;          /* about how many terms the checks have held */
    size_t most_work;     /* after which no more rounds begin */
    bool has_given_up;    /* the first nonlinear check was too hard */
    Model *guess;         /* the last model that was tried */
} Search;

void search_run(Search *search);

/* Runs one check, and notes a model that it leads to. The caller clears the result. */
Check search_check(Search *search, const Theory *theory, Method method, unsigned limit);

/* cases.c: runs a search for each of two cases. Whether that settled it. */
bool search_by_cases(Search *search, const Theory *theory);

/* small_model.c: looks for a model in which ranges and the like are at most `size`. Whether it found one. */
bool search_small_model(Search *search, long size);

/* small_model.c: replaces the model with one that is easier to read, by evaluation alone unless `may_solve`.
 */
void search_smaller_model(Search *search, bool may_solve);

#endif
