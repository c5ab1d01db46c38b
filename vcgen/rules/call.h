/* Using a contract at a call. */
#ifndef PURSE_VCGEN_RULES_CALL_H
#define PURSE_VCGEN_RULES_CALL_H

#include "vcgen/assertions/assertion.h"

typedef struct {
    Span span;
    const char *callee;
    NamedTerm *arguments;
    Signs signs;   /* of the `requires` */
    bool is_lemma; /* a lemma certainly returns */
} CallSite;

/* `env` binds the parameters. Returns the result. */
Term *rule_call(Path *path, Env *env, const Contract *contract, CallSite site);

#endif
