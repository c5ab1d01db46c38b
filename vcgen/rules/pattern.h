/* Patterns and `match`. */
#ifndef PURSE_VCGEN_RULES_PATTERN_H
#define PURSE_VCGEN_RULES_PATTERN_H

#include "vcgen/state/path.h"

/* The condition under which the value fits the pattern. */
Term *pattern_fits(const Pattern *pattern, Term *value);

/* Binds the pattern's names to the parts of a value that fits. */
void pattern_bind(Path *path, Env *env, const Pattern *pattern, Term *value);

typedef Term *(*ArmRunner)(Path *path, const Expr *body, void *data);

/* Simplifies the condition of an arm before the path splits on it. */
typedef Term *(*ArmDecider)(Path *path, Term *fits, void *data);

/* Runs each arm where it is the first that the subject fits. `decide` may be NULL. */
Term *by_arms(Path *path, Env *env, const Expr *match, Term *subject, ArmDecider decide, ArmRunner run_arm,
              void *data);

#endif
