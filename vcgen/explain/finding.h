/* Turning what was not proved into findings for the listener. One is reported for each code and place. */
#ifndef PURSE_VCGEN_EXPLAIN_FINDING_H
#define PURSE_VCGEN_EXPLAIN_FINDING_H

#include "vcgen/need/bound.h"

bool is_reported(const Prover *prover, Code code, Span span);

void report_obligation(Prover *prover, const Obligation *obligation, Answer answer);
void report_bound(Prover *prover, Judgement judgement);
void report_vacuous(Prover *prover);

#endif
