/* How to scale or raise a failed bound so that its proof goes through. */
#ifndef PURSE_INFER_REPAIR_H
#define PURSE_INFER_REPAIR_H

#include "vcgen/proof.h"

/* Text for the user, as in "a potential of 2 is enough", or NULL. No verdict rests on it.
 * Like prove_item, it wants a deep stack and resets the store of terms. */
const char *suggest_repair(Arena *arena, const Program *program, const Decl *item,
                           const ProofOptions *options);

#endif
