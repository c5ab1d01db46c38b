/* Goals that follow from facts, each beside a similar one that does not. See notation.h. */
#ifndef PURSE_TESTS_SOLVER_CLAIMS_H
#define PURSE_TESTS_SOLVER_CLAIMS_H

typedef struct {
    const char *facts, *truth, *falsehood;
} Claim;

/* Each ends with {0}. */
extern const Claim ARITHMETIC_CLAIMS[], LOGARITHM_CLAIMS[], SUM_CLAIMS[], QUANTIFIER_CLAIMS[],
    STRUCTURE_CLAIMS[];

/* Ends with NULL. */
extern const Claim *const ALL_CLAIMS[];

#endif
