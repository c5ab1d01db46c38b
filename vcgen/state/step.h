/* What a path has done that bears on potential.
 *
 * Symbolic execution goes forwards and records steps; need.c goes over them backwards to compute the
 * least potential that pays for them. */
#ifndef PURSE_VCGEN_STATE_STEP_H
#define PURSE_VCGEN_STATE_STEP_H

#include "vcgen/state/path.h"

/* How a step reads in a trace. */
struct Label {
    Span span;
    const char *text;      /* NULL for the text of `span` */
    NamedTerm *values;     /* written after the text, the earliest first */
    const char *verb;      /* if not NULL, written next, followed by the step's amount */
    Span pattern;          /* of a branch of a `match` */
    Annotation annotation; /* that the step stands for, if any */
};

typedef struct {
    Term *value, *chance;
} ChoiceOutcome;

/* A random value: `variable` is one of the outcomes, or if there are none, an int in from..to. */
typedef struct {
    Term *variable;
    const ChoiceOutcome *outcomes;
    size_t count;
    Term *from, *to;
    Term *weight, *total; /* the weight of `variable`, or NULL for 1; and the sum of all weights */
    Term *result;         /* what the program gets, in terms of `variable` */
} Choice;

typedef enum {
    STEP_PAY,     /* `amount` is spent */
    STEP_RECEIVE, /* `fact` and `amount` arrive, unless what came before never returns */
    STEP_KNOW,    /* `fact` is true here */
    STEP_BRANCH,
    STEP_CHOICE,
    STEP_FORK,   /* a new thread takes the steps `then` */
    STEP_BUDGET, /* `claim` pays for all that follows */
    STEP_LOOP,   /* `claim`, a loop's round, pays for all that follows */
    STEP_END,    /* `amount` is left */
    STEP_REPEAT, /* a round ends, with `amount` for the next one, in the state `state` */
    STEP_EXIT,   /* a loop that covers the rest ends in the state `state` */
} StepKind;

struct Step {
    StepKind kind;
    Label label;
    unsigned depth;
    Term *amount;
    Term *fact; /* also the condition of a branch */

    /* STEP_RECEIVE */
    Facts *facts_before;
    Term *pick, *item_count;     /* or NULL; see step_pick */
    unsigned first_age, end_age; /* of the symbols that stand for what arrives */
    bool is_certain;             /* no program ran, so it cannot fail to return */
    Term *returns;               /* or NULL; see step_receive */
    bool follows_choice, follows_range_choice;

    bool is_minor; /* STEP_KNOW: the bound rarely needs it, as with an obligation that is now assumed */

    Step *then, *otherwise;
    bool has_choice; /* one of the arms makes a random choice */
    bool is_last;    /* the arms do not meet again */

    const Choice *choice;
    const struct BoundClaim *claim;
    Term *const *state;
    Step *earlier;
};

/* A point on a path, from which on facts and symbols count as new. */
typedef struct {
    Facts *facts;
    unsigned age;
    Heap *heap;
    Knowledge *knowledge;
} Moment;

Moment moment_now(const Path *path);

void step_add(Path *path, struct Step step);
void step_pay(Path *path, Term *amount, Label label);

/* Pays the price of `count` events, which is nothing in ghost code. */
void step_charge(Path *path, Event event, Term *count, Span span);
bool has_price(const Path *path, Event event);

/* Records that the facts assumed since the moment are received, with the potential `amount`.
 *
 * Cells, predicates and knowledge imply more facts later on, which are true only if the callee returns. So
 * unless that is certain, a fresh bool `returns` is added to the facts, and guards all that follows in the
 * need. */
void step_receive(Path *path, Moment since, Term *amount, bool is_certain, Label label);

/* Records that `pick`, the only symbol made since the moment, is received as any int in 0..item_count. */
void step_pick(Path *path, Moment since, Term *pick, Term *item_count, Label label);

/* Assumes a fact that is true on every run that gets here. */
void step_know(Path *path, Term *fact, bool is_minor);

void step_branch(Path *path, Term *condition, Step *then, Step *otherwise, bool has_choice,
                 const Label *label);

/* Ends the path with a step of the kind STEP_END, STEP_REPEAT or STEP_EXIT. */
void step_end(Path *path, StepKind kind, Term *amount, Term *const *state, Label label);

NamedTerm *label_value(NamedTerm *earlier, const char *text, Term *value, const Type *type);

#endif
