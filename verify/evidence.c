#include "verify/evidence.h"

#include "cli/json.h"

Proof proof_from_run(WorkerResult run)
{
    Proof proof = {.run = run, .findings = json_array(), .scripts = json_array()};
    json_t *message = NULL, *summary = NULL;
    size_t index = 0;
    json_array_foreach (run.messages, index, message) {
        json_array_append(proof.findings, json_object_get(message, "finding"));
        json_array_append(proof.scripts, json_object_get(message, "script"));
        summary = json_object_get(message, "summary");
    }
    proof.holds = run.ending == ENDING_FINISHED && json_is_true(json_object_get(summary, "holds")) &&
                  json_array_size(proof.findings) == 0;
    proof.obligations = summary ? (size_t)json_get_number(summary, "obligations") : run.progress.obligations;
    proof.is_strengthened = json_is_true(json_object_get(summary, "strengthened"));
    proof.induction = summary ? (unsigned)json_get_number(summary, "induction") : run.progress.depth;
    proof.laws_checked = (size_t)json_get_number(summary, "laws");
    proof.rewrites_checked = (size_t)json_get_number(summary, "rewrites");
    proof.generate_seconds = json_get_number(summary, "generate");
    proof.solve_seconds = summary ? json_get_number(summary, "solve") : run.seconds;
    json_decref(run.messages);
    proof.run.messages = NULL;
    return proof;
}

void proof_clear(Proof *proof)
{
    json_decref(proof->findings);
    json_decref(proof->scripts);
    *proof = (Proof){0};
}

bool proof_has_finding(const Proof *proof, FindingKind kind)
{
    for (size_t i = 0; i < json_array_size(proof->findings); i++)
        if (finding_kind(json_array_get(proof->findings, i)) == kind)
            return true;
    return false;
}

bool proof_has_false_step(const Proof *proof)
{
    for (size_t i = 0; i < json_array_size(proof->findings); i++)
        if (place_code(json_array_get(proof->findings, i)) == CODE_AUDIT)
            return true;
    return false;
}

json_t *proof_finding_at(const Proof *proof, const json_t *place)
{
    json_t *best = NULL, *finding = NULL;
    size_t index = 0;
    json_array_foreach (proof->findings, index, finding)
        if (same_place(finding, place) && (!best || finding_kind(finding) < finding_kind(best)))
            best = finding;
    return best;
}

json_t *proof_failed_bound(const Proof *proof)
{
    json_t *finding = NULL;
    size_t index = 0;
    json_array_foreach (proof->findings, index, finding)
        if (place_code(finding) == CODE_BOUND && finding_kind(finding) == FINDING_FAILED)
            return finding;
    return NULL;
}

void evidence_add_audit(Evidence *evidence, WorkerResult run)
{
    json_t *message = NULL, *refutation = NULL, *tally = NULL;
    size_t index = 0;
    json_array_foreach (run.messages, index, message) {
        if (json_object_get(message, "refutation"))
            refutation = json_object_get(message, "refutation");
        tally = json_object_get(message, "tally");
    }
    evidence->refutation = json_incref(refutation);
    evidence->audit = (AuditRecord){run, (unsigned)json_get_number(tally, "inputs"),
                                    (unsigned)json_get_number(tally, "settled")};
    evidence->audit.run.messages = NULL;
    json_decref(run.messages);
}

bool evidence_is_at_odds(const Evidence *evidence)
{
    return evidence->proof.holds && evidence->refutation;
}

const char *audit_outcome(const Evidence *evidence)
{
    if (evidence_is_at_odds(evidence) || proof_has_false_step(&evidence->proof))
        return "broken";
    switch (evidence->audit.run.ending) {
    case ENDING_FINISHED:
        return evidence->audit.inputs > 0 ? "passed" : "no-input";
    case ENDING_TIMEOUT:
        return "timeout";
    case ENDING_MEMORY:
        return "out-of-memory";
    case ENDING_CRASH:
        return "crash";
    case ENDING_NONE:
        break;
    }
    return "not-run";
}

void evidence_clear(Evidence *evidence)
{
    proof_clear(&evidence->proof);
    json_decref(evidence->refutation);
    json_decref(evidence->repair);
    *evidence = (Evidence){0};
}
