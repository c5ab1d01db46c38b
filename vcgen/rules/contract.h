/* The two sides of a contract: using it at a call, and proving it of a body. */
#ifndef PURSE_VCGEN_RULES_CONTRACT_H
#define PURSE_VCGEN_RULES_CONTRACT_H

#include "vcgen/assertions/assertion.h"
#include "vcgen/rules/evaluate.h"
#include "vcgen/state/closure.h"

typedef struct {
    Span span;
    const char *callee;
    Name *arguments;
    Signs signs;   /* of the `requires` */
    bool is_lemma; /* it runs no program, so it does return */
} CallSite;

/* `env` binds the parameters. Returns the result. */
Term *rule_call(Path *path, Env *env, const Contract *contract, CallSite site);

/* A proof that something meets a contract, between receiving its `requires` and giving up its `ensures`. */
typedef struct {
    Path path;
    Env *env;
    const Contract *contract;
    const char *name;
    Claim *claim;
    struct Ending ending;
} Body;

/* `path` holds nothing yet. With no `$` in the `requires`, a failed bound points at `span`. */
Body *body_begin(Path path, Env *env, const Contract *contract, const char *name, Span span);

/* Once the body has been run to its ending. */
void body_end(Body *body);

void execute_inner_function(const Path *outer, Term *closure);

/* Generates the obligations of the prover's item. */
void execute_item(Prover *prover);

#endif
