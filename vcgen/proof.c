#include "vcgen/proof.h"

#include "smt/halt.h"
#include "smt/solver/model/spot_check.h"
#include "vcgen/explain/finding.h"
#include "vcgen/explain/show.h"
#include "vcgen/need/ask.h"
#include "vcgen/rules/body.h"
#include "vcgen/rules/termination.h"

/* Past this many failures in one item, the rest of its obligations are not looked at. */
enum { MOST_FAILURES = 20 };

static bool has_failed_at(const Prover *prover, Code code, Span span)
{
    for (guint i = 0; i < prover->failures->len; i++) {
        const ProofFailure *failure = &g_array_index(prover->failures, ProofFailure, i);
        if (failure->code == code && failure->span.source == span.source &&
            failure->span.start == span.start && failure->span.end == span.end)
            return true;
    }
    return false;
}

static void count_failure(Prover *prover, Code code, Span span)
{
    g_array_append_vals(prover->failures, &(ProofFailure){code, span}, 1);
}

static void report(const Prover *prover, Finding finding)
{
    if (prover->listener->found)
        prover->listener->found(&finding, prover->listener->data);
}

static void decide_obligation(Prover *prover, const Obligation *obligation)
{
    const ProofFault *fault = &obligation->fault;
    Question question = {fault->code, fault->span, obligation->facts, obligation->goal, obligation->names};
    if (has_failed_at(prover, fault->code, fault->span) || ask_lightly(prover, question, EFFORT_GLANCE))
        return;
    Answer answer = ask(prover, question);
    if (answer.kind == ANSWER_PROVED)
        return;
    count_failure(prover, fault->code, fault->span);
    announce_script(prover, fault->code, fault->span, &answer);
    report(prover, explain_obligation(prover, obligation, answer));
}

static void decide_claim(Prover *prover, const BoundClaim *claim)
{
    GArray *unproved = array_new(sizeof(Judgement));
    claim_decide(prover, claim, unproved);
    for (guint i = 0; i < unproved->len; i++) {
        const Judgement judgement = g_array_index(unproved, Judgement, i);
        announce_script(prover, CODE_BOUND, judgement.claim->span, &judgement.answer);
        if (has_failed_at(prover, CODE_BOUND, judgement.claim->span))
            continue;
        count_failure(prover, CODE_BOUND, judgement.claim->span);
        report(prover, explain_bound(prover, judgement));
    }
}

static bool is_vacuous(const Prover *prover)
{
    if (!prover->precondition || !solver_proves(prover->precondition, term_bool(false), EFFORT_BRIEF))
        return false;
    report(prover, explain_vacuous(prover));
    return true;
}

static bool steps_are_true(const Prover *prover)
{
    SpotCheck check = spot_check(journal_close());
    prover->summary->laws_checked += check.laws;
    prover->summary->rewrites_checked += check.rewrites;
    if (check.false_step)
        report(prover, explain_false_step(prover, check.false_step));
    return !check.false_step;
}

/* Whether all is proved. */
static bool decide_all(Prover *prover)
{
    prover->preferred = equations_for_inputs(prover->inputs, prover->options->preferred);
    prover->summary->obligations += prover->obligations->len + prover->claims->len;
    for (guint i = 0; i < prover->obligations->len && prover->failures->len < MOST_FAILURES; i++)
        decide_obligation(prover, prover->obligations->pdata[i]);
    for (guint i = 0; i < prover->claims->len && prover->failures->len < MOST_FAILURES; i++)
        decide_claim(prover, prover->claims->pdata[i]);
    return prover->failures->len == 0 && !is_vacuous(prover) &&
           (!prover->options->checks_steps || steps_are_true(prover));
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
        report(proof.prover, explain_halt(proof.prover, &why));
    g_free(proof.measured);
    provers_reset();
    proof.summary.generate_seconds =
        (double)(g_get_monotonic_time() - start) / G_USEC_PER_SEC - proof.summary.solve_seconds;
    return proof.summary;
}
