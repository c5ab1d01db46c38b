/* The work on one item: a sequence of workers that share its time limit.
 *
 *   prove --> [deepen] --> audit                                if the proof holds
 *                      --> refute --> [retrace] --> [repair]    if not
 *
 * Each worker starts afresh from the parent, so nothing depends on
 * which items came before or run beside it. */
#ifndef PURSE_VERIFY_ATTEMPT_H
#define PURSE_VERIFY_ATTEMPT_H

#include "verify/evidence.h"
#include "verify/settings.h"

enum { WORKERS_PER_ATTEMPT = 2 }; /* of which one runs at a time */

typedef struct Attempt Attempt;

/* Fills `evidence`, which starts zeroed. */
Attempt *attempt_start(Program *program, const Decl *item, const Settings *settings, Evidence *evidence);

/* Call it after each workers_wait(). Returns true, and frees the attempt, once the evidence is complete. */
bool attempt_advance(Attempt *attempt);

#endif
