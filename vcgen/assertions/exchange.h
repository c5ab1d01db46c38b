/* The walk over an assertion, which receive.c and give_up.c share. */
#ifndef PURSE_VCGEN_ASSERTIONS_EXCHANGE_H
#define PURSE_VCGEN_ASSERTIONS_EXCHANGE_H

#include "vcgen/assertions/assertion.h"
#include "vcgen/state/heap.h"

typedef struct Exchange Exchange;

/* What differs between the two directions. */
typedef struct {
    AssertionMode mode;
    void (*declare)(Path *path, Env *env, const Binding *name);
    void (*fact)(Path *path, const Exchange *exchange, Term *fact, Span span);
    void (*potential)(Path *path, const Exchange *exchange, Term *amount, Span span);
    void (*cells)(Path *path, const Exchange *exchange, Region region, Term *contents, Span span);
    void (*folded)(Path *path, const Exchange *exchange, Term *predicate, Span span);
    void (*shared)(Path *path, const Exchange *exchange, Term *predicate, Span span);
    void (*triple)(Path *path, const Exchange *exchange, const Triple *triple, const Env *captured,
                   Span span);
} Direction;

struct Exchange {
    const Direction *direction;
    Signs signs;
    Blame blame;
    Span conjunct;         /* inside a predicate, the user's conjunct that led there; else it has no source */
    Term *cases;           /* the conditions passed on the way here */
    GArray *pending_signs; /* for receive.c */
    unsigned folds, undecided; /* how many folds this is inside, and undecided cases inside those */
    unsigned splits;           /* how many case splits the search for one predicate has made */
};

/* One exchange may start in the middle of another, which then goes on as it was. */
void exchange_begin(Path *path, const Direction *direction, Heap *readable);
void exchange_end(Path *path, const Path *before);

/* Declares the assertion's names and walks it. */
Term *exchange_assertion(Path *path, const Exchange *exchange, Env *env, const Assertion *assertion);

Term *exchange_predicate(Path *path, const Exchange *exchange, Term *predicate, Span span);
Term *exchange_definition(Path *path, const Exchange *exchange, Term *predicate, Span span);

/* conjuncts.c: walks the conjuncts of a `**`, each when what it needs is known. */
Term *exchange_conjuncts(Path *path, const Exchange *exchange, Env *env, Exprs conjuncts);
Term *exchange_one(Path *path, const Exchange *exchange, Env *env, const Expr *formula);

#endif
