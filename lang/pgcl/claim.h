/* The claim about a pGCL program, from its `// ARGS:` line and from the command line. */
#ifndef PURSE_LANG_PGCL_CLAIM_H
#define PURSE_LANG_PGCL_CLAIM_H

#include "lang/pgcl/pgcl.h"
#include "lang/pgcl/syntax.h"

/* A passage that is not given has no text. */
typedef struct {
    Span span;          /* where it stands in the file, or the file's start */
    bool is_complete;   /* it is an upper bound, with all that it needs; else there was an error */
    bool counts_ticks;  /* --ert */
    Passage pre, post;  /* with `counts_ticks`, a missing post is 0 */
    bool is_partial;    /* cegispro2's --prop: `pre` is infinite where none of its brackets holds */
    GArray *invariants; /* of Passage */
    unsigned depth;     /* --k, or 0 */
} PgclClaim;

PgclClaim pgcl_claim(Reporter *reporter, const Source *source, const PgclOptions *options);

#endif
