/* From evidence to verdicts. Nothing else decides one. */
#ifndef PURSE_VERIFY_CONCLUDE_H
#define PURSE_VERIFY_CONCLUDE_H

#include "verify/file.h"

/* The verdict that the item would have if all that it uses were verified. */
Verdict own_verdict(const Item *item, const Evidence *evidence);

/* `results` has an entry for each of `file->items`. NULL stands for one that has not been checked, which is
 * `unknown`, like all that uses it. The results stay the caller's, to free or to use again.
 *
 * A result of an earlier parse may be passed if nothing has changed that the item's proof reads. That is for
 * the caller to know; its spans still point into the earlier text. */
FileResult *conclude_file(const File *file, ItemResult *const *results);

#endif
