/* Symbolic execution of programs, terms and ghost code, which differ only in `Path.mode`. */
#ifndef PURSE_VCGEN_RULES_EVALUATE_H
#define PURSE_VCGEN_RULES_EVALUATE_H

#include "vcgen/state/path.h"

/* What follows an expression in tail position. The arms of a branch there are not merged: each runs it. */
typedef const struct Continuation {
    void (*finish)(Path *path, Term *value, const void *data);
    const void *data;
} Continuation;

/* The value of the expression; or, given a continuation, runs that on the value and returns NULL. */
Term *run(Path *path, Env *env, const Expr *expr, Continuation *continuation);

/* Hands a value to the continuation, or returns it if there is none. */
Term *deliver(Path *path, Term *value, Continuation *continuation);

Term *evaluate(Path *path, Env *env, const Expr *expr);

/* Evaluates a term: totally, and with no effect on the path. */
Term *evaluate_term(Path *path, Env *env, const Expr *expr);

/* Right to left. */
Term **evaluate_all(Path *path, Env *env, Exprs exprs);

/* The value of a local name, with the holes in it that are solved filled in. */
Term *evaluate_local(const Path *path, const Env *env, const Binding *binding);

#endif
