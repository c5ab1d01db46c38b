/* The limits of --timeout and --memory, and how the front end is held to them.
 *
 * A tree must end up in the parent, which cannot be killed. So a file is first read in a worker, as a
 * rehearsal, and the parent reads it only if that worker has finished. A file's size would be no guide:
 * types can double with each line. */
#ifndef PURSE_VERIFY_LIMITS_H
#define PURSE_VERIFY_LIMITS_H

#include "verify/worker.h"

typedef struct {
    double timeout;  /* in seconds */
    unsigned memory; /* in MiB */
} Limits;

/* However tight the limits are, reading gets enough for an ordinary file. */
Limits limits_for_reading(Limits limits);

/* Starts a job that reads a file, under limits_for_reading(limits). */
Worker *rehearsal_start(WorkerJob *job, const void *data, Limits limits);

#endif
