/* The values of local names in one activation of a function, a contract or a predicate. */
#ifndef PURSE_VCGEN_STATE_ENV_H
#define PURSE_VCGEN_STATE_ENV_H

#include "vcgen/state/sorts.h"

typedef struct Env {
    Prover *prover;
    Instance *instance;
    GHashTable *values; /* made when the first name is bound */
    const struct Env *outer;
} Env;

Env *env_new(Prover *prover, Instance *instance);
Env *env_within(const Env *outer);

void env_bind(Env *env, const Binding *binding, Term *value);

/* Binds the name to a fresh symbol, which it returns. */
Term *env_bind_fresh(Env *env, const Binding *binding);

/* A name with no value yet, such as one of an `ensures`, reads as a fresh symbol. */
Term *env_value(const Env *env, const Binding *binding);

const Sort *env_sort(const Env *env, const Type *type);

#endif
