/* A candidate input: values for a function's parameters, and the cells and functions that they lead to.
 *
 * Candidates only aim at the `requires`. Each is written out as a call, and it is that call which is checked
 * and run. The one thing taken on trust is that a stub meets the triple that it was written for: see
 * stub_check.h.
 */
#ifndef PURSE_EXEC_SEARCH_CANDIDATE_H
#define PURSE_EXEC_SEARCH_CANDIDATE_H

#include "exec/spec/assertion.h"
#include "lang/program.h"

/* A set of the Binding whose values may still be changed. */
typedef GHashTable Names;

/* A function of the input that has to meet a triple. In the candidate, it is a closure with no label. */
typedef struct {
    const Triple *triple;
    ValueScope *scope; /* the triple's captures; nothing else from outside */
} Stub;

/* A function of the call's text, from `fun` to the bracket that ends it, and what it is sure to meet. */
typedef struct {
    const Stub *stub;
    char text[];
} WrittenStub;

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
    uint64_t most_work;                      /* for one candidate */
    uint32_t serial;                         /* of the last block or function */

    /* Of the present candidate. */
    unsigned size;      /* about how large its numbers, lists and trees are */
    ValueScope *values; /* of the parameters, and of the names of the `requires` */
    GHashTable *cells, *stubs;
    GHashTable *types; /* what the type parameters of the open predicates stand for; any other is int */
    GHashTable *shared;
    GPtrArray *locations; /* each new location, and after it its Type */
    unsigned depth;       /* in predicates */
    bool has_failed;

    /* Of its text. */
    GPtrArray *written_stubs;
    GHashTable *blocks; /* the NamedBlock of each number */
    size_t call_start;  /* where the `let`s end */
} InputCandidate;

typedef struct {
    ValueScope *wishes;   /* values to start from; or NULL */
    const Binding *fixed; /* one that is not to be changed; or NULL */
    bool takes_aim;       /* try to steer some condition, too */
    unsigned size;
    uint32_t seed;
} Recipe;

InputCandidate *candidate_new(Program *program, const Decl *decl);
void candidate_free(InputCandidate *candidate);

/* Makes the next candidate; the values of the last die unless they are kept. False if it surely misses. */
bool candidate_make(InputCandidate *candidate, Recipe recipe);

/* The parameters, the ghost ones, and the names of the `requires`, by number; NULL past the last. */
const Binding *input_name(const Decl *decl, size_t index);

/* Whether the file declares this name, which then hides a built-in. */
bool is_declared(const InputCandidate *candidate, const char *name);

/* From 0 to `count - 1`. */
unsigned candidate_pick(InputCandidate *candidate, unsigned count);

const Type *candidate_type(const InputCandidate *candidate, const Type *type);

/* The conjuncts that `formula` comes to in the cases that hold; unref them. */
GPtrArray *candidate_conjuncts(InputCandidate *candidate, ValueScope *scope, const Expr *formula);

/* NULL if the text is wrong. The program's diagnostics stay as they are. */
const Expr *quiet_expression(Program *program, const char *text);

#endif
