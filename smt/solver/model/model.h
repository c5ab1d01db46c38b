/* Values for symbols, and the exact meaning of terms under them. It trusts no solver and uses no law. */
#ifndef PURSE_SMT_SOLVER_MODEL_MODEL_H
#define PURSE_SMT_SOLVER_MODEL_MODEL_H

#include "smt/solver.h"
#include "smt/solver/term_parts.h"

/* An unknown is a symbol applied to values, an item outside a list of values, or a field that a value
 * lacks. One that is given no value has the default of its sort. */
struct Model {
    Terms *unknowns;         /* those that were given a value, in order */
    GHashTable *values;      /* unknown -> value */
    GHashTable *definitions; /* constant -> a term that gives its value; may be NULL */
    GHashTable *memo;        /* Term -> value, or NULL if it failed */
    /* Optional: gives an unknown the value that it then keeps, in place of the default; or NULL to fail. */
    Term *(*invent)(Model *model, Term *unknown);
    const void *inventor;
    bool has_failed;
    size_t fuel;     /* what the current evaluation has left for items of ranges and for calls */
    size_t steps;    /* of all evaluations so far */
    bool is_patient; /* whether to check formulas over long ranges too */
    bool is_approximate;
};

Model *model_new(GHashTable *definitions);
void model_assign(Model *model, Term *unknown, Term *value);

/* Takes the values of `other` for the unknowns that have none. */
void model_merge(Model *model, const Model *other);

/* From then on, comparisons allow for the rounding of irrational values. */
void model_make_approximate(Model *model);

/* NULL if it takes more steps than that, or hangs on whether two irrational numbers are equal. */
Term *model_evaluate(Model *model, Term *term, size_t fuel);

/* Likewise for `invent`, on the fuel of the evaluation at hand. */
Term *model_evaluate_within(Model *model, Term *term);

/* How many of the formulas are not found to be true. It stops counting at `most`. */
size_t model_violations(Model *model, const Terms *formulas, size_t most);

bool model_satisfies(Model *model, const Terms *formulas);

Term *default_value(const Sort *sort);

/* Different numbers give different values. */
Term *opaque_value(const Sort *sort, size_t number);

#endif
