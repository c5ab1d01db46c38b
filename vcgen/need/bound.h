/* Deciding claims: need <= provided. */
#ifndef PURSE_VCGEN_NEED_BOUND_H
#define PURSE_VCGEN_NEED_BOUND_H

#include "vcgen/need/need.h"

/* The outcome for one claim. */
typedef struct {
    Answer answer;
    const BoundClaim *claim;
    Need *need;
} Judgement;

/* The claim's facts, and that its potential is finite: an infinite one pays for anything. */
Facts *claim_facts(const Prover *prover, const BoundClaim *claim);

/* Compares one need with the claim's potential. */
Judgement bound_judge(Prover *prover, const BoundClaim *claim, Need *need);

/* Decides a claim and those inside it. Appends the Judgement of each that is not proved. */
void claim_decide(Prover *prover, const BoundClaim *claim, GArray *failures);

#endif
