/* What must be proved: side obligations, which are facts, and claims, which are bounds. */
#ifndef PURSE_VCGEN_STATE_OBLIGATION_H
#define PURSE_VCGEN_STATE_OBLIGATION_H

#include "vcgen/state/step.h"

/* What to tell the user if an obligation fails. */
typedef struct {
    Code code;
    Span span;
    const char *message;
    const char *note;    /* or NULL */
    const char *missing; /* the chunk that a heap fault lacks, or NULL */
} ProofFault;

typedef struct {
    ProofFault fault;
    Facts *facts;
    Term *goal;
    NamedTerm *names;
    Heap *heap;
    const Loop *loop;
} Obligation;

/* Wherever the facts hold, `provided` pays for the steps. */
typedef struct BoundClaim {
    Span span;
    const char *subject;     /* as in "the invariant of this loop" */
    const Assertion *clause; /* that provides the potential, or NULL */
    Facts *facts;
    Term *provided;
    Step *steps;
    NamedTerm *names;
    const Loop *loop; /* the innermost around it, or the one whose round it is */

    /* Of a loop's round. Symbols from `first_age` on belong to one round. */
    bool is_round;
    unsigned first_age;
    size_t state_size;
    Term *const *state;  /* the symbols for the state at its start */
    Term *unnamed_state; /* the facts at its start, if they mention symbols of the round outside `state` */
    Term *const *state_after; /* the symbols for the state after the loop, if it covers the rest */
} BoundClaim;

/* The goal must hold here. From now on it is assumed, so that one fault is reported once. */
void oblige(Path *path, Term *goal, ProofFault fault);

/* Likewise, but it is not assumed. */
void oblige_quietly(const Path *path, Term *goal, ProofFault fault);

/* Ends the proof: the input is wrong in a way that only the proof meets. */
G_NORETURN void refuse(Prover *prover, Span span, const char *message);

/* Brackets the unfolding of a function or the proof of a triple, to stop endless recursion. Some nesting is
 * legitimate, since a closure may capture others made by the same `fun`. Past a limit, the proof is refused
 * with the message "`name` complaint". */
void nesting_enter(Prover *prover, const void *what, Span span, const char *name, const char *complaint);
void nesting_leave(Prover *prover, const void *what);

/* A claim that starts where the path is. The caller gives it the steps that the path then takes. */
BoundClaim *claim_open(const Path *path, Span span, const char *subject, Term *provided);

/* The first `$` written in the clause; `otherwise` if it has none. */
Span potential_span(const Assertion *clause, Span otherwise);

/* Records that the symbols made since the moment are constrained by the annotation alone. */
void havoc_since(Prover *prover, Moment since, Annotation annotation);

/* Lets a rule try something on a copy of the path, and then take back the obligations and claims that it led
 * to. */
typedef struct {
    size_t obligations, claims, havocs;
} Checkpoint;

Checkpoint checkpoint_take(const Prover *prover);
void checkpoint_restore(Prover *prover, Checkpoint checkpoint);

/* Whether there is no claim since the checkpoint, and each obligation since holds at a glance. */
bool is_evident_since(const Prover *prover, Checkpoint checkpoint);

#endif
