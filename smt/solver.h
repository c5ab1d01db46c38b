/* Deciding whether facts imply a goal. Effort is counted, never timed, so answers repeat exactly. */
#ifndef PURSE_SMT_SOLVER_H
#define PURSE_SMT_SOLVER_H

#include "smt/term.h"

/* A conjunction that shares its tail with others. NULL is `true`. */
typedef const struct Facts {
    Term *fact;
    const struct Facts *earlier;
    size_t count;
    bool is_absurd; /* one of them is `false` */
} Facts;

/* Lives until terms_reset. Adding `true` gives `facts` itself. */
Facts *facts_add(Facts *facts, Term *fact);

/* The conjunction of what `facts` has beyond its tail `earlier`. */
Term *facts_since(Facts *facts, Facts *earlier);

typedef enum { BACKEND_Z3, BACKEND_CVC5 } Backend;

typedef enum {
    EFFORT_GLANCE, /* a fraction of a millisecond as a rule: linear reasoning, for questions on the way */
    EFFORT_BRIEF,  /* some milliseconds: nonlinear reasoning too */
    EFFORT_FULL,
} Effort;

typedef enum {
    ANSWER_PROVED,
    ANSWER_DISPROVED, /* the model satisfies the facts and breaks the goal */
    ANSWER_UNKNOWN,
} AnswerKind;

/* Values for all symbols. Lives until terms_reset. */
typedef struct Model Model;

typedef struct {
    AnswerKind kind;
    Model *model;       /* with ANSWER_UNKNOWN, a guess that is worth running, or NULL */
    const char *reason; /* with ANSWER_UNKNOWN, in a user's words */
    const char *script; /* with ANSWER_PROVED and `wants_script`: SMT-LIB 2 that is unsat */
} Answer;

typedef struct {
    Facts *facts;
    Term *goal;
    Effort effort;
    Backend backend;
    bool wants_script;
    size_t shown_count;
    Term *const *shown; /* what the user will see of a model, which is made small, the first ones first */
} Query;

/* For a process that is about to fork: makes Z3's context, if the children would be slower to make their own.
 */
void solver_prepare(void);

/* Frees what refers to terms. Call it before terms_reset. */
void solver_reset(void);

Answer solver_decide(const Query *query);

/* Whether a proof is found. It looks for no model. */
bool solver_proves(Facts *facts, Term *goal, Effort effort);

/* Likewise, by adding up facts and with no call to Z3, so that a failure costs next to nothing. */
bool solver_proves_at_once(Facts *facts, Term *goal);

/* As in "Z3 4.8.12". NULL if the backend is not installed. */
const char *solver_version(Backend backend);

/* The value of a term: a truth, a number (which may hold `ln` or `sqrt` of numbers), a TERM_LIST or
 * TERM_CONSTRUCT of values, or, for an opaque sort, a rigid TERM_APPLY, one for each
 * value. Where it cannot be computed, the result is some other term. */
Term *model_value(Model *model, Term *term);

/* Whether the model gives an irrational number to a symbol, so that its values are approximations. */
bool model_is_approximate(const Model *model);

#endif
