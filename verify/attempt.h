/* The work on one item: a sequence of workers that share its time limit.
 *
 *   prove --> [deepen] --> audit --> [gauge]                    if the proof holds
 *                      --> refute --> [retrace] --> [repair]    if not
 *   refute --> [gauge]                                          if the item is open
 *
 * Each worker starts afresh from the parent, so nothing depends on
 * which items came before or run beside it. */
#ifndef PURSE_VERIFY_ATTEMPT_H
#define PURSE_VERIFY_ATTEMPT_H

#include "verify/file.h"

enum { MOST_ATTEMPTS = MOST_WORKERS / 2 }; /* each may have two workers, of which one runs at a time */

typedef struct Attempt Attempt;

/* Asked when a proof has failed. Where it applies, the item may yet be proved with more clauses, so the
 * attempt ends after a short search for a refutation, and the rest is left to attempt_resume(). */
typedef struct {
    bool (*applies)(const Item *item, void *data); /* or NULL */
    void *data;
} Postponement;

/* The file must live until the attempt is over. Call it on a deep stack. */
Attempt *attempt_start(const File *file, const Item *item, Postponement postponement);

/* Takes over a result whose evidence `is_postponed`. */
Attempt *attempt_resume(const File *file, const Item *item, ItemResult *result);

/* Call it after each workers_wait(). NULL while work is left; then the result, and the attempt is freed. */
ItemResult *attempt_advance(Attempt *attempt);

/* Kills its workers and frees it. */
void attempt_cancel(Attempt *attempt);

/* A whole attempt. It checks this item alone, and as it stands: what it uses is not proved again, and nothing
 * is inferred. For that, see verify/check.h. */
ItemResult *check_item(const File *file, const Item *item);

/* Z3's context is made once, in the parent, so that each worker inherits it. A run that has nothing to prove
 * makes none. */
void prepare_solver(void);

#endif
