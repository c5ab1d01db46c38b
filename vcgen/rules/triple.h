/* Nested triples: calling an unknown function by one, and proving one of a function. */
#ifndef PURSE_VCGEN_RULES_TRIPLE_H
#define PURSE_VCGEN_RULES_TRIPLE_H

#include "vcgen/rules/apply.h"
#include "vcgen/state/obligation.h"

bool triple_is_about(const Path *path, Term *function);

Term *triple_call(Path *path, Term *function, Call call, Continuation *continuation);

/* `fault` is that of the assertion that the triple is part of. */
void triple_prove(const Path *outer, const Triple *triple, const Env *captured, Span span, ProofFault fault);

#endif
