/* What a worker does for an item. Each message that it sends is an object with one member. */
#ifndef PURSE_VERIFY_JOBS_H
#define PURSE_VERIFY_JOBS_H

#include "verify/settings.h"
#include "verify/worker.h"

typedef struct {
    Program *program;
    const Decl *item;
    const Settings *settings;
    unsigned induction;
    const json_t *findings;   /* so far */
    const json_t *refutation; /* or NULL */
    unsigned most_effort;
} Job;

/* Sends each "finding" and "script", then a "summary". It prefers the inputs of the refutation. */
WorkerJob job_prove;

/* Sends a "refutation", if one is found with growing effort, starting from the findings' inputs. */
WorkerJob job_refute;

/* Sends each "refutation", the smallest last, and then a "tally" of the "inputs" and the "settled" ones. */
WorkerJob job_audit;

/* Sends a "repair", if one is found. */
WorkerJob job_repair;

#endif
