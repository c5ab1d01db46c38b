/* A draft of an input: values for a function's parameters, and the cells and functions that they lead to.
 *
 * Drafts only aim at the `requires`. Each is written out as a call, and it is that call which is checked and
 * run. The one thing taken on trust is that a stub meets the triple that it was written for: see warrant.h.
 */
#ifndef PURSE_EXEC_SEARCH_CANDIDATE_H
#define PURSE_EXEC_SEARCH_CANDIDATE_H

#include "exec/spec/assertion.h"
#include "lang/program.h"

/* A set of the Binding whose values may still be changed. */
typedef GHashTable Names;

/* A function of the input that has to meet a triple. In the draft, it is a closure with no label. */
typedef struct {
    const Triple *triple;
    Scope *scope; /* the triple's captures; nothing else from outside */
} Stub;

/* A function of the call's text, from `fun` to the bracket that ends it, and what it is sure to meet. */
typedef struct {
    const Stub *stub;
    char text[];
} Warrant;

/* The `let` of the call's text that stands for a block. */
typedef struct {
    intptr_t first; /* the offset that the name points at */
    char name[];
} NamedBlock;

typedef struct {
    Program *program;
    const Decl *decl;
    Arena *arena;
    Budget budget;
    Store *store;
    Evaluator *evaluator;
    GRand *random;
    GPtrArray *constants;                    /* the numbers that the declaration and its callees mention */
    GPtrArray *conditions;                   /* the Expr that its `if`s test */
    GHashTable *term_functions, *term_texts; /* the closure of each text; the text of each Lambda */
    GHashTable *declared;                    /* the names of the program's declarations */
    uint64_t most_work;                      /* for one draft */
    uint32_t serial;                         /* of the last block or function */

    /* Of the present draft. */
    unsigned size; /* about how large its numbers, lists and trees are */
    Scope *values; /* of the parameters, and of the names of the `requires` */
    GHashTable *cells, *stubs;
    GHashTable *types; /* what the type parameters of the open predicates stand for; any other is int */
    GHashTable *shared;
    GPtrArray *locations; /* each new location, and after it its Type */
    unsigned depth;       /* in predicates */
    bool has_failed;

    /* Of its text. */
    GPtrArray *warrants;
    GHashTable *blocks; /* the NamedBlock of each number */
    size_t call_start;  /* where the `let`s end */
} Draft;

typedef struct {
    Scope *wishes;        /* values to start from; or NULL */
    const Binding *fixed; /* one that is not to be changed; or NULL */
    bool takes_aim;       /* try to steer some condition, too */
    unsigned size;
    uint32_t seed;
} Recipe;

Draft *draft_new(Program *program, const Decl *decl);
void draft_free(Draft *draft);

/* Makes the next draft; the values of the last die unless they are kept. False if it surely misses. */
bool draft_make(Draft *draft, Recipe recipe);

/* The parameters, the ghost ones, and the names of the `requires`, by number; NULL past the last. */
const Binding *input_name(const Decl *decl, size_t index);

/* Whether the file declares this name, which then hides a built-in. */
bool is_declared(const Draft *draft, const char *name);

/* From 0 to `count - 1`. */
unsigned draft_pick(Draft *draft, unsigned count);

const Type *draft_type(const Draft *draft, const Type *type);

/* The conjuncts that `formula` comes to in the cases that hold; unref them. */
GPtrArray *draft_conjuncts(Draft *draft, Scope *scope, const Expr *formula);

/* NULL if the text is wrong. The program's diagnostics stay as they are. */
const Expr *quiet_expression(Program *program, const char *text);

#endif
