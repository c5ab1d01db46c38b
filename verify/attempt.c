#include "verify/attempt.h"

#include "verify/jobs.h"

/* Efforts of the search for a refutation; see refute(). */
enum { QUICK_EFFORT = 8, PATIENT_EFFORT = 32, ENDLESS_EFFORT = 1 << 16 };

/* Shares of the time limit. */
static const double KEPT_FOR_REFUTING = 0.15, SHARE_OF_EXTRAS = 0.2;

static const double MOST_KEPT_SECONDS = 3, TURN_SECONDS = 0.1;

typedef enum {
    STAGE_PROVE,
    STAGE_DEEPEN,
    STAGE_AUDIT,
    STAGE_REFUTE,
    STAGE_RETRACE,
    STAGE_REPAIR,
    STAGE_OVER
} Stage;

struct Attempt {
    Job job;
    Evidence *evidence;
    Stage stage;
    Worker *worker;
    /* While deepening, a refuter takes turns with the worker. */
    Worker *rival;
    bool is_rivals_turn;
    double turn_ends_at;
    Proof deep; /* what deepening ended with, if no proof */
};

static double seconds_left(const Attempt *attempt)
{
    return attempt->job.settings->timeout - attempt->evidence->seconds;
}

static bool is_pgcl(const Attempt *attempt)
{
    return attempt->job.program->dialect == DIALECT_PGCL;
}

static Worker *start_worker(Attempt *attempt, WorkerJob *work, double seconds)
{
    attempt->job.findings = attempt->evidence->proof.findings;
    attempt->job.refutation = attempt->evidence->refutation;
    return worker_start(work, &attempt->job, seconds, (size_t)attempt->job.settings->memory << 20);
}

/* Starts a stage, for at most `share` of the time limit. */
static Stage enter(Attempt *attempt, Stage stage, WorkerJob *work, double share)
{
    double seconds = MIN(seconds_left(attempt), share * attempt->job.settings->timeout);
    if (seconds <= 0)
        return STAGE_OVER;
    attempt->worker = start_worker(attempt, work, seconds);
    return stage;
}

static WorkerResult collect(Attempt *attempt, Worker **worker)
{
    WorkerResult result = worker_collect(g_steal_pointer(worker));
    attempt->evidence->peak_bytes = MAX(attempt->evidence->peak_bytes, result.peak_bytes);
    return result;
}

static WorkerResult collect_stage(Attempt *attempt)
{
    WorkerResult result = collect(attempt, &attempt->worker);
    attempt->evidence->seconds += result.seconds;
    return result;
}

static void note_mishap(Attempt *attempt, WorkerResult result)
{
    result.messages = NULL;
    if (result.ending == ENDING_CRASH || result.ending == ENDING_MEMORY)
        attempt->evidence->mishap = result;
}

/* What a job that sends one message at most has found, or NULL. */
static json_t *take_answer(Attempt *attempt, WorkerResult result, const char *key)
{
    note_mishap(attempt, result);
    json_t *answer = json_incref(json_object_get(json_array_get(result.messages, 0), key));
    json_decref(result.messages);
    return answer;
}

static void adopt_proof(Attempt *attempt, Proof *proof)
{
    proof_clear(&attempt->evidence->proof);
    attempt->evidence->proof = *proof;
    *proof = (Proof){0};
}

static Stage enter_audit(Attempt *attempt)
{
    if (attempt->job.settings->audit == AUDIT_OFF || !can_be_refuted(attempt->job.item))
        return STAGE_OVER;
    Stage stage = enter(attempt, STAGE_AUDIT, job_audit, 1);
    if (stage == STAGE_OVER)
        attempt->evidence->audit.run.ending = ENDING_TIMEOUT;
    return stage;
}

static Stage enter_repair(Attempt *attempt)
{
    if (!attempt->job.settings->wants_repairs || is_pgcl(attempt) ||
        !proof_failed_bound(&attempt->evidence->proof))
        return STAGE_OVER;
    return enter(attempt, STAGE_REPAIR, job_repair, SHARE_OF_EXTRAS);
}

