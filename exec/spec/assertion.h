/* Whether an assertion holds of a heap, and how much potential it then has.
 *
 * A `?x` gets the value that its place or an equation forces on it. What cannot be told makes the whole
 * unknown: a ghost cell, a name that nothing fixes. Triples are left to the caller. */
#ifndef PURSE_EXEC_SPEC_ASSERTION_H
#define PURSE_EXEC_SPEC_ASSERTION_H

#include "exec/spec/term.h"

typedef enum {
    SIDE_REQUIRES, /* each shared predicate holds, and adds its potential, once */
    SIDE_ENSURES,  /* shared predicates are unknown, and add nothing */
} ContractSide;

typedef struct {
    Value truth;         /* of all but the triples, as a bool that may be unknown */
    const Expr *culprit; /* if that is not true, the conjunct to blame */
    bool lacks_cell;     /* it is false because a cell is not there, or is listed twice */
    /* The triples that it also takes, as a list of pairs: the function, and a closure whose label is the
     * Triple and whose items are the values of its captures. */
    Value triples;
    Value potential;      /* the sum of the amounts that are known; it may be an interval */
    bool has_more;        /* some amount is not known */
    bool is_infinite;     /* some amount is pGCL's infinity */
    const Expr *negative; /* a `$` of the assertion itself that is below 0, or NULL */
    Value negative_amount;
} Holding;

/* Reads the evaluator's heap, and binds the assertion's names in `scope`. `hints`, which may be NULL, has
 * values for names that no cell fixes: `hidden` ones, arguments of predicates, and runs of no given length.
 */
Holding assertion_check(Evaluator *evaluator, ValueScope *scope, const Assertion *assertion,
                        ContractSide side, ValueScope *hints);

/* A predicate with all its arguments. */
typedef struct {
    const Decl *decl;
    Value given;             /* a closure that holds the first arguments */
    const Argument *written; /* the others */
} PredicateUse;

/* `decl` is NULL if the predicate is unknown. */
PredicateUse predicate_use(Evaluator *evaluator, ValueScope *scope, const Expr *use);

/* Whether it is an `if`, a `match` or a `let`. */
bool is_by_cases(const Expr *formula);

#endif
