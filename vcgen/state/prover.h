/* What all parts of one item's proof share. It lives in the arena of the terms. */
#ifndef PURSE_VCGEN_STATE_PROVER_H
#define PURSE_VCGEN_STATE_PROVER_H

#include "smt/scratch.h"
#include "vcgen/proof.h"

/* A value under the name that the user knows it by. */
typedef const struct NamedTerm {
    const char *text;
    Term *value;
    const Type *type;
    const Binding *binding; /* NULL for the content of a cell, or the outcome of a choice */
    bool is_state;          /* an input or the state of a loop, which every counterexample shows */
    const struct NamedTerm *earlier;
} NamedTerm;

/* Of NamedTerm, the earliest first: all of the state, and the latest locals. Those that have no value worth
 * reading, such as functions and locations, are left out. */
GPtrArray *names_to_show(NamedTerm *names);

bool is_worth_showing(const Type *type, const Sort *sort);

/* What the user wrote to stand for a call or a loop. */
typedef struct {
    const char *callee; /* its contract, */
    const Loop *loop;   /* or else its invariant */
} Annotation;

/* A call or a loop, after which fresh symbols stand for the result and the state. Reports use it to say which
 * annotation is too weak. */
typedef struct {
    unsigned first_age, end_age; /* of the symbols that stand for what may happen there */
    Annotation annotation;
} Havoc;

/* Something that was not proved. One is counted for each code and place. */
typedef struct {
    Code code;
    Span span;
} ProofFailure;

/* Only PROVER_PROVING checks the obligations that execution meets, so no other mode may assume them. */
typedef enum {
    PROVER_PROVING,
    PROVER_DRY_RUN,     /* an assertion is given up only to see which cells it takes */
    PROVER_TERMINATION, /* recursive calls are collected; there is no heap, and no program is run */
} ProverMode;

typedef struct Prover {
    const Program *program;
    const Decl *item;
    const ProofOptions *options;
    const ProofListener *listener;
    ProofSummary *summary;

    GPtrArray *obligations; /* of Obligation */
    GPtrArray *claims;      /* of BoundClaim */
    GArray *havocs;
    GArray *failures; /* of ProofFailure; the proof holds only if there is none */
    NamedTerm *inputs;
    const GPtrArray *preferred; /* equations that a counterexample meets if it can; or NULL */
    Facts *precondition;        /* of a `def`, which must not be absurd */

    GHashTable *interned;     /* sorts, symbols and constants, by a key that describes them */
    GHashTable *ground_types; /* by Type, outside any instance */
    GHashTable *locations;    /* the symbols that stand for one, so that an address reads base first */
    Term *infinity;           /* a number as large as one likes */
    struct Descent *descent;  /* of an item in a recursive group of logic functions and lemmas */

    GHashTable *nesting; /* from a Lambda or a Triple to how often the path is inside it */
    Span refused_at;     /* after HALT_REFUSED */
    ProverMode mode;

    /* These only grow. A loop compares them before and after its guard. */
    size_t effects; /* steps other than loads of held cells */
    size_t charges; /* steps with a price */
} Prover;

/* Starts afresh: all terms made so far are freed. */
Prover *prover_new(const Program *program, const Decl *item, const ProofOptions *options,
                   const ProofListener *listener, ProofSummary *summary);

/* Frees all terms, and with them every prover. */
void provers_reset(void);

/* What is kept under `key`, or NULL. */
void *prover_recall(const Prover *prover, const char *key);
void prover_remember(Prover *prover, const char *key, const void *object);

const char *excerpt(Span span);

#endif
