/* Proving one item of a program, from the contracts of the items that it uses. */
#ifndef PURSE_VCGEN_PROOF_H
#define PURSE_VCGEN_PROOF_H

#include "lang/datum.h"
#include "lang/program.h"
#include "smt/solver.h"

/* Numbers in reports are text: exact, as in "9/4", or an approximation, as in "~1.414214". */

typedef struct {
    const char *name, *value;
} NamedValue;

typedef struct {
    Span span;
    unsigned depth;
    const char *step;
    const char *probability; /* of getting here from the start of the trace */
    const char *chance;      /* of this outcome, on a row that picks one; else NULL */
    const char *needs;       /* weighted by `probability`; NULL on a row that only shows the way */
} TraceRow;

typedef struct {
    const NamedValue *values;
    size_t value_count;
    const char *provided, *needed; /* of a bound; else NULL */
    const TraceRow *trace;         /* its needs add up to `needed` */
    size_t row_count;
    const char *const *held; /* of a heap fault: each chunk held, as in "l |-> 3" */
    size_t held_count;
    const char *missing; /* of a heap fault; else NULL */
} Counterexample;

typedef enum {
    FINDING_FAILED,    /* an obligation is false in the state shown */
    FINDING_UNDECIDED, /* the solver gave up on one */
    FINDING_ERROR,     /* the input is wrong in a way that only the proof meets */
} FindingKind;

typedef struct {
    FindingKind kind;
    Code code;
    Span span;
    const char *message;
    const char *const *notes; /* what the state means */
    size_t note_count;
    const char *advice;                   /* what to strengthen if the claim is true after all; or NULL */
    const Counterexample *counterexample; /* or NULL */
    Inputs inputs;                        /* of the item, worth running; may be empty */
} Finding;

/* What a listener is given lives until it returns. Any member may be NULL. */
typedef struct {
    void (*found)(const Finding *finding, void *data);

    /* Before the solver starts on an obligation, so that a time-out can say where it struck. */
    void (*started)(Code code, Span span, void *data);

    /* With `wants_scripts`: the SMT-LIB 2 text of each obligation, proved or not. */
    void (*scripted)(Code code, Span span, const char *script, void *data);

    /* Before k-induction goes on to `depth`. Returning false ends the search at the depth before. */
    bool (*deepening)(unsigned depth, void *data);

    void *data;
} ProofListener;

/* An untrusted search for a stronger invariant; see need/certificate.h. Higher levels try harder. */
struct Recurrence;
typedef struct Proposal (*InvariantSearch)(const struct Recurrence *recurrence, unsigned level);

#define ANY_K UINT_MAX

typedef struct {
    Backend backend;
    unsigned induction;              /* the largest k, at least 1; or ANY_K */
    const InvariantSearch *searches; /* that take turns with k-induction, up to a NULL; or NULL for none */
    bool wants_scripts;
    bool checks_steps; /* evaluate each rewrite and each instance of a law; a false one is a CODE_AUDIT */
    Inputs preferred;  /* inputs to show counterexamples on, where they give any */
} ProofOptions;

typedef struct {
    bool holds; /* every obligation is proved; otherwise there was a finding */
    size_t obligations;
    unsigned induction;                    /* the k that it ended with */
    bool is_strengthened;                  /* it rests on a stronger invariant than the one written */
    size_t laws_checked, rewrites_checked; /* with `checks_steps` */
    double generate_seconds, solve_seconds;
} ProofSummary;

/* Call it on a deep stack. It has no time limit of its own, and it resets the store of terms. */
ProofSummary prove_item(const Program *program, const Decl *item, const ProofOptions *options,
                        const ProofListener *listener);

#endif
