/* The limits of --timeout and --memory: holding the front end to them, and saying that one has struck.
 *
 * A tree must end up in the parent, which cannot be killed. So a file is first read in a worker, as a
 * rehearsal, and the parent reads it only if that worker has finished. A file's size would be no guide:
 * types can double with each line. */
#ifndef PURSE_VERIFY_LIMITS_H
#define PURSE_VERIFY_LIMITS_H

#include "cli/located.h"
#include "verify/worker.h"

typedef struct {
    double timeout;  /* in seconds */
    unsigned memory; /* in MiB */
} Limits;

/* Starts a job that reads a file. However tight the limits, it gets enough for an ordinary one. */
Worker *rehearsal_start(WorkerJob *job, const void *data, Limits limits);

/* Says how a rehearsal that did not finish ended. It has no severity yet. */
Located describe_rehearsal(Arena *arena, const WorkerResult *run, Limits limits);

/* The code, the hint, and words such as "ran out of time (10 s)", for a run that did not finish. */
Located describe_ending(Arena *arena, const WorkerResult *run, Limits limits);

#endif
