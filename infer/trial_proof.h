/* Tries the facts and potentials that the sites hold, on the obligations and claims of the sketch. It only
 * picks what to propose: the text is proved anew. */
#ifndef PURSE_INFER_TRIAL_PROOF_H
#define PURSE_INFER_TRIAL_PROOF_H

#include "infer/sketch/sketch.h"

/* The first that is not proved with that effort, or NULL. Without potentials, their signs are left out. */
const Obligation *unproved_obligation(const Sketch *sketch, bool with_potentials, Effort effort);

typedef struct {
    const SketchClaim *claim; /* NULL if all are proved */
    Model *model;             /* a state in which it may fail; or NULL */
} UnprovedClaim;

UnprovedClaim unproved_claim(const Sketch *sketch);

#endif
