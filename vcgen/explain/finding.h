/* Puts into words what was not proved. proof.c has counted the failure by then, so a fault in this folder can
 * spoil a report, but cannot make a proof hold. */
#ifndef PURSE_VCGEN_EXPLAIN_FINDING_H
#define PURSE_VCGEN_EXPLAIN_FINDING_H

#include "smt/halt.h"
#include "vcgen/need/bound.h"

Finding explain_obligation(const Prover *prover, const Obligation *obligation, Answer answer);
Finding explain_bound(const Prover *prover, Judgement judgement);
Finding explain_vacuous(const Prover *prover);
Finding explain_false_step(const Prover *prover, const char *step);
Finding explain_halt(const Prover *prover, const Halt *why);

#endif
