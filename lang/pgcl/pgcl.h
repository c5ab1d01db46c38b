/* The front end for pGCL, the language of kipro2, cegispro2 and Caesar's benchmarks.
 * A file becomes one checked `def main`, so it meets the same rules and the same interpreter as .phl. */
#ifndef PURSE_LANG_PGCL_PGCL_H
#define PURSE_LANG_PGCL_PGCL_H

#include "lang/program.h"

/* The claim as the command line gives it. Each member that is set wins over the file's `// ARGS:` line. */
typedef struct PgclOptions {
    const char *pre, *post;
    bool ert;
    const char *calculus; /* "wp" or "ert" */
    const char *encoding; /* "encode-k-induction", "encode-bmc" or "encode-invariant" */
    const char *k;
    const char *const *invariants; /* one for each loop, in source order; ends with NULL */
    bool only_runs;                /* nothing will be proved, so the claim may be missing */
} PgclOptions;

/* Fills `decls`, `prices` and `diagnostics` from `program->source`. `options` may be NULL. */
void pgcl_read(Program *program, const PgclOptions *options);

/* The N of the `--k N` that applies, or 0. It says where a peer finds its answer; it is no limit. */
unsigned pgcl_suggested_depth(const Program *program, const PgclOptions *options);

#endif
