#include "vcgen/state/env.h"

Env *env_new(Prover *prover, Instance *instance)
{
    Env env = {.prover = prover, .instance = instance};
    return KEEP(env);
}

Env *env_within(const Env *outer)
{
    Env *env = env_new(outer->prover, outer->instance);
    env->outer = outer;
    return env;
}

void env_bind(Env *env, const Binding *binding, Term *value)
{
    if (!env->values)
        env->values = pointer_map_new();
    g_hash_table_insert(env->values, (void *)binding, (void *)value);
}

Term *env_bind_fresh(Env *env, const Binding *binding)
{
    Term *value = term_fresh(binding->name, env_sort(env, binding->type));
    env_bind(env, binding, value);
    if (binding->type->kind == TYPE_REF)
        g_hash_table_add(env->prover->locations, (void *)value);
    return value;
}

Term *env_value(const Env *env, const Binding *binding)
{
    Term *value = env->values ? g_hash_table_lookup(env->values, binding) : NULL;
    if (value)
        return value;
    return env->outer ? env_value(env->outer, binding)
                      : term_fresh(binding->name, env_sort(env, binding->type));
}

const Sort *env_sort(const Env *env, const Type *type)
{
    return sort_of(env->prover, env->instance, type);
}
