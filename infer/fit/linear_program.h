/* A linear program in floating point, solved by COIN-OR's Clp. It lives as long as the terms do. */
#ifndef PURSE_INFER_FIT_LINEAR_PROGRAM_H
#define PURSE_INFER_FIT_LINEAR_PROGRAM_H

#include <stdbool.h>
#include <stddef.h>

typedef struct LinearProgram LinearProgram;

/* Each variable x[j] is 0 until it gets a range. */
LinearProgram *lp_new(size_t count);

void lp_set_range(LinearProgram *lp, size_t variable, double lowest, double highest);

/* Requires that the sum of row[j] * x[j], plus row[count], is at least 0. */
void lp_require(LinearProgram *lp, const double *row);

/* What is minimised: the sum of slopes[j] * x[j] + penalties[j] * |x[j]|. */
void lp_set_costs(LinearProgram *lp, const double *slopes, const double *penalties);

/* Starts from the last solution. If there is none now, it leaves `values` alone. */
bool lp_solve(LinearProgram *lp, double *values);

#endif
