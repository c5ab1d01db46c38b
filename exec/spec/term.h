/* The evaluation of terms. What cannot be known is value_unknown: an item outside a list, a power that would
 * be stuck, a comparison that intervals do not decide, a `logic` function that takes too long. A value that
 * is not vague is certain, and so a bool is value_true, value_false or value_unknown. */
#ifndef PURSE_EXEC_SPEC_TERM_H
#define PURSE_EXEC_SPEC_TERM_H

#include "exec/value/heap.h"

/* From each Binding to its Value. */
typedef GHashTable ValueScope;

typedef struct {
    Store *store;
    const RunHeap *heap; /* what `!l` reads; or NULL */
    uint64_t fuel;       /* the work that one term may take */
    bool has_missed;     /* set on meeting a name that has no value, or `_` */
    bool met_infinity;   /* set on meeting pGCL's infinity, which is taken for unknown */
    uint64_t last_work;
    unsigned depth;
    GHashTable *constants;
} Evaluator;

Evaluator *evaluator_new(Store *store);
void evaluator_free(Evaluator *evaluator);

ValueScope *scope_empty(void);
void scope_free(ValueScope *scope);
void scope_set(ValueScope *scope, const Binding *binding, Value value);
Value scope_get(ValueScope *scope, const Binding *binding); /* or NULL */

/* The names that `term` binds are added to `scope`. A declaration that is not a constant gives a closure,
 * and a `pred` stays one when it has all its arguments. */
Value interpret_term(Evaluator *evaluator, ValueScope *scope, const Expr *term);

/* The branch that an `if`, `match` or `let` takes, with its names added to `scope`; NULL if that is unknown.
 */
const Expr *interpret_case(Evaluator *evaluator, ValueScope *scope, const Expr *cases);

/* Whether the two are equal, as a bool that may be unknown. */
Value values_equal(Store *store, Value a, Value b);

Value truth_and(Value a, Value b);
Value truth_not(Value a);

#endif
