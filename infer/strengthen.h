/* For an invariant that is not inductive: the searches for a smaller one that is.
 *
 * Nothing in infer/ is trusted. A search hands back a certificate, which vcgen/need/certificate.c checks. */
#ifndef PURSE_INFER_STRENGTHEN_H
#define PURSE_INFER_STRENGTHEN_H

#include "vcgen/proof.h"

/* For `searches` in ProofOptions. */
extern const InvariantSearch INVARIANT_SEARCHES[];

#endif
