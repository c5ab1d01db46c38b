/* Recursive `logic` functions and lemmas end: one measure falls at every call within their group.
 *
 * That is proved first, by a prover of its own that knows none of the group's equations or `ensures`.
 * The proof of the item itself may then assume the group's `ensures` wherever the measure is smaller. */
#ifndef PURSE_VCGEN_RULES_TERMINATION_H
#define PURSE_VCGEN_RULES_TERMINATION_H

#include "vcgen/state/obligation.h"

bool needs_measure(const Decl *item);
bool is_in_group(const Decl *item, const Decl *decl);

/* Generates the obligations that the item's own calls descend. Returns, for each member of its group, the
 * position of the parameter that measures it if it has no `decreases`; the caller frees that with g_free. */
size_t *require_termination(Prover *prover);

/* Makes the prover use those measures for its induction hypothesis. */
void descent_use(Prover *prover, const size_t *measured);

/* `env` binds the item's parameters. */
void descent_start_at(Prover *prover, Env *env);

/* The condition under which the `ensures` of a `logic` function is known at the arguments in `env`. */
Term *descent_hypothesis_applies(Prover *prover, const Decl *decl, Env *env);

/* While termination is checked, records a call within the group, and returns true. */
bool descent_note_call(const Path *path, const Decl *callee, Env *env, Span span);

/* Brackets an `assert` or the call of a lemma. The check of termination discards their obligations, so it
 * keeps the facts that they add only if those obligations hold at a glance. */
typedef struct {
    Path before;
    Checkpoint checkpoint;
} Tentative;

Tentative tentative_begin(const Path *path);
void tentative_end(Path *path, const Tentative *tentative);

#endif
