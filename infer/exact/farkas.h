/* Finds coefficients that make terms which are linear in them nonnegative, wherever their premises hold.
 *
 * It guesses, asks for a state in which the guess is wrong, and then requires the term to be nonnegative in
 * the whole branch region of that state. By Farkas' lemma that is a linear condition on the coefficients. */
#ifndef PURSE_INFER_EXACT_FARKAS_H
#define PURSE_INFER_EXACT_FARKAS_H

#include "infer/sketch/sketch.h"

/* The coefficients are fresh reals, at least one. They are younger than all else, and the oldest comes first.
 * Returns a value for each, or NULL if none are found within that many guesses. */
Term **farkas_fit(const GPtrArray *coefficients, const GArray *demands, unsigned most_guesses);

#endif
