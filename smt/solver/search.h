/* The order in which laws, methods and searches for a counterexample are tried. */
#ifndef PURSE_SMT_SOLVER_SEARCH_H
#define PURSE_SMT_SOLVER_SEARCH_H

#include "smt/solver/model/model_search.h"

/* Can the formulas all hold? */
typedef struct {
    const Terms *formulas;   /* the negated goal, if any, comes first */
    GHashTable *definitions; /* as in Problem */
    const Terms *shown;      /* to be made small; NULL if the values are of no interest */
    Effort effort;
    unsigned splits; /* how many cases enclose this one */

    Z3_ast contradiction; /* set if they cannot */
    ModelSearch models;   /* has a model if they can */
    size_t most_work;     /* after which no more rounds begin */
    bool has_given_up;    /* the first nonlinear check was too hard */
} SolverSearch;

void search_run(SolverSearch *search);

/* cases.c: runs a search for each of two cases. Whether that settled it. */
bool search_by_cases(SolverSearch *search, const Theory *theory);

#endif
