/* The backward half of the rule for loops, which is the paper's Löb induction: a round may assume the
 * invariant at its end. With k-induction it pays for that or, where it is less, for one more round. */
#ifndef PURSE_VCGEN_NEED_INDUCTION_H
#define PURSE_VCGEN_NEED_INDUCTION_H

#include "vcgen/need/bound.h"

/* Decides the claim of `pass->round`, with k from 1 up to the option's limit. The pass collects the
 * inner claims that the answer rests on. If it is exhausted, the answer means nothing. */
Judgement induction_judge(Pass *pass);

#endif
