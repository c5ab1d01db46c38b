/* Values of a model as users read them, and as plain data. */
#ifndef PURSE_VCGEN_EXPLAIN_SHOW_H
#define PURSE_VCGEN_EXPLAIN_SHOW_H

#include "vcgen/state/prover.h"

/* Of Name, the earliest first: all of the state, and the latest locals. Those that have no value worth
 * reading, such as functions and locations, are left out. */
GPtrArray *names_to_show(Name *names);

bool is_worth_showing(const Type *type, const Sort *sort);

/* The text of a value that model_value gave. */
const char *show_value(const Model *model, Term *value);

/* Likewise, with each location that the type shows marked, as in `Node @1`. */
const char *show_typed(const Model *model, Term *value, const Type *type);

/* In brackets, where an argument would need them. */
const char *as_argument(const char *text);

/* Like model_value, but an amount that grows with `prover->infinity` keeps a multiple of it. */
Term *amount_value(const Prover *prover, Model *model, Term *amount);

/* The text of a sum of multiples of what amount_value gave. */
const char *show_amount(const Prover *prover, const Model *model, Term *value);

Datum datum_of(Term *value);

/* NULL where the datum does not say what the value is. */
Term *term_of_datum(const Datum *datum, const Sort *sort);

#endif