/* A second proof is worth its time if it may show the refutation's own inputs where the first does not. */
static Stage enter_retrace(Attempt *attempt)
{
    const Evidence *evidence = attempt->evidence;
    const json_t *finding = proof_finding_at(&evidence->proof, evidence->refutation);
    bool is_shown = json_object_get(finding, "counterexample") && inputs_agree(finding, evidence->refutation);
    if (is_shown || (!finding && evidence->proof.run.ending == ENDING_FINISHED))
        return enter_repair(attempt);
    return enter(attempt, STAGE_RETRACE, job_prove, SHARE_OF_EXTRAS);
}

static Stage enter_refute(Attempt *attempt, unsigned most_effort)
{
    attempt->job.most_effort = most_effort;
    return enter(attempt, STAGE_REFUTE, job_refute, 1);
}

/* The refuter starts from the inputs on which plain induction failed, and waits for its turn. */
static Stage enter_deepen(Attempt *attempt)
{
    unsigned largest = attempt->job.settings->induction;
    attempt->job.induction = largest ? largest : UINT_MAX;
    Stage stage = enter(attempt, STAGE_DEEPEN, job_prove, 1);
    attempt->job.induction = 1;
    attempt->turn_ends_at = monotonic_seconds() + TURN_SECONDS;
    if (stage == STAGE_OVER)
        attempt->deep.run.ending = ENDING_TIMEOUT;
    return stage;
}

static bool is_worth_running(const Attempt *attempt)
{
    const Proof *proof = &attempt->evidence->proof;
    const json_t *first = json_array_get(proof->findings, 0);
    bool is_vacuous = first && place_code(first) == CODE_VACUOUS && finding_kind(first) == FINDING_FAILED;
    return attempt->job.item->kind == DECL_DEF && !is_vacuous;
}

static Stage after_prove(Attempt *attempt)
{
    Proof *proof = &attempt->evidence->proof;
    *proof = proof_from_run(collect_stage(attempt));
    if (proof->holds)
        return enter_audit(attempt);
    if (proof_has_finding(proof, FINDING_ERROR))
        return STAGE_OVER;
    if (!is_worth_running(attempt))
        return enter_repair(attempt);
    if (is_pgcl(attempt) && attempt->job.settings->induction != 1 && proof->run.ending == ENDING_FINISHED &&
        !proof_has_false_step(proof))
        return enter_deepen(attempt);
    if (proof->run.ending == ENDING_TIMEOUT)
        return enter_refute(attempt, ENDLESS_EFFORT);
    return enter_refute(attempt, is_pgcl(attempt) ? PATIENT_EFFORT : QUICK_EFFORT);
}

static void take_turns(Attempt *attempt)
{
    if (monotonic_seconds() < attempt->turn_ends_at)
        return;
    attempt->turn_ends_at = monotonic_seconds() + TURN_SECONDS;
    attempt->is_rivals_turn = !attempt->is_rivals_turn;
    worker_set_paused(attempt->worker, attempt->is_rivals_turn);
    if (attempt->rival) {
        worker_set_paused(attempt->rival, !attempt->is_rivals_turn);
    } else {
        attempt->job.most_effort = ENDLESS_EFFORT;
        attempt->evidence->was_run = true;
        attempt->rival = start_worker(attempt, job_refute, seconds_left(attempt));
    }
}

/* Whichever side wins, and whenever, the report is the same: the deep proof's, or else the refutation with
 * the findings of plain induction. */
