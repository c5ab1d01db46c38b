/* Function values and applied predicates, as terms.
 *
 * A known one is a rigid symbol applied to its captures and to the arguments it has had, so substitution
 * reaches into it. An unknown one is any other term, and `apply_unknown` applies it. */
#ifndef PURSE_VCGEN_STATE_CLOSURE_H
#define PURSE_VCGEN_STATE_CLOSURE_H

#include "vcgen/state/env.h"

typedef struct {
    const Lambda *lambda;
    const Decl *decl; /* NULL for an inner function */
    Instance *instance;
} Callee;

/* The callee with the values of its captures, and no arguments yet. */
Term *closure_new(Prover *prover, Callee callee, Term *const *captures);

/* NULL unless the term is a known function or predicate. */
const Callee *closure_callee(Term *closure);

size_t closure_missing_count(Term *closure);

/* With one more argument. Only a predicate gets its last one this way: a function is run instead. */
Term *closure_with(Prover *prover, Term *closure, Term *argument);

/* Binds the captures, the function's own name and the arguments so far. */
Env *closure_env(Prover *prover, Term *closure);

/* Binds the parameters, ghost ones too, to the values in that order. */
Env *callee_env(Prover *prover, Callee callee, Term *const *arguments);

/* An argument, with the ghost arguments that arrive together with it. */
typedef struct {
    Term *value;
    Term *const *ghosts;
} Actual;

/* The value at an argument of an unknown function, which has that type in `env`. */
Term *apply_unknown(const Env *env, const Type *type, Term *function, Actual actual);

/* Whether the term comes from apply_unknown. Its operands are the function, the argument and the ghosts. */
bool is_unknown_application(Term *term);

/* Equal for the same function at the same types. */
const char *callee_key(Callee callee, const char *prefix);

#endif
