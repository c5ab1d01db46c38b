/* Rigorous enclosures of numbers that hold `ln`, `sqrt` or the like. */
#ifndef PURSE_SMT_INTERVAL_H
#define PURSE_SMT_INTERVAL_H

#include "smt/term.h"

/* Finds low <= term <= high, computing with `precision` bits. False if the term has symbols, or if
 * that precision gives no bounds of a reasonable size. */
bool term_enclose(Term *term, unsigned precision, mpq_ptr low, mpq_ptr high);

#endif
