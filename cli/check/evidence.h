/* All that the workers have learnt about one item. Findings and refutations are as in wire.h. */
#ifndef PURSE_CLI_CHECK_EVIDENCE_H
#define PURSE_CLI_CHECK_EVIDENCE_H

#include "cli/check/wire.h"
#include "cli/check/worker.h"

/* One run of the prover. */
typedef struct {
    WorkerResult run; /* its messages are sorted into the members below */
    json_t *findings, *scripts;
    bool holds; /* it finished, with every obligation proved and no finding */
    size_t obligations;
    unsigned induction;
    bool is_strengthened;
    double generate_seconds, solve_seconds;
} Proof;

typedef struct {
    Proof proof;
    bool was_run;        /* a search for a refutation took place */
    WorkerResult mishap; /* of a later job that crashed or ran out of memory; else ENDING_NONE */
    json_t *refutation;  /* or NULL */
    json_t *repair;      /* a string, or NULL */
    double seconds;
    size_t peak_bytes;
} Evidence;

/* Takes over the messages. */
Proof proof_from_run(WorkerResult run);
void proof_clear(Proof *proof);

bool proof_has_finding(const Proof *proof, FindingKind kind);

/* The finding at that code and span, a failed one if there is any. NULL if there is none. */
json_t *proof_finding_at(const Proof *proof, const json_t *place);

/* The first bound that failed, or NULL. */
json_t *proof_failed_bound(const Proof *proof);

void evidence_clear(Evidence *evidence);

#endif
