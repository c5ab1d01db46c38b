/* Words for a worker that did not finish. The results have no severity and no span yet. */
#ifndef PURSE_VERIFY_EXPLAIN_ENDINGS_H
#define PURSE_VERIFY_EXPLAIN_ENDINGS_H

#include "verify/limits.h"
#include "verify/result.h"

/* The code, the hint, and words such as "ran out of time (10 s)". */
Located describe_ending(Arena *arena, const WorkerResult *run, Limits limits);

/* Likewise for a rehearsal, as a whole sentence. */
Located describe_rehearsal(Arena *arena, const WorkerResult *run, Limits limits);

#endif
