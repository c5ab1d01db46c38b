/* Looks for states in which a claim fails under given coefficients. Each is a row for the linear program. */
#ifndef PURSE_INFER_FIT_CUTS_H
#define PURSE_INFER_FIT_CUTS_H

#include "infer/fit/linear_program.h"
#include "infer/fit/need_row.h"

typedef struct {
    RowMaker *maker;
    LinearProgram *lp;   /* that gets the cuts; or NULL */
    GArray *claims;      /* how each is sampled */
    double checked_size; /* of inputs; a bound at larger ones may be too low without a cut to show it */
} CutFinder;

/* For the first `claim_count` claims. */
CutFinder *cut_finder_new(const Sketch *sketch, const Basis *basis, size_t claim_count, LinearProgram *lp);

/* Tries up to `samples` states of each claim, with numbers up to about `size`, or less where that takes too
 * long, to the power `reach`. Returns how many cuts it made. */
size_t find_cuts(CutFinder *finder, const double *coefficients, double size, double reach, unsigned samples);

/* Likewise, in the state of a counterexample to one claim. */
size_t find_cuts_at(CutFinder *finder, const double *coefficients, const SketchClaim *claim, Model *model);

#endif
