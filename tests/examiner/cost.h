/* The expected cost of a loop-free program, found by running it and written as a term. */
#ifndef PURSE_TESTS_EXAMINER_COST_H
#define PURSE_TESTS_EXAMINER_COST_H

#include "lang/program.h"
#include "tests/examiner/sample.h"

typedef enum { COST_KNOWN, COST_STUCK, COST_UNKNOWN } CostKind;

typedef struct {
    CostKind kind;
    const char *exact;   /* over all cases; an irrational cost is rounded up by one part in ten million */
    const char *lowered; /* less by one part in a million in one case; NULL if the cost is always 0 */
} Cost;

/* `program` is the sample with any bound. The terms live as long as it does. */
Cost cost_of(Program *program, const LoopFree *sample);

#endif
