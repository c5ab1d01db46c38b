/* A potential with which a failed bound is proved. Inference finds it, once the written one is taken out. */
#ifndef PURSE_INFER_REPAIR_H
#define PURSE_INFER_REPAIR_H

#include "vcgen/proof.h"

/* Text for the user, as in "a potential of 2 is enough", or NULL. No verdict rests on it. `failed` is the
 * span of the claim that fails. Like prove_item, it wants a deep stack and resets the store of terms. */
const char *suggest_repair(Arena *arena, const Program *program, const Decl *item, Span failed,
                           const ProofOptions *options);

#endif
