#include "vcgen/state/closure.h"

#include <string.h>

typedef struct {
    Callee callee;
    size_t applied;
} Closure;

/* Marks the symbols of apply_unknown. No user can write this name. */
static const char UNKNOWN_APPLICATION[] = "@";

const char *callee_key(Callee callee, const char *prefix)
{
    return TEXT("%s %p %p", prefix, (const void *)callee.lambda, (const void *)callee.instance);
}

/* The type of the function once it has that many arguments. */
static const Type *type_after(const Lambda *lambda, size_t applied)
{
    if (applied == lambda->parameters.count)
        return lambda->result_type;
    Type type = {TYPE_FUNCTION, lambda->parameters.items[applied]->type,
                 .second = type_after(lambda, applied + 1)};
    if (applied + 1 == lambda->parameters.count) {
        type.ghosts = (Types){NEW_ARRAY(const Type *, lambda->ghosts.count), lambda->ghosts.count};
        for (size_t i = 0; i < lambda->ghosts.count; i++)
            type.ghosts.items[i] = lambda->ghosts.items[i]->type;
    }
    return KEEP(type);
}

static const Symbol *closure_symbol(Prover *prover, Callee callee, size_t applied)
{
    const char *key = callee_key(callee, TEXT("closure %zu", applied));
    Symbol *symbol = prover_recall(prover, key);
    if (symbol)
        return symbol;
    const Lambda *lambda = callee.lambda;
    size_t captured = lambda->captures.count;
    const Sort **sorts = NEW_ARRAY(const Sort *, captured + applied);
    for (size_t i = 0; i < captured + applied; i++) {
        const Binding *binding =
            i < captured ? lambda->captures.items[i] : lambda->parameters.items[i - captured];
        sorts[i] = sort_of(prover, callee.instance, binding->type);
    }
    const Sort *sort = sort_of(prover, callee.instance, type_after(lambda, applied));
    symbol = symbol_rigid(lambda->name, sort, captured + applied, sorts);
    Closure closure = {callee, applied};
    symbol->owner = KEEP(closure);
    prover_remember(prover, key, symbol);
    return symbol;
}

Term *closure_new(Prover *prover, Callee callee, Term *const *captures)
{
    return term_apply(closure_symbol(prover, callee, 0), captures);
}

/* The symbol of a `logic` function has an owner too, and is told apart by its `define` or `describe`. */
static const Closure *closure_of(Term *term)
{
    return term->kind == TERM_APPLY && !term->symbol->define && !term->symbol->describe ? term->symbol->owner
                                                                                        : NULL;
}

const Callee *closure_callee(Term *closure)
{
    return closure_of(closure) ? &closure_of(closure)->callee : NULL;
}

size_t closure_missing_count(Term *closure)
{
    return closure_of(closure)->callee.lambda->parameters.count - closure_of(closure)->applied;
}

Term *closure_with(Prover *prover, Term *closure, Term *argument)
{
    Term **operands = NEW_ARRAY(Term *, closure->count + 1);
    for (size_t i = 0; i < closure->count; i++)
        operands[i] = closure->operands[i];
    operands[closure->count] = argument;
    return term_apply(closure_symbol(prover, closure_of(closure)->callee, closure_of(closure)->applied + 1),
                      operands);
}

static void bind_all(Env *env, Bindings bindings, size_t count, Term *const *values)
{
    for (size_t i = 0; i < count; i++)
        env_bind(env, bindings.items[i], values[i]);
}

Env *closure_env(Prover *prover, Term *closure)
{
    Callee callee = closure_of(closure)->callee;
    Bindings captures = callee.lambda->captures;
    Env *env = env_new(prover, callee.instance);
    bind_all(env, captures, captures.count, closure->operands);
    if (closure->count > captures.count)
        bind_all(env, callee.lambda->parameters, closure->count - captures.count,
                 closure->operands + captures.count);
    if (callee.lambda->self)
        env_bind(env, callee.lambda->self, closure_new(prover, callee, closure->operands));
    return env;
}

Env *callee_env(Prover *prover, Callee callee, Term *const *arguments)
{
    const Lambda *lambda = callee.lambda;
    Env *env = env_new(prover, callee.instance);
    bind_all(env, lambda->parameters, lambda->parameters.count, arguments);
    if (lambda->ghosts.count > 0)
        bind_all(env, lambda->ghosts, lambda->ghosts.count, arguments + lambda->parameters.count);
    return env;
}

Term *apply_unknown(const Env *env, const Type *type, Term *function, Actual actual)
{
    size_t arity = 2 + type->ghosts.count;
    const Sort **sorts = NEW_ARRAY(const Sort *, arity);
    Term **operands = NEW_ARRAY(Term *, arity);
    for (size_t i = 0; i < arity; i++) {
        sorts[i] = env_sort(env, i == 0 ? type : i == 1 ? type->first : type->ghosts.items[i - 2]);
        operands[i] = i == 0 ? function : i == 1 ? actual.value : actual.ghosts[i - 2];
    }
    const char *key = TEXT("apply %u", sorts[0]->id);
    Symbol *symbol = prover_recall(env->prover, key);
    if (!symbol) {
        symbol = symbol_rigid(UNKNOWN_APPLICATION, env_sort(env, type->second), arity, sorts);
        prover_remember(env->prover, key, symbol);
    }
    return term_apply(symbol, operands);
}

bool is_unknown_application(Term *term)
{
    return term->kind == TERM_APPLY && strcmp(term->symbol->name, UNKNOWN_APPLICATION) == 0;
}
