/* The least potential that pays for a path's steps: the weakest precondition, solved for its potential.
 *
 * A need only ever stands left of `<=`, so the symbols in it that stand for a callee's answer are read
 * as a supremum. Wherever a run can get, a need is >= 0. */
#ifndef PURSE_VCGEN_NEED_NEED_H
#define PURSE_VCGEN_NEED_NEED_H

#include "vcgen/state/obligation.h"
#include "vcgen/state/renaming.h"

/* The need before a step. Needs link forwards, which is the way a trace goes. */
typedef const struct Need {
    Term *amount;
    Term *hints;        /* true facts, from lemmas and asserts on the way, that may help to bound it */
    size_t hint_copies; /* how many outcomes they speak of */
    Step *step;         /* NULL where it only restates `next`, and at the end */
    const struct Need *next, *otherwise; /* for a branch or a Fork, `otherwise` is the second way on */
    Renaming *renaming;                  /* that was applied to `next`, or NULL */
    Renaming **outcomes;                 /* of a listed choice that matters */
    const ChoiceOutcome *listed;
    size_t outcome_count;
} Need;

/* A budget, or a loop that covers the rest: a claim whose need includes what follows it. */
typedef struct {
    const BoundClaim *claim;
    Need *rest;
} InnerClaim;

/* One computation of needs. */
typedef struct Pass {
    Prover *prover;
    bool is_rough;     /* forgets each answer at once where it can: the needs may be too large */
    bool keeps_all;    /* keeps facts that are unlikely to matter, though that may cost dearly */
    bool has_dropped;  /* without `keeps_all`: some were dropped */
    bool is_exhausted; /* with `keeps_all`: that cost too much, and the needs are not to be used */
    GArray *inner_claims;

    /* For the round of a loop. */
    const BoundClaim *round;
    Need *after_loop;         /* if it covers the rest */
    Term *one_more_round;     /* k-induction: a need at the round's start that may replace the invariant's */
    const Symbol *next_round; /* if not NULL, the end of a round needs this function of its state */
} Pass;

Pass pass_new(Prover *prover, bool keeps_all);

Need *need_nothing(void);

/* The need of the steps, followed by `rest`. */
Need *need_of(Pass *pass, Step *steps, Need *rest);

/* Whether it is that of a choice from a range whose sum has no closed form. */
bool need_has_open_sum(Need *need);

/* For the files that share the rules. */
Need *need_of_choice(Pass *pass, Step *step, Need *rest);
Need *need_of_receive(Pass *pass, Step *step, Need *rest);
struct Need need_before(Step *step, Need *rest);

#endif
