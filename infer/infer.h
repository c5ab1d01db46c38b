/* Finds what a .phl file leaves out: each `$?`, invariants and contracts. It hands back text. */
#ifndef PURSE_INFER_INFER_H
#define PURSE_INFER_INFER_H

#include "lang/completion.h"

/* Items that share something to infer, and so are solved together. Callees come before callers. Of Decls*;
 * lives in the arena. */
GPtrArray *inference_groups(Arena *arena, const Program *program);

typedef struct {
    Span span;
    const char *message;
    const char *tried; /* the shapes, or NULL */
} InferenceFailure;

typedef struct {
    /* All clauses for the group. A later call is better, and replaces an earlier one. */
    void (*found)(const InferredClause *clauses, size_t count, void *data);

    /* Where the search stands. The last one counts if nothing is found, also on a time-out. */
    void (*failed)(const InferenceFailure *failure, void *data);

    void *data;
} InferenceListener;

/* The program already has the clauses of the earlier groups that the items use. Call it on a deep stack, in a
 * worker: it has no time limit of its own. */
void infer_group(const Program *program, Decls items, const InferenceListener *listener);

/* What stood in the place of a `$?`. Its terms are likely to be needed again. */
typedef struct {
    uint32_t offset; /* of the `$?` */
    const char *amount;
} FormerPotential;

typedef struct {
    const FormerPotential *items;
    size_t count;
} FormerPotentials;

/* Likewise for an item whose potentials were taken out. It gives up sooner. */
void infer_anew(const Program *program, const Decl *item, FormerPotentials former,
                const InferenceListener *listener);

#endif
