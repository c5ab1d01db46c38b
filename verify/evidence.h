/* All that the workers have learnt about one item. Findings and refutations are as in wire.h. */
#ifndef PURSE_VERIFY_EVIDENCE_H
#define PURSE_VERIFY_EVIDENCE_H

#include "verify/wire.h"
#include "verify/worker.h"

/* One run of the prover. */
typedef struct {
    WorkerResult run; /* its messages are sorted into the members below */
    json_t *findings, *scripts;
    bool holds; /* it finished, with every obligation proved and no finding */
    size_t obligations;
    unsigned induction;
    bool is_strengthened;
    size_t laws_checked, rewrites_checked; /* by a long audit */
    double generate_seconds, solve_seconds;
} Proof;

/* The audit of a proof that holds. */
typedef struct {
    WorkerResult run; /* without its messages; ENDING_NONE if there was none */
    unsigned inputs, settled;
} AuditRecord;

typedef struct {
    Proof proof;
    AuditRecord audit;
    bool was_run;        /* a search for a refutation took place */
    WorkerResult mishap; /* of a later job that crashed or ran out of memory; else ENDING_NONE */
    json_t *refutation;  /* or NULL; even a proof that holds may have one */
    json_t *repair;      /* a string, or NULL */
    double seconds;
    size_t peak_bytes;
} Evidence;

/* Takes over the messages. */
Proof proof_from_run(WorkerResult run);
void proof_clear(Proof *proof);

bool proof_has_finding(const Proof *proof, FindingKind kind);

/* Whether a long audit has found one of its own steps to be false. */
bool proof_has_false_step(const Proof *proof);

/* The finding at that code and span, a failed one if there is any. NULL if there is none. */
json_t *proof_finding_at(const Proof *proof, const json_t *place);

/* The first bound that failed, or NULL. */
json_t *proof_failed_bound(const Proof *proof);

/* Takes over the messages of job_audit. A refutation counts however the run ended. */
void evidence_add_audit(Evidence *evidence, WorkerResult run);

/* The proof holds, and yet a run breaks the claim. */
bool evidence_is_at_odds(const Evidence *evidence);

/* "not-run", "passed", "no-input", "broken", or how it was cut short: "timeout", "out-of-memory", "crash". */
const char *audit_outcome(const Evidence *evidence);

void evidence_clear(Evidence *evidence);

#endif
