/* What to change if a claim is true although its proof does not go through. NULL where nothing comes to mind.
 */
#ifndef PURSE_VCGEN_EXPLAIN_ADVICE_H
#define PURSE_VCGEN_EXPLAIN_ADVICE_H

#include "vcgen/need/bound.h"

const char *advice_on_obligation(const Prover *prover, const Obligation *obligation, AnswerKind answer);
const char *advice_on_bound(const Judgement *judgement);

#endif
