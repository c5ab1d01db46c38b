/* What the contract of a `def`, a lemma or a `logic` function claims about one call of it. */
#ifndef PURSE_EXEC_CLAIM_H
#define PURSE_EXEC_CLAIM_H

#include "exec/graph/graph.h"
#include "exec/spec/assertion.h"

typedef struct {
    const Decl *decl;
    Value setup_cost; /* of building the heap and the arguments, which the contract does not pay for */
    Holding requires;
    ValueScope *scope;     /* the parameters, and the names of the `requires` */
    GHashTable *variables; /* the values that the `let`s before the call bind, by their names */
    Value start;           /* the state in which a `def` is about to be called, with its result awaited */
    bool has_doubts;       /* the judge has met an `ensures` that it could not decide or add up */
    bool has_run_out;      /* the budget was spent while a side of the contract was checked */
    bool leaves_potential; /* the judge has added some to the cost */
} CallClaim;

/* `expr` ends in a call of a `def` with a contract, perhaps after `let` and `;;`. This runs what comes before
 * that call. NULL if the expression is of another form, or if that part chooses, forks or does not end. The
 * claim lives as long as the machine. For `hints`, see assertion_check. */
CallClaim *claim_of_call(Machine *machine, const Expr *expr, ValueScope *hints);

/* Likewise for a call that is not run: `expr` ends in `some_lemma a b` or in `let _ := (ghost f a b) in ()`.
 * The machine is left with the heap of the call and with its result, for the judge. */
CallClaim *claim_of_ghost_call(Machine *machine, const Expr *expr, ValueScope *hints);

/* The judge of a CallClaim. It adds the potential of the `ensures` to the cost, or finds that it is broken.
 */
Judge claim_judge;

#endif
