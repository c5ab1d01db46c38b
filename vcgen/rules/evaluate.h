/* Symbolic execution of programs, terms and ghost code, which differ only in `Path.is_ghost`. */
#ifndef PURSE_VCGEN_RULES_EVALUATE_H
#define PURSE_VCGEN_RULES_EVALUATE_H

#include "vcgen/state/path.h"

/* What ends a body. Branches in tail position are never merged: each meets the ending by itself. */
typedef const struct Ending {
    void (*finish)(Path *path, Term *value, const void *data);
    const void *data;
} Ending;

/* The value of the expression; or, given an ending, runs that on the value and returns NULL. */
Term *run(Path *path, Env *env, const Expr *expr, Ending *ending);

/* Hands a value to the ending, or returns it if there is none. */
Term *deliver(Path *path, Term *value, Ending *ending);

Term *evaluate(Path *path, Env *env, const Expr *expr);

/* Evaluates a term: totally, and with no effect on the path. */
Term *evaluate_term(Path *path, Env *env, const Expr *expr);

/* Right to left. */
Term **evaluate_all(Path *path, Env *env, Exprs exprs);

/* The value of a local name, with the holes in it that are solved filled in. */
Term *evaluate_local(const Path *path, const Env *env, const Binding *binding);

#endif
