/* Formulas, and the instances of laws that tell a solver what their atoms mean.
 *
 * To a solver, `ln x`, a sum, a `forall` or an equation of lists is a name and no more. Every law is true
 * whatever values the symbols have, so the formulas can hold exactly if they can hold with the laws. The
 * one exception names a witness for a `forall` that fails; see forall.c. */
#ifndef PURSE_SMT_SOLVER_LAWS_THEORY_H
#define PURSE_SMT_SOLVER_LAWS_THEORY_H

#include "smt/solver/parts.h"

typedef enum {
    ROLE_GIVEN,
    ROLE_LAW,
    ROLE_INSTANCE, /* of a `forall`; needless where quantifiers are understood */
    ROLE_AID,      /* needless where multiplication is understood */
} Role;

enum { ROLE_COUNT = ROLE_AID + 1, TERM_KIND_COUNT = TERM_BOUND + 1 };

/* Whether it may help to satisfy the formulas that a subformula is true, or that it is false. */
typedef enum { WANTED_TRUE = 1, WANTED_FALSE = 2, WANTED_EITHER = 3 } Wanted;

typedef struct {
    Arena *arena;
    GHashTable *definitions; /* as in Problem; may be NULL */
    Terms *formulas[ROLE_COUNT];
    Terms *terms[TERM_KIND_COUNT]; /* all subterms outside binders, in order of arrival */
    GHashTable *entries;           /* Term -> what is known of its occurrences */
    GHashTable *compared;          /* the operands of TERM_EQUAL and the branches of TERM_ITE */
    Terms *pending;                /* terms whose basic laws are due */
    GHashTable *applications;      /* Symbol -> its Terms */
    GPtrArray *deferred;           /* see law_on_demand */
    GHashTable *reads;             /* for forall.c */
    unsigned serial;               /* differs from theory to theory */
    unsigned round;                /* how many have begun */
    unsigned turns;                /* calls of theory_instantiate */
    unsigned depth;                /* how many basic laws led to the term being explained */
    long allowance;                /* how many more optional laws this round may add */
    Role cause;                    /* the role of the formula that brought the term being explained */
} Theory;

/* With the basic laws of every term. */
Theory *theory_new(const Terms *givens, GHashTable *definitions);
void theory_free(Theory *theory);
G_DEFINE_AUTOPTR_CLEANUP_FUNC(Theory, theory_free)

/* Adds the next round of laws. Later rounds try more and costlier ones. */
void theory_deepen(Theory *theory);

/* The values that a solver has found for numbers and truths. */
typedef struct {
    Term *(*value_of)(const void *solution, Term *term);
    const void *solution;
} Valuation;

/* Adds instances that are false under the valuation, or that look promising if that is NULL. Whether
 * there were any. */
bool theory_instantiate(Theory *theory, const Valuation *valuation);

/* Adds laws that leave little open about ranges, exponents and recursions of at most that size. */
void theory_expand(Theory *theory, long size);

/* Adds aids that the valuation breaks, got by multiplying a comparison by a factor. Whether there were any.
 */
bool theory_multiply(Theory *theory, const Valuation *valuation);

/* Adds laws that make logarithms, powers and products exact where the valuation has them. Whether any is new.
 */
bool theory_pin(Theory *theory, const Valuation *valuation);

/* Adds the basic laws of the terms that have arrived since the last time. */
void theory_settle(Theory *theory);

void theory_add(Theory *theory, Role role, Term *formula);
size_t theory_size(const Theory *theory);
bool theory_has(const Theory *theory, Term *term);
Wanted theory_wants(const Theory *theory, Term *formula);

/* The round in which a term arrived: 0 for those of the givens and their basic laws. */
unsigned theory_arrival(const Theory *theory, Term *term);

/* Whether only aids mention the term. */
bool theory_is_auxiliary(const Theory *theory, Term *term);

bool theory_is_nonlinear(const Theory *theory);

/* Whether the basic laws say all there is to say, to a solver that understands multiplication. */
bool theory_is_complete(const Theory *theory);

#endif
