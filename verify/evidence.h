/* All that the workers have learnt about one item. */
#ifndef PURSE_VERIFY_EVIDENCE_H
#define PURSE_VERIFY_EVIDENCE_H

#include "exec/gauge.h"
#include "exec/refute.h"
#include "vcgen/proof.h"
#include "verify/worker.h"

/* The SMT-LIB 2 text of an obligation. */
typedef struct {
    Code code;
    Span span;
    const char *text;
} ObligationScript;

/* One run of the prover. */
typedef struct {
    WorkerResult run;
    ProofSummary summary; /* it holds only if the run finished, and with no finding */
    Finding *findings;
    size_t finding_count;
    const ObligationScript *scripts;
    size_t script_count;
} Proof;

typedef struct {
    unsigned inputs, settled; /* as in SearchResult */
} AuditCounts;

/* Of the binding of an input, it keeps only the name and the span. */
typedef struct {
    Proof proof;
    WorkerResult audit; /* ENDING_NONE if there was none */
    AuditCounts audit_counts;
    bool was_run;                 /* a search for a refutation took place */
    WorkerResult broken_search;   /* a later job that crashed or ran out of memory; else ENDING_NONE */
    const Refutation *refutation; /* or NULL; even a proof that holds may have one */
    const Refutation *stuck_run;  /* in its place, where the bound is a `$?` and so claims nothing yet */
    bool is_postponed;            /* the failure is not yet explained in full */
    const char *repair;           /* or NULL */
    Gauge gauge;                  /* of a bound that is left to inference; else all 0 */
    double seconds;
    size_t peak_bytes;
} Evidence;

bool proof_has_finding(const Proof *proof, FindingKind kind);

/* Whether a long audit has found one of its own steps to be false. */
bool proof_has_false_step(const Proof *proof);

/* The proof holds, and yet a run breaks the claim. */
bool evidence_conflicts(const Evidence *evidence);

#endif
