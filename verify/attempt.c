#include "verify/attempt.h"

#include "lang/walk.h"
#include "verify/conclude.h"
#include "verify/explain/diagnostics.h"
#include "verify/explain/retrace.h"
#include "verify/jobs.h"

/* Efforts of the search for a refutation; see refute(). */
enum { GLANCE_EFFORT = 1, QUICK_EFFORT = 8, PATIENT_EFFORT = 32, ENDLESS_EFFORT = 1 << 16 };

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
    STAGE_GAUGE,
    STAGE_OVER
} Stage;

struct Attempt {
    Job job;
    const File *file;
    const Item *item;
    ItemResult *result;
    Evidence *evidence; /* of the result */
    Postponement postponement;
    Stage stage;
    Worker *worker;
    /* While deepening, a refuter takes turns with the worker. */
    Worker *refuter;
    bool is_refuters_turn;
    double turn_ends_at;
    Proof deep; /* the outcome of deepening, if it does not hold */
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

static JobResult collect(Attempt *attempt, Worker **worker)
{
    JobResult result = job_collect(attempt->result->arena, attempt->job.program, g_steal_pointer(worker));
    attempt->evidence->peak_bytes = MAX(attempt->evidence->peak_bytes, result.run.peak_bytes);
    return result;
}

static JobResult collect_stage(Attempt *attempt)
{
    JobResult result = collect(attempt, &attempt->worker);
    attempt->evidence->seconds += result.run.seconds;
    return result;
}

/* For the jobs that only explain why a proof failed. Returns `result`. */
static JobResult note_if_broken(Attempt *attempt, JobResult result)
{
    if (result.run.ending == ENDING_CRASH || result.run.ending == ENDING_MEMORY)
        attempt->evidence->broken_search = result.run;
    return result;
}

static Stage enter_gauge(Attempt *attempt)
{
    if (attempt->evidence->refutation || !(attempt->item->wants_gauge || attempt->item->is_open))
        return STAGE_OVER;
    return enter(attempt, STAGE_GAUGE, job_gauge, SHARE_OF_EXTRAS);
}

static Stage enter_audit(Attempt *attempt)
{
    if (attempt->job.settings->audit == AUDIT_OFF || !can_be_refuted(attempt->job.item))
        return enter_gauge(attempt);
    Stage stage = enter(attempt, STAGE_AUDIT, job_audit, 1);
    if (stage == STAGE_OVER)
        attempt->evidence->audit.ending = ENDING_TIMEOUT;
    return stage;
}

static Stage enter_repair(Attempt *attempt)
{
    if (!attempt->job.settings->wants_repairs || is_pgcl(attempt) ||
        !proof_failed_bound(&attempt->evidence->proof))
        return STAGE_OVER;
    return enter(attempt, STAGE_REPAIR, job_repair, SHARE_OF_EXTRAS);
}

static Stage enter_retrace(Attempt *attempt)
{
    if (!is_worth_retracing(&attempt->evidence->proof, attempt->evidence->refutation))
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
    attempt->job.induction = largest ? largest : ANY_K;
    attempt->job.strengthens = !largest;
    Stage stage = enter(attempt, STAGE_DEEPEN, job_prove, 1);
    attempt->job.induction = 1;
    attempt->job.strengthens = false;
    attempt->turn_ends_at = monotonic_seconds() + TURN_SECONDS;
    if (stage == STAGE_OVER)
        attempt->deep.run.ending = ENDING_TIMEOUT;
    return stage;
}

static bool is_worth_running(const Attempt *attempt)
{
    const Proof *proof = &attempt->evidence->proof;
    const Finding *first = proof->findings;
    bool is_vacuous =
        proof->finding_count > 0 && first->code == CODE_VACUOUS && first->kind == FINDING_FAILED;
    return attempt->job.item->kind == DECL_DEF && !is_vacuous;
}

static Stage enter_full_refute(Attempt *attempt)
{
    if (attempt->evidence->proof.run.ending == ENDING_TIMEOUT)
        return enter_refute(attempt, ENDLESS_EFFORT);
    return enter_refute(attempt, is_pgcl(attempt) ? PATIENT_EFFORT : QUICK_EFFORT);
}

static Stage after_prove(Attempt *attempt)
{
    Proof *proof = &attempt->evidence->proof;
    *proof = collect_stage(attempt).proof;
    if (proof->summary.holds)
        return enter_audit(attempt);
    if (proof_has_finding(proof, FINDING_ERROR))
        return STAGE_OVER;
    if (!is_worth_running(attempt))
        return enter_repair(attempt);
    if (is_pgcl(attempt) && attempt->job.settings->induction != 1 && proof->run.ending == ENDING_FINISHED &&
        !proof_has_false_step(proof))
        return enter_deepen(attempt);
    const Postponement postponement = attempt->postponement;
    attempt->evidence->is_postponed =
        postponement.applies && postponement.applies(attempt->item, postponement.data);
    return attempt->evidence->is_postponed ? enter_refute(attempt, GLANCE_EFFORT)
                                           : enter_full_refute(attempt);
}

static void take_turns(Attempt *attempt)
{
    if (monotonic_seconds() < attempt->turn_ends_at)
        return;
    attempt->turn_ends_at = monotonic_seconds() + TURN_SECONDS;
    attempt->is_refuters_turn = !attempt->is_refuters_turn;
    worker_set_paused(attempt->worker, attempt->is_refuters_turn);
    if (attempt->refuter) {
        worker_set_paused(attempt->refuter, !attempt->is_refuters_turn);
    } else {
        attempt->job.most_effort = ENDLESS_EFFORT;
        attempt->evidence->was_run = true;
        attempt->refuter = start_worker(attempt, job_refute, seconds_left(attempt));
    }
}

/* The report does not depend on which of the two workers ends first. It is the deep proof if that holds, and
 * else the refutation with the findings of plain induction. */
static Stage while_deepening(Attempt *attempt)
{
    Evidence *evidence = attempt->evidence;
    if (attempt->refuter && (worker_has_ended(attempt->refuter) || worker_has_ended(attempt->worker))) {
        evidence->refutation = note_if_broken(attempt, collect(attempt, &attempt->refuter)).refutation;
        attempt->turn_ends_at = G_MAXDOUBLE;
        worker_set_paused(attempt->worker, false);
    }
    if (!evidence->refutation && !worker_has_ended(attempt->worker)) {
        take_turns(attempt);
        return STAGE_DEEPEN;
    }
    attempt->deep = collect_stage(attempt).proof;
    if (attempt->deep.summary.holds) {
        evidence->proof = attempt->deep;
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
    JobResult audit = collect_stage(attempt);
    attempt->evidence->audit = audit.run;
    attempt->evidence->audit_counts = audit.audit_counts;
    attempt->evidence->refutation = audit.refutation;
    return enter_gauge(attempt);
}

static bool is_stuck(const Refutation *refutation)
{
    return refutation && refutation->code != CODE_BOUND && refutation->code != CODE_POSTCONDITION &&
           refutation->code != CODE_NEGATIVE_POTENTIAL;
}

static Stage after_refute(Attempt *attempt)
{
    Evidence *evidence = attempt->evidence;
    evidence->was_run = true;
    evidence->refutation = note_if_broken(attempt, collect_stage(attempt)).refutation;
    if (is_stuck(evidence->refutation) && holds_hole(attempt->job.item->lambda.contract.requires.formula)) {
        evidence->stuck_run = g_steal_pointer(&evidence->refutation);
        return STAGE_OVER;
    }
    if (attempt->item->is_open)
        return enter_gauge(attempt);
    if (!evidence->refutation)
        return evidence->is_postponed ? STAGE_OVER : enter_repair(attempt);
    evidence->is_postponed = false;
    return enter_retrace(attempt);
}

static Stage after_retrace(Attempt *attempt)
{
    Evidence *evidence = attempt->evidence;
    Proof second = note_if_broken(attempt, collect_stage(attempt)).proof;
    adopt_retraced_finding(attempt->result->arena, &evidence->proof, &second, evidence->refutation);
    return enter_repair(attempt);
}

static Stage after_repair(Attempt *attempt)
{
    attempt->evidence->repair = note_if_broken(attempt, collect_stage(attempt)).repair;
    return STAGE_OVER;
}

static Stage after_gauge(Attempt *attempt)
{
    const Gauge gauge = collect_stage(attempt).gauge;
    attempt->evidence->gauge = attempt->item->is_open ? (Gauge){.infinite_call = gauge.infinite_call} : gauge;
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
    case STAGE_GAUGE:
        return after_gauge(attempt);
    case STAGE_OVER:
        break;
    }
    return STAGE_OVER;
}

void prepare_solver(void)
{
    static bool is_prepared;
    if (!is_prepared)
        solver_prepare();
    is_prepared = true;
}

static unsigned first_induction(const Attempt *attempt)
{
    return is_pgcl(attempt) ? 1 : MAX(1, attempt->job.settings->induction);
}

static Stage enter_prove(Attempt *attempt)
{
    const Settings *settings = attempt->job.settings;
    prepare_solver();
    attempt->job.induction = first_induction(attempt);
    double kept = MIN(KEPT_FOR_REFUTING, MOST_KEPT_SECONDS / settings->timeout);
    return enter(attempt, STAGE_PROVE, job_prove, attempt->job.item->kind == DECL_DEF ? 1 - kept : 1);
}

static Stage first_stage(Attempt *attempt)
{
    const Item *item = attempt->item;
    if (!item->needs_proof || (item->is_open && item->decl->kind != DECL_DEF))
        return STAGE_OVER;
    return item->is_open ? enter_refute(attempt, QUICK_EFFORT) : enter_prove(attempt);
}

static Attempt *attempt_new(const File *file, const Item *item, ItemResult *result)
{
    Attempt *attempt = g_new(Attempt, 1);
    *attempt = (Attempt){.job = {.program = file->program,
                                 .item = item->decl,
                                 .settings = file->settings,
                                 .evidence = &result->evidence},
                         .file = file,
                         .item = item,
                         .result = result,
                         .evidence = &result->evidence};
    return attempt;
}

Attempt *attempt_start(const File *file, const Item *item, Postponement postponement)
{
    Attempt *attempt = attempt_new(file, item, item_result_new(file->program, item->decl, item->signature));
    attempt->postponement = postponement;
    attempt->stage = first_stage(attempt);
    return attempt;
}

Attempt *attempt_resume(const File *file, const Item *item, ItemResult *result)
{
    Attempt *attempt = attempt_new(file, item, result);
    attempt->job.induction = first_induction(attempt);
    result->evidence.is_postponed = false;
    attempt->stage = enter_full_refute(attempt);
    return attempt;
}

ItemResult *attempt_advance(Attempt *attempt)
{
    attempt->stage = next_stage(attempt);
    if (attempt->stage != STAGE_OVER)
        return NULL;
    ItemResult *result = attempt->result;
    if (attempt->deep.run.ending != ENDING_NONE && !result->evidence.refutation)
        result->evidence.proof = attempt->deep;
    result->own_verdict = own_verdict(attempt->item, &result->evidence);
    if (attempt->item->needs_proof)
        result->diagnostics = item_diagnostics(attempt->file, result);
    g_free(attempt);
    return result;
}

void attempt_cancel(Attempt *attempt)
{
    if (attempt->worker)
        worker_collect(attempt->worker, NULL, NULL);
    if (attempt->refuter)
        worker_collect(attempt->refuter, NULL, NULL);
    item_result_free(attempt->result);
    g_free(attempt);
}

ItemResult *check_item(const File *file, const Item *item)
{
    Attempt *attempt = attempt_start(file, item, (Postponement){0});
    ItemResult *result = NULL;
    while (!(result = attempt_advance(attempt)))
        workers_wait();
    return result;
}
