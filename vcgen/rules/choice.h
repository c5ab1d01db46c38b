/* What the rules for choices share. */
#ifndef PURSE_VCGEN_RULES_CHOICE_H
#define PURSE_VCGEN_RULES_CHOICE_H

#include "vcgen/state/step.h"

/* Records the choice and returns its result. What follows is proved for every outcome that can happen. */
Term *choose(Path *path, const Expr *expr, Choice choice);

/* Likewise for a list whose items are known one by one. Given `weights`, each item is a pair (weight, value);
 * with NULL, the choice is uniform. */
Term *choose_from_literal(Path *path, const Expr *expr, Term *list, Term *const *weights);

/* The choice is stuck unless the goal holds. */
void require_distribution(Path *path, const Expr *expr, Term *goal, const char *message);

/* The length of the list, which must not be 0. */
Term *nonempty_length(Path *path, const Expr *expr, Term *list);

#endif
