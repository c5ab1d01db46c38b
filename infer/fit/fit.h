/* The coefficients for one basis, by cutting planes: solve the linear program, look for states in which a
 * claim fails, and repeat. All of it is a guess in floating point. */
#ifndef PURSE_INFER_FIT_FIT_H
#define PURSE_INFER_FIT_FIT_H

#include "infer/fit/cuts.h"
#include "smt/rational.h"

/* The bounds at the points of a fit. */
typedef struct {
    size_t count;
    double *values;
    double floor; /* added to each before they are compared, so that a bound near 0 does not count for much */
    double scale; /* the largest coefficient */
} SampleBounds;

typedef struct {
    const Basis *basis;
    size_t count; /* of base terms */
    bool is_signed;
    LinearProgram *lp;
    CutFinder *cuts;
    double *coefficients;

    /* The bounds that the user has asked for, at sample inputs. These are the same for every basis. */
    GPtrArray *points;   /* of double[count] */
    size_t modest_count; /* the first so many are small enough for modest states to settle their bounds */

    SampleBounds limit; /* there is no solution with bounds above `limit_ratio` times these */
    double limit_ratio;
    SampleBounds modest; /* before large states came in; none if it had a rival */
} Fit;

/* Each coefficient is at least 0 unless `is_signed`. It meets the first `claim_count` claims. */
Fit *fit_new(const Sketch *sketch, const Basis *basis, bool is_signed, size_t claim_count);

/* Whether there is a solution, and one that is clearly below the rival, which may be NULL. */
bool fit_solve(Fit *fit, const SampleBounds *rival);

/* Whether the bounds hardly rose when large states came in. */
bool fit_is_steady(const Fit *fit);

void fit_release(Fit *fit, size_t term);

/* Solves again until no cut is found. False if there is no solution. */
bool fit_converge(Fit *fit);

SampleBounds fit_bounds(const Fit *fit);

/* The mean and the largest of the ratios of the bounds to those of `reference`. */
typedef struct {
    double mean, largest;
} BoundRatio;

BoundRatio fit_compare(const Fit *fit, const SampleBounds *reference);

/* tidy.c: drops the terms that add little, and makes the coefficients simple fractions, by base term. NULL if
 * that fails. */
Rational *fit_tidy(Fit *fit);

#endif
