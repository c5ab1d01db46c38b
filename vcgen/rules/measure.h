/* Measures: ints that say how large a value is, so that recursion can be shown to end. */
#ifndef PURSE_VCGEN_RULES_MEASURE_H
#define PURSE_VCGEN_RULES_MEASURE_H

#include "vcgen/state/prover.h"

/* An int measures itself, and data its number of constructors. So does a list if `is_deep`, items
 * included; otherwise it is measured by its length. All of one group must agree on that. */
Term *measure_of(Prover *prover, Term *value, bool is_deep);

/* A true fact that relates the value's measure to those of the values that it was selected from. */
Term *measure_of_parts(Prover *prover, Term *value);

/* No chain of measures falls for ever. */
Term *measure_falls(Term *from, Term *to);

#endif
