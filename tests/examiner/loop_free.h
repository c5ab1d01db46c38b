/* Programs with no loop, recursion or inner contract. On these the verifier must be exact.
 * Loose ones have some of those after all, but still end, so that their cost is known. */
#ifndef PURSE_TESTS_EXAMINER_LOOP_FREE_H
#define PURSE_TESTS_EXAMINER_LOOP_FREE_H

#include "tests/examiner/grammar.h"
#include "tests/examiner/sample.h"

LoopFree loop_free_generate(Arena *arena, const Grammar *grammar, Dice *dice);

#endif
