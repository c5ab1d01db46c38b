/* A sketch of one loop whose round is known as a recurrence, as in pGCL. Its only site is the loop's bound.
 */
#ifndef PURSE_INFER_SKETCH_ROUND_H
#define PURSE_INFER_SKETCH_ROUND_H

#include "infer/sketch/sketch.h"
#include "vcgen/need/recurrence.h"

typedef struct {
    const Sketch *sketch; /* NULL if the bound cannot be finite in the domain */
    Term *bound;          /* the site's potential in the domain, and `elsewhere` outside it */
    const GArray
        *demands; /* of Demand: it is at least 0, pays for a round, and is at most what is provided */
} RoundSketch;

/* The loop must go on in every state of the domain. */
RoundSketch sketch_round(const Recurrence *recurrence, Term *domain, Term *elsewhere);

#endif
