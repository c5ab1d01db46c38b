/* Proving that a body meets its contract. */
#ifndef PURSE_VCGEN_RULES_BODY_H
#define PURSE_VCGEN_RULES_BODY_H

#include "vcgen/assertions/assertion.h"
#include "vcgen/rules/evaluate.h"
#include "vcgen/state/closure.h"

/* A proof that something meets a contract, between receiving its `requires` and giving up its `ensures`. */
typedef struct {
    Path path;
    Env *env;
    const Contract *contract;
    const char *name;
    BoundClaim *claim;
    struct Continuation continuation;
} Body;

/* `path` holds nothing yet. With no `$` in the `requires`, a failed bound points at `span`. */
Body *body_begin(Path path, Env *env, const Contract *contract, const char *name, Span span);

/* Once the body has been run to its continuation. */
void body_end(Body *body);

void execute_inner_function(const Path *outer, Term *closure);

/* Generates the obligations of the prover's item. */
void execute_item(Prover *prover);

#endif
