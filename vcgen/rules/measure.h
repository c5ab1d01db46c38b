/* Measures: ints that say how large a value is, so that recursion can be shown to end. */
#ifndef PURSE_VCGEN_RULES_MEASURE_H
#define PURSE_VCGEN_RULES_MEASURE_H

#include "vcgen/state/prover.h"

/* The measure of an int is itself, and that of data is its size: the number of its constructors. That of a
 * list is its size if `is_deep`, and else its length. A recursive group uses one `is_deep` throughout. */
Term *measure_of(Prover *prover, Term *value, bool is_deep);

/* A true fact: if the value is a field or an item of w, then 0 <= size value < size w; and so on for w. */
Term *measure_of_selections(Prover *prover, Term *value);

/* 0 <= from and to < from, which is well-founded. */
Term *measure_falls(Term *from, Term *to);

#endif
