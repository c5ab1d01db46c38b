/* Potentials that are linear in pieces, fitted in exact arithmetic. That finds some solution and not the
 * least one, but at any scale: samples in floating point cannot see a chance of 10^-12. */
#ifndef PURSE_INFER_EXACT_TEMPLATE_H
#define PURSE_INFER_EXACT_TEMPLATE_H

#include "infer/sketch/sketch.h"

/* Where the pieces meet. */
typedef enum {
    PIECES_ONE,
    PIECES_BY_BOUND,  /* at a site's `bound_splits` */
    PIECES_BY_BODY,   /* at its `body_splits` */
    PIECES_BY_VALUES, /* between the values of a variable that has few */
    PIECES_KIND_COUNT,
} Pieces;

/* Gives a site its splits from the conditions among its factors. */
void split_at_indicators(OpenSite *site);

/* Whether it could give the sites potentials that meet the demands. */
bool fit_templates(const Sketch *sketch, const GArray *demands, Pieces pieces);

#endif
