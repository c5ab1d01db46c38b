/* The state of symbolic execution.
 *
 * There is one path through a body: the arms of a branch are merged where they meet, and what differs
 * is put under an `ite` or a guard. Every list here shares its tail, so assigning a Path takes a snapshot.
 * A term made on a path may have been simplified by its facts, and means nothing where they are false.
 *
 * Ages. Fresh symbols are numbered as they are made, and the age of a term is the largest number in it. So
 * with a = symbols_next_age() at some point, `t->age >= a` says that t depends on something that happened
 * since: a choice, a callee's answer, a round of a loop. */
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
typedef const struct HoleSolution {
    const void *unknown;
    Term *value;
    const struct HoleSolution *earlier;
    /* Of this one and the earlier ones. */
    Trie *values;       /* by the address of the unknown */
    unsigned least_age; /* of the holes */
} HoleSolution;

HoleSolution *solutions_with(HoleSolution *earlier, const void *unknown, unsigned age, Term *value);

/* NULL if the unknown has none. */
Term *solution_of(HoleSolution *solutions, const void *unknown);

/* What is being executed. Code may enter a later mode, but never an earlier one, until it returns. */
typedef enum {
    MODE_PROGRAM,
    MODE_ATOMIC,   /* a program inside `atomic`: a shared predicate stays open until the block ends */
    MODE_GHOST,    /* ghost code: every operation is total and free */
    MODE_TERM,     /* as ghost code, but statements are skipped, and the path is left as it was */
    MODE_PROBE,    /* a term whose `!l` may miss the footprint: that sets `*missed_load`, and is no fault */
    MODE_DETACHED, /* a term outside any proof: no obligations, and no questions to the solver */
} PathMode;

/* What is being done with the innermost assertion. In one that is given up, `_` is a hole. */
typedef enum { ASSERTION_NONE, ASSERTION_RECEIVING, ASSERTION_GIVING_UP } AssertionMode;

typedef struct Path {
    Prover *prover;
    Facts *facts;
    Heap *heap;
    Heap *footprint; /* the cells that `!l` may read in the assertion at hand */
    Knowledge *knowledge;
    Knowledge *opened; /* the shared predicate that an `atomic` block must still close */
    const struct Hole *holes;
    HoleSolution *solutions, *witnesses;
    Step *steps; /* the latest first */
    NamedTerm *names;
    const Loop *loop; /* the innermost loop whose round is being run */

    unsigned depth;   /* of unfolded calls */
    unsigned thread;  /* how many Forks deep this is */
    unsigned choices; /* how many random choices were made; after a branch, on the arm with more */
    bool follows_range_choice;
    bool has_ended;

    PathMode mode;
    AssertionMode assertion_mode;
    bool *missed_load; /* where MODE_PROBE puts its answer */
} Path;

/* Whether steps are real: they have a price, and may be stuck. */
static inline bool path_runs_program(const Path *path)
{
    return path->mode < MODE_GHOST;
}

/* Whether only a value is wanted, with no effect on the path. */
static inline bool path_reads_term(const Path *path)
{
    return path->mode >= MODE_TERM;
}

Path path_new(Prover *prover);

/* Has no facts, so a term built on it is valid on every path. */
Path path_detached(Prover *prover);

/* Copies of the path, in MODE_TERM (unless it is in a later mode) and in MODE_PROBE. */
Path path_for_term(const Path *path);
Path path_for_probe(const Path *path, bool *missed_load);

/* The start of a separate proof that knows the facts and the knowledge of `outer`, and holds nothing. */
Path path_within(const Path *outer);

void path_assume(Path *path, Term *fact);
bool path_is_absurd(const Path *path);

/* Whether the facts imply the goal at a glance. */
bool path_proves(const Path *path, Term *goal);

/* `true` or `false` where the facts say so at a glance; else the condition itself. */
Term *path_decide(const Path *path, Term *condition);

/* Replaces ite(c, a, b) by a or b where the facts decide c: at the top of the term, or of one of its
 * summands. */
Term *path_settle(const Path *path, Term *term);

void path_name(Path *path, const Binding *binding, Term *value, bool is_state);

/* Binds the parameters, ghost ones too, to fresh symbols, which counterexamples show. */
void bind_parameters(Path *path, Env *env, const Lambda *lambda);

/* Runs one arm. It may return NULL for "no value". */
typedef Term *(*CaseRunner)(Path *path, bool holds, void *data);

/* Runs both arms, each knowing its side of the condition, and merges their states and values.
 * The label, which may be NULL, is for traces. */
Term *by_cases(Path *path, Term *condition, const Label *label, CaseRunner run_arm, void *data);

/* Whether the term is an int from 0 to `most`, which is then stored. */
bool is_small_count(Term *term, size_t most, size_t *count);

#endif
