#include "vcgen/proof.h"

#include "smt/halt.h"
#include "smt/solver/model/spot_check.h"
#include "vcgen/explain/finding.h"
#include "vcgen/need/ask.h"
#include "vcgen/rules/contract.h"
#include "vcgen/rules/termination.h"

/* Past this many findings in one item, the rest of its obligations are not looked at. */
enum { MOST_FINDINGS = 20 };

static void decide_obligation(Prover *prover, const Obligation *obligation)
{
    const Fault *fault = &obligation->fault;
    if (is_reported(prover, fault->code, fault->span))
        return;
    Question question = {fault->code, fault->span, obligation->facts, obligation->goal, obligation->names};
    if (ask_lightly(prover, question, EFFORT_GLANCE))
        return;
    Answer answer = ask(prover, question);
    if (answer.kind != ANSWER_PROVED)
        report_obligation(prover, obligation, answer);
}

static void decide_claim(Prover *prover, const Claim *claim)
{
    GArray *failures = array_new(sizeof(Judgement));
    claim_decide(prover, claim, failures);
    for (guint i = 0; i < failures->len; i++)
        report_bound(prover, g_array_index(failures, Judgement, i));
}

static void report_on_item(const Prover *prover, Finding finding)
{
    finding.span = finding.span.source ? finding.span : prover->item->lambda.span;
    if (prover->listener->found)
        prover->listener->found(&finding, prover->listener->data);
}

static const char BUG_REPORT[] = "this is a bug in Purse; please report it, with this file";

static void report_halt(const Prover *prover, const Halt *why)
{
    const char *message =
        TEXT("the proof of `%s` was cut short: %s", prover->item->lambda.name, why->message);
    switch (why->cause) {
    case HALT_REFUSED:
        report_on_item(prover,
                       (Finding){FINDING_ERROR, CODE_CONTRACT, prover->refused_at, .message = why->message});
        break;
    case HALT_OUT_OF_MEMORY:
        report_on_item(prover, (Finding){FINDING_UNDECIDED, CODE_OUT_OF_MEMORY, .message = message});
        break;
    case HALT_DEFECT:
        report_on_item(prover, (Finding){FINDING_UNDECIDED, CODE_CRASH, .message = message,
                                         .notes = (const char *[]){BUG_REPORT}, .note_count = 1});
        break;
    }
}

static bool steps_are_true(const Prover *prover)
{
    SpotCheck check = spot_check(journal_close());
    prover->summary->laws_checked += check.laws;
    prover->summary->rewrites_checked += check.rewrites;
    if (check.false_step)
        report_on_item(
            prover,
            (Finding){FINDING_UNDECIDED, CODE_AUDIT,
                      .message = TEXT("the proof of `%s` takes a false step", prover->item->lambda.name),
                      .notes = (const char *[]){check.false_step, BUG_REPORT}, .note_count = 2});
    return !check.false_step;
}

/* Whether all is proved. */
static bool decide_all(Prover *prover)
{
    prover->summary->obligations += prover->obligations->len + prover->claims->len;
    for (guint i = 0; i < prover->obligations->len && prover->reported->len < MOST_FINDINGS; i++)
        decide_obligation(prover, prover->obligations->pdata[i]);
    for (guint i = 0; i < prover->claims->len && prover->reported->len < MOST_FINDINGS; i++)
        decide_claim(prover, prover->claims->pdata[i]);
    if (prover->reported->len == 0 && prover->precondition &&
        solver_proves(prover->precondition, term_bool(false), EFFORT_BRIEF))
        report_vacuous(prover);
    return prover->reported->len == 0 && (!prover->options->checks_steps || steps_are_true(prover));
}

/* The proof of one item: of termination, if it needs that, and then of its contract, each by its own prover.
 */
typedef struct {
    const Program *program;
    const Decl *item;
    const ProofOptions *options;
    const ProofListener *listener;
    ProofSummary summary;
    size_t *measured;
    Prover *prover;
} ItemProof;

static Prover *next_prover(ItemProof *proof)
{
    proof->prover = prover_new(proof->program, proof->item, proof->options, proof->listener, &proof->summary);
    if (proof->options->checks_steps)
        journal_open();
    return proof->prover;
}

static void prove(void *data)
{
    ItemProof *proof = data;
    if (needs_measure(proof->item)) {
        proof->measured = require_termination(next_prover(proof));
        if (!decide_all(proof->prover))
            return;
    }
    Prover *prover = next_prover(proof);
    if (proof->measured)
        descent_use(prover, proof->measured);
    execute_item(prover);
    proof->summary.holds = decide_all(prover);
}

ProofSummary prove_item(const Program *program, const Decl *item, const ProofOptions *options,
                        const ProofListener *listener)
{
    gint64 start = g_get_monotonic_time();
    ItemProof proof = {program, item, options, listener, .summary.induction = 1};
    Halt why;
    if (!run_until_halt(prove, &proof, &why))
        report_halt(proof.prover, &why);
    g_free(proof.measured);
    provers_reset();
    proof.summary.generate_seconds =
        (double)(g_get_monotonic_time() - start) / G_USEC_PER_SEC - proof.summary.solve_seconds;
    return proof.summary;
}
