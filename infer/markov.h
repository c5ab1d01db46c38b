/* The least solution of a finite Markov chain with rewards:
 * value(i) = reward(i) + the sum of chance(i, j) * value(j) */
#ifndef PURSE_INFER_MARKOV_H
#define PURSE_INFER_MARKOV_H

#include "smt/scratch.h"

typedef struct {
    Term *reward;
    GTree *chances; /* numbers above 0, by the index of the row that they lead to */
} MarkovRow;

/* Lives as long as the terms. */
MarkovRow markov_row_new(void);
void markov_row_add(MarkovRow *row, size_t to, Term *chance);

/* The value of each row. One that is never left gets 0, which is too little if it has a reward. */
Term **markov_solve(const MarkovRow *rows, size_t count);

#endif
