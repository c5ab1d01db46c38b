/* Formulas, and the instances of laws that tell a solver what their atoms mean.
 *
 * To a solver, `ln x`, a sum, a `forall` or an equation of lists is a name and no more. The functions below
 * are the only way to add a formula, and each keeps this true: if the givens can hold, so can the theory, or
 * else it is marked as having assumptions. So select/, which chooses the instances, need not be trusted. */
#ifndef PURSE_SMT_SOLVER_THEORY_H
#define PURSE_SMT_SOLVER_THEORY_H

#include "smt/solver/laws/laws.h"

typedef enum {
    ROLE_GIVEN,
    ROLE_LAW,
    ROLE_INSTANCE, /* of a `forall`; needless where quantifiers are understood */
    ROLE_AID,      /* needless where multiplication is understood */
} Role;

enum { ROLE_COUNT = ROLE_AID + 1, TERM_KIND_COUNT = TERM_BOUND + 1 };

typedef struct {
    struct TheoryFormulas *asserted; /* private to theory.c */

    /* The rest belongs to select/, and only steers the search. */
    Arena *arena;
    Terms *terms[TERM_KIND_COUNT]; /* all subterms outside binders, in order of arrival */
    GHashTable *occurrences;       /* Term -> what is known of its occurrences */
    GHashTable *compared;          /* the operands of TERM_EQUAL and the branches of TERM_ITE */
    Terms *pending;                /* terms whose basic laws are due */
    GHashTable *applications;      /* Symbol -> its Terms */
    GPtrArray *deferred;           /* see add_on_demand */
    GHashTable *reads;             /* for select_forall.c */
    unsigned round;                /* how many have begun */
    unsigned turns;                /* calls of theory_instantiate */
    unsigned depth;                /* how many basic laws led to the term being explained */
    long allowance;                /* how many more optional laws this round may add */
    Role cause;                    /* the role of the formula that brought the term being explained */
} Theory;

/* The values that a solver has found for numbers and truths. */
typedef struct {
    Term *(*value_of)(const void *solution, Term *term);
    const void *solution;
} Valuation;

/* With the basic laws of every term. `definitions` is as in Problem, or NULL. */
Theory *theory_new(const Terms *givens, GHashTable *definitions);
void theory_free(Theory *theory);
G_DEFINE_AUTOPTR_CLEANUP_FUNC(Theory, theory_free)

void theory_add(Theory *theory, Role role, Law *law);

/* Adds the first clause of the law alone. */
void theory_add_clause(Theory *theory, Role role, Law *law);

/* These add what is part of the question, if there is any: the value of a constant that was defined away, and
 * what the owner of a symbol says of it. */
void theory_add_value(Theory *theory, Role role, Term *application);
void theory_add_description(Theory *theory, Role role, Term *application);

/* For a search for models. From then on, no check of the theory yields a contradiction. */
void theory_assume(Theory *theory, Term *assumption);
bool theory_has_assumptions(const Theory *theory);

const Terms *theory_formulas(const Theory *theory, Role role);

/* Differs from theory to theory, and is not 0. */
unsigned theory_serial(const Theory *theory);

#endif
