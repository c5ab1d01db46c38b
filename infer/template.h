/* For a bound that is not inductive, finds a smaller one that is, and that is linear in pieces. */
#ifndef PURSE_INFER_TEMPLATE_H
#define PURSE_INFER_TEMPLATE_H

#include "vcgen/need/recurrence.h"

/* Where the pieces meet. */
typedef enum {
    PIECES_ONE,
    PIECES_BY_BOUND,  /* at the conditions of `provided` */
    PIECES_BY_BODY,   /* at those of the round */
    PIECES_BY_VALUES, /* between the values of a variable that has few */
} Pieces;

/* An X that is meant to have 0 <= X, N[X] <= X and X <= provided; or NULL. */
Term *fit_template(const Recurrence *recurrence, Pieces pieces);

#endif
