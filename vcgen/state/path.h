/* The state of symbolic execution.
 *
 * There is one path through a body: the arms of a branch are merged where they meet, and what differs
 * is put under an `ite` or a guard. Every list here shares its tail, so assigning a Path takes a snapshot.
 * A term made on a path may have been simplified by its facts, and means nothing where they are false. */
#ifndef PURSE_VCGEN_STATE_PATH_H
#define PURSE_VCGEN_STATE_PATH_H

#include "base/trie.h"
#include "vcgen/state/env.h"

typedef const struct Heap Heap;
typedef const struct Step Step;
typedef struct Label Label;

/* A triple or a `shared` predicate: it may be used any number of times, wherever its guard holds. */
typedef const struct Knowledge {
    Term *guard;
    Term *subject;        /* the triple's function, or the predicate */
    const Triple *triple; /* NULL for a `shared` predicate */
    const Env *env;       /* the triple's captures */
    const struct Knowledge *earlier;
} Knowledge;

/* A value found for a hole (see holes.h), or a witness given for a hidden name. */
typedef const struct Solution {
    const void *unknown;
    Term *value;
    const struct Solution *earlier;
    /* Of this one and the earlier ones. */
    Trie *values;       /* by the address of the unknown */
    unsigned least_age; /* of the holes */
} Solution;

Solution *solutions_with(Solution *earlier, const void *unknown, unsigned age, Term *value);

/* NULL if the unknown has none. */
Term *solution_of(Solution *solutions, const void *unknown);

typedef struct Path {
    Prover *prover;
    Facts *facts;
    Heap *heap;
    Heap *footprint; /* the cells that `!l` may read in the assertion at hand */
    Knowledge *knowledge;
    Knowledge *opened; /* the shared predicate that an `atomic` block must still close */
    const struct Hole *holes;
    Solution *solutions, *witnesses;
    Step *steps; /* the latest first */
    Name *names;
    const Loop *loop; /* the innermost whose round this is */

    unsigned depth;   /* of unfolded calls */
    unsigned thread;  /* how many Forks deep this is */
    unsigned choices; /* how many lie behind, on either arm of a branch */
    bool follows_range_choice;

    bool is_ghost;    /* evaluation is total and free */
    bool is_reading;  /* a term is wanted for its value alone: the ghost code in it is skipped */
    bool is_giving;   /* an assertion is being given up, so `_` is a hole */
    bool is_atomic;   /* inside `atomic` */
    bool is_detached; /* outside any proof: no obligations, and no questions to the solver */
    bool has_ended;
    bool *missed_load; /* where set, a load outside the footprint sets this and is no fault */
} Path;

Path path_new(Prover *prover);

/* For building a term that is right everywhere. */
Path path_detached(Prover *prover);

/* The start of a separate proof that knows the facts and the knowledge of `outer`, and holds nothing. */
Path path_within(const Path *outer);

void path_assume(Path *path, Term *fact);
bool path_is_absurd(const Path *path);

/* Whether the facts imply the goal at a glance. */
bool path_proves(const Path *path, Term *goal);

/* `true` or `false` where the facts say so at a glance; else the condition itself. */
Term *path_decide(const Path *path, Term *condition);

/* Takes the arm of each leading `ite`, also in a sum, that the facts decide. */
Term *path_settle(const Path *path, Term *term);

void path_name(Path *path, const Binding *binding, Term *value, bool is_state);

/* Binds the parameters, ghost ones too, to fresh symbols, which counterexamples show. */
void bind_parameters(Path *path, Env *env, const Lambda *lambda);

/* Runs one arm. It may return NULL for "no value". */
typedef Term *(*Case)(Path *path, bool holds, void *data);

/* Runs both arms, each knowing its side of the condition, and merges their states and values.
 * The label, which may be NULL, is for traces. */
Term *by_cases(Path *path, Term *condition, const Label *label, Case run_arm, void *data);

/* Whether the term is an int from 0 to `most`, which is then stored. */
bool is_small_count(Term *term, size_t most, size_t *count);

#endif
