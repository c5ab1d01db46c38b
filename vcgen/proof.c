#include "vcgen/proof.h"

#include "vcgen/ask.h"
#include "vcgen/contract.h"
#include "vcgen/finding.h"
#include "vcgen/termination.h"

/* Past this many findings in one item, the rest of its obligations are not looked at. */
enum { MOST_FINDINGS = 20 };

static bool report_errors(Prover *prover)
{
    for (guint i = 0; i < prover->obligations->len; i++) {
        const Obligation *obligation = prover->obligations->pdata[i];
        if (!obligation->goal)
            report_input_error(prover, obligation);
    }
    return prover->reported->len > 0;
}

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

static void decide_all(Prover *prover)
{
    prover->summary->obligations += prover->obligations->len + prover->claims->len;
    if (report_errors(prover))
        return;
    for (guint i = 0; i < prover->obligations->len && prover->reported->len < MOST_FINDINGS; i++)
        decide_obligation(prover, prover->obligations->pdata[i]);
    for (guint i = 0; i < prover->claims->len && prover->reported->len < MOST_FINDINGS; i++)
        decide_claim(prover, prover->claims->pdata[i]);
    if (prover->reported->len == 0 && prover->precondition &&
        solver_proves(prover->precondition, term_bool(false), EFFORT_BRIEF))
        report_vacuous(prover);
}

ProofSummary prove_item(const Program *program, const Decl *item, const ProofOptions *options,
                        const ProofListener *listener)
{
    gint64 start = g_get_monotonic_time();
    ProofSummary summary = {.holds = true, .induction = 1};
    g_autofree size_t *measured = NULL;
    if (needs_measure(item)) {
        Prover *prover = prover_new(program, item, options, listener, &summary);
        measured = verify_termination(prover);
        decide_all(prover);
        summary.holds = prover->reported->len == 0;
    }
    if (summary.holds) {
        Prover *prover = prover_new(program, item, options, listener, &summary);
        if (measured)
            descent_use(prover, measured);
        verify_item(prover);
        decide_all(prover);
        summary.holds = prover->reported->len == 0;
    }
    provers_reset();
    summary.generate_seconds =
        (double)(g_get_monotonic_time() - start) / G_USEC_PER_SEC - summary.solve_seconds;
    return summary;
}
