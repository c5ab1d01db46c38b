/* The Houdini algorithm: drop each guess that fails somewhere, until the rest prove one another. */
#ifndef PURSE_INFER_FACTS_HOUDINI_H
#define PURSE_INFER_FACTS_HOUDINI_H

#include "infer/sketch/sketch.h"

/* Leaves at each site the largest set of its facts that is inductive. */
void keep_inductive_facts(const Sketch *sketch);

/* Every fact holds of a function that no run calls, but a `requires` that no input meets is no contract. */
void drop_absurd_requires(const Sketch *sketch);

/* Drops each fact that follows from the others at its site. */
void drop_implied_facts(const Sketch *sketch);

/* Drops each fact, with those that rest on it, if `suffices` still holds without them. */
typedef bool FactsSuffice(const Sketch *sketch, const void *data);
void drop_unneeded_facts(const Sketch *sketch, FactsSuffice *suffices, const void *data);

/* The facts of all sites, to go back to. */
GPtrArray *facts_saved(const Sketch *sketch);
void facts_restore(const Sketch *sketch, const GPtrArray *saved);

#endif
