/* What a worker does for an item, and how the parent reads its answer. */
#ifndef PURSE_VERIFY_JOBS_H
#define PURSE_VERIFY_JOBS_H

#include "verify/settings.h"
#include "verify/wire.h"

typedef struct {
    Program *program;
    const Decl *item;
    const Settings *settings;
    const Evidence *evidence; /* so far */
    unsigned induction;
    bool strengthens; /* the proof may search for a stronger invariant */
    unsigned most_effort;
} Job;

/* Sends each finding and script, then a summary. It prefers the inputs of the refutation. */
WorkerJob job_prove;

/* Sends a refutation, if one is found with growing effort, starting from the findings' inputs. */
WorkerJob job_refute;

/* Sends each refutation, the smallest last, and then the counts. */
WorkerJob job_audit;

/* Sends a repair, if one is found. */
WorkerJob job_repair;

/* Sends how near the bound is to the true cost. */
WorkerJob job_gauge;

void job_send(Worker *self, WireMessage message);

/* What a job has sent. A refutation counts however the run ended. */
typedef struct {
    WorkerResult run;
    Proof proof;
    const Refutation *refutation; /* the last, or NULL */
    AuditCounts audit_counts;
    const char *repair;
    Gauge gauge;
    const InferredClauses *clauses;  /* the last, or NULL */
    const InferenceFailure *failure; /* likewise */
} JobResult;

/* Like worker_collect(). What the result points to lies in the arena. */
JobResult job_collect(Arena *arena, const Program *program, Worker *worker);

#endif
