/* The least solution of a finite Markov chain with rewards: value(i) = reward(i) + sum of chance * value(j).
 */
#ifndef PURSE_VCGEN_CHAIN_H
#define PURSE_VCGEN_CHAIN_H

#include "vcgen/prover.h"

typedef struct {
    Term *reward;
    GTree *chances; /* numbers above 0, by the index of the row that they lead to */
} ChainRow;

/* Lives as long as the terms. */
ChainRow chain_row_new(void);
void chain_row_add(ChainRow *row, size_t to, Term *chance);

/* The value of each row. One that is never left gets 0, which is too little if it has a reward. */
Term **chain_solve(const ChainRow *rows, size_t count);

#endif
