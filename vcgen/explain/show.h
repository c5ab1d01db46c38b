/* Values of a model as users read them, and as plain data. */
#ifndef PURSE_VCGEN_EXPLAIN_SHOW_H
#define PURSE_VCGEN_EXPLAIN_SHOW_H

#include "vcgen/state/prover.h"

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

/* The values that the model, which may be NULL, gives to the item's inputs. */
Inputs inputs_in(const Prover *prover, Model *model);

/* Of Term: equations that give the item's inputs these values, where the values are known. */
GPtrArray *equations_for_inputs(NamedTerm *inputs, Inputs values);

#endif
