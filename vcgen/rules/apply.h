/* Applying a function value. */
#ifndef PURSE_VCGEN_RULES_APPLY_H
#define PURSE_VCGEN_RULES_APPLY_H

#include "vcgen/rules/evaluate.h"
#include "vcgen/state/closure.h"

typedef struct {
    Span span;
    const Env *env;   /* of the caller, for its types */
    const Type *type; /* of the function */
    const Actual *arguments;
    size_t count;
    bool must_be_inert; /* the function must take these arguments and do nothing yet */
} Call;

Term *apply(Path *path, Term *function, Call call, Continuation *continuation);

/* The call of what remains once `count` arguments are taken. */
Call call_after(Call call, size_t count);

/* For a call that must be inert but is not: obliges `false`, and goes on with an arbitrary value. */
Term *call_fail_not_inert(Path *path, Call call, Continuation *continuation);

/* Goes on with an arbitrary result, on a path that is absurd or has failed. */
Term *call_abandon(Path *path, Call call, Continuation *continuation);

#endif
