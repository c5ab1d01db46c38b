/* Applications of `logic` functions. */
#ifndef PURSE_VCGEN_RULES_LOGIC_H
#define PURSE_VCGEN_RULES_LOGIC_H

#include "vcgen/state/closure.h"
#include "vcgen/state/path.h"

/* `env` binds the parameters. */
Term *logic_apply(Path *path, Callee callee, Env *env, Span span);

#endif
