/* From coefficients to clauses that read as a person would write them. */
#ifndef PURSE_INFER_WORDING_H
#define PURSE_INFER_WORDING_H

#include "infer/shapes/basis.h"
#include "smt/rational.h"

/* Sets the potential of each site, and returns the clauses, of InferredClause. With no basis, each site
 * keeps the potential that it has. */
GArray *word_clauses(const Sketch *sketch, const Basis *basis, const Rational *coefficients);

#endif