static Stage while_deepening(Attempt *attempt)
{
    Evidence *evidence = attempt->evidence;
    if (attempt->rival && (worker_has_ended(attempt->rival) || worker_has_ended(attempt->worker))) {
        evidence->refutation = take_answer(attempt, collect(attempt, &attempt->rival), "refutation");
        attempt->turn_ends_at = G_MAXDOUBLE;
        worker_set_paused(attempt->worker, false);
    }
    if (!evidence->refutation && !worker_has_ended(attempt->worker)) {
        take_turns(attempt);
        return STAGE_DEEPEN;
    }
    attempt->deep = proof_from_run(collect_stage(attempt));
    if (attempt->deep.holds) {
        adopt_proof(attempt, &attempt->deep);
        return evidence->refutation ? STAGE_OVER : enter_audit(attempt);
    }
    if (evidence->refutation)
        return enter_retrace(attempt);
    if (attempt->deep.run.ending == ENDING_TIMEOUT)
        return STAGE_OVER;
    bool has_failed = proof_has_finding(&attempt->deep, FINDING_FAILED);
    return enter_refute(attempt, has_failed ? PATIENT_EFFORT : ENDLESS_EFFORT);
}

static Stage after_audit(Attempt *attempt)
{
    evidence_add_audit(attempt->evidence, collect_stage(attempt));
    return STAGE_OVER;
}

static Stage after_refute(Attempt *attempt)
{
    attempt->evidence->was_run = true;
    attempt->evidence->refutation = take_answer(attempt, collect_stage(attempt), "refutation");
    return attempt->evidence->refutation ? enter_retrace(attempt) : enter_repair(attempt);
}

static Stage after_retrace(Attempt *attempt)
{
    const Evidence *evidence = attempt->evidence;
    Proof second = proof_from_run(collect_stage(attempt));
    note_mishap(attempt, second.run);
    json_t *before = proof_finding_at(&evidence->proof, evidence->refutation);
    json_t *after = proof_finding_at(&second, evidence->refutation);
    if (json_object_get(after, "counterexample")) {
        if (before) {
            json_object_clear(before);
            json_object_update(before, after);
        } else {
            json_array_append(evidence->proof.findings, after);
        }
    }
    proof_clear(&second);
    return enter_repair(attempt);
}

static Stage after_repair(Attempt *attempt)
{
    attempt->evidence->repair = take_answer(attempt, collect_stage(attempt), "repair");
    return STAGE_OVER;
}

static Stage next_stage(Attempt *attempt)
{
    if (attempt->stage != STAGE_DEEPEN && attempt->worker && !worker_has_ended(attempt->worker))
        return attempt->stage;
    switch (attempt->stage) {
    case STAGE_PROVE:
        return after_prove(attempt);
    case STAGE_DEEPEN:
        return while_deepening(attempt);
    case STAGE_AUDIT:
        return after_audit(attempt);
    case STAGE_REFUTE:
        return after_refute(attempt);
    case STAGE_RETRACE:
        return after_retrace(attempt);
    case STAGE_REPAIR:
        return after_repair(attempt);
    case STAGE_OVER:
        break;
    }
    return STAGE_OVER;
}

Attempt *attempt_start(Program *program, const Decl *item, const Settings *settings, Evidence *evidence)
{
    Attempt *attempt = g_new0(Attempt, 1);
    attempt->job = (Job){.program = program, .item = item, .settings = settings};
    attempt->job.induction = is_pgcl(attempt) ? 1 : MAX(1, settings->induction);
    attempt->evidence = evidence;
    double kept = item->kind == DECL_DEF ? MIN(KEPT_FOR_REFUTING, MOST_KEPT_SECONDS / settings->timeout) : 0;
    attempt->stage = enter(attempt, STAGE_PROVE, job_prove, 1 - kept);
    return attempt;
}

bool attempt_advance(Attempt *attempt)
{
    attempt->stage = next_stage(attempt);
    if (attempt->stage != STAGE_OVER)
        return false;
    if (attempt->deep.run.ending != ENDING_NONE && !attempt->evidence->refutation)
        adopt_proof(attempt, &attempt->deep);
    proof_clear(&attempt->deep);
    g_free(attempt);
    return true;
}
