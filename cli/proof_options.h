/* The options that `verify`, `infer`, `bench` and `vc` share. */
#ifndef PURSE_CLI_PROOF_OPTIONS_H
#define PURSE_CLI_PROOF_OPTIONS_H

#include "cli/options.h"
#include "verify/settings.h"

/* Both are read into Settings. */
extern const Option PROOF_OPTIONS[], CLAIM_OPTIONS[];
#define CLAIM_TITLE "The claim of a .pgcl file (these win over its ARGS line)"

#endif
