#include "verify/jobs.h"

#include "infer/repair.h"
#include "infer/strengthen.h"
#include "verify/explain/retrace.h"

enum { FIRST_EFFORT = 8, EFFORT_GROWTH = 4, MOST_GUESSES = 16 };

void job_send(Worker *self, WireMessage message)
{
    g_autoptr(GByteArray) bytes = message_encode(message);
    worker_send(self, bytes->data, bytes->len);
}

/* The parameter or `?x` of `item` that a decoded binding stands for, or NULL. */
static const Binding *input_of_item(const Decl *item, const Binding *decoded)
{
    const Lambda *lambda = &item->lambda;
    const Bindings groups[] = {lambda->parameters, lambda->ghosts, lambda->contract.requires.names};
    for (const Bindings *group = groups; group < groups + G_N_ELEMENTS(groups); group++)
        for (size_t i = 0; i < group->count; i++)
            if (same_input(group->items[i], decoded))
                return group->items[i];
    return NULL;
}

static Inputs bind_inputs(const Job *job, Inputs decoded)
{
    Input *items = ARENA_ARRAY(job->program->arena, Input, decoded.count);
    for (size_t i = 0; i < decoded.count; i++)
        items[i] = (Input){input_of_item(job->item, decoded.items[i].binding), decoded.items[i].value};
    return (Inputs){items, decoded.count};
}

static void on_found(const Finding *finding, void *self)
{
    job_send(self, (WireMessage){MESSAGE_FINDING, .finding = *finding});
}

static void on_started(Code code, Span span, void *self)
{
    WorkerProgress *progress = worker_progress(self);
    *progress = (WorkerProgress){progress->obligations + 1, code, span_pack(span), progress->depth};
}

static void on_scripted(Code code, Span span, const char *script, void *self)
{
    job_send(self, (WireMessage){MESSAGE_SCRIPT, .script = {code, span, script}});
}

static bool on_deepening(unsigned depth, void *self)
{
    worker_progress(self)->depth = depth;
    return true;
}

void job_prove(Worker *self, const void *data)
{
    const Job *job = data;
    const Refutation *refutation = job->evidence->refutation;
    ProofOptions options = {.backend = job->settings->backend,
                            .induction = job->induction,
                            .searches = job->strengthens ? INVARIANT_SEARCHES : NULL,
                            .wants_scripts = job->settings->wants_scripts,
                            .checks_steps = job->settings->audit == AUDIT_LONG,
                            .preferred = refutation ? bind_inputs(job, refutation->inputs) : (Inputs){0}};
    ProofListener listener = {.found = on_found,
                              .started = on_started,
                              .scripted = on_scripted,
                              .deepening = on_deepening,
                              .data = self};
    ProofSummary summary = prove_item(job->program, job->item, &options, &listener);
    job_send(self, (WireMessage){MESSAGE_SUMMARY, .summary = summary});
}

static void on_refuted(const Refutation *refutation, void *self)
{
    job_send(self, (WireMessage){MESSAGE_REFUTATION, .refutation = *refutation});
}

void job_refute(Worker *self, const void *data)
{
    const Job *job = data;
    Arena *arena = job->program->arena;
    const Proof *proof = &job->evidence->proof;
    Inputs guesses[MOST_GUESSES];
    size_t count = 0;
    for (size_t i = 0; i < proof->finding_count && count < MOST_GUESSES; i++) {
        guesses[count] = bind_inputs(job, proof->findings[i].inputs);
        count += guesses[count].count > 0;
    }
    const Refutation *refutation = NULL;
    for (unsigned effort = MIN(FIRST_EFFORT, job->most_effort); !refutation && effort <= job->most_effort;
         effort *= EFFORT_GROWTH)
        refutation = refute(arena, job->program, job->item, guesses, count, effort);
    if (refutation)
        on_refuted(refutation, self);
}

void job_audit(Worker *self, const void *data)
{
    const Job *job = data;
    Audit audit = audit_item_with(job->program->arena, job->program, job->item, job->settings->audit,
                                  (SearchListener){on_refuted, self});
    if (audit.refutation)
        on_refuted(audit.refutation, self);
    job_send(self, (WireMessage){MESSAGE_AUDIT_COUNTS, .audit_counts = {audit.inputs, audit.settled}});
}

void job_repair(Worker *self, const void *data)
{
    const Job *job = data;
    ProofOptions options = {.backend = job->settings->backend, .induction = job->induction};
    const Span failed = proof_failed_bound(&job->evidence->proof)->span;
    const char *repair = suggest_repair(job->program->arena, job->program, job->item, failed, &options);
    if (repair)
        job_send(self, (WireMessage){MESSAGE_REPAIR, .repair = repair});
}

void job_gauge(Worker *self, const void *data)
{
    const Job *job = data;
    job_send(self, (WireMessage){MESSAGE_GAUGE,
                                 .gauge = gauge_bound(job->program->arena, job->program, job->item)});
}

typedef struct {
    Arena *arena;
    const Source *source;
    JobResult result;
    GArray *findings, *scripts;
    bool has_summary, is_garbled;
} Inbox;

static void receive_message(const void *bytes, size_t size, void *data)
{
    Inbox *inbox = data;
    WireMessage message;
    inbox->is_garbled |= !message_decode(inbox->arena, inbox->source, bytes, size, &message);
    if (inbox->is_garbled)
        return;
    switch (message.kind) {
    case MESSAGE_FINDING:
        g_array_append_val(inbox->findings, message.finding);
        break;
    case MESSAGE_SCRIPT:
        g_array_append_val(inbox->scripts, message.script);
        break;
    case MESSAGE_SUMMARY:
        inbox->result.proof.summary = message.summary;
        inbox->has_summary = true;
        break;
    case MESSAGE_REFUTATION:
        inbox->result.refutation = arena_copy(inbox->arena, &message.refutation, sizeof message.refutation);
        break;
    case MESSAGE_AUDIT_COUNTS:
        inbox->result.audit_counts = message.audit_counts;
        break;
    case MESSAGE_REPAIR:
        inbox->result.repair = message.repair;
        break;
    case MESSAGE_GAUGE:
        inbox->result.gauge = message.gauge;
        break;
    case MESSAGE_CLAUSES:
        inbox->result.clauses = arena_copy(inbox->arena, &message.clauses, sizeof message.clauses);
        break;
    case MESSAGE_INFERENCE_FAILURE:
        inbox->result.failure = arena_copy(inbox->arena, &message.failure, sizeof message.failure);
        break;
    }
}

/* Frees the array, and gives its items to the arena. */
static void *adopt_items(Arena *arena, GArray *array, size_t *count)
{
    *count = array->len;
    return arena_adopt(arena, g_array_free(array, FALSE), g_free);
}

JobResult job_collect(Arena *arena, const Program *program, Worker *worker)
{
    Inbox inbox = {.arena = arena,
                   .source = program->source,
                   .findings = g_array_new(FALSE, FALSE, sizeof(Finding)),
                   .scripts = g_array_new(FALSE, FALSE, sizeof(ObligationScript))};
    WorkerResult run = worker_collect(worker, receive_message, &inbox);
    if (inbox.is_garbled) {
        run.ending = ENDING_CRASH;
        g_strlcpy(run.cause, "its message cannot be read", sizeof run.cause);
    }
    Proof *proof = &inbox.result.proof;
    inbox.result.run = proof->run = run;
    proof->findings = adopt_items(arena, inbox.findings, &proof->finding_count);
    proof->scripts = adopt_items(arena, inbox.scripts, &proof->script_count);
    if (!inbox.has_summary)
        proof->summary = (ProofSummary){.obligations = run.progress.obligations,
                                        .induction = run.progress.depth,
                                        .solve_seconds = run.seconds};
    proof->summary.holds &= run.ending == ENDING_FINISHED && proof->finding_count == 0;
    return inbox.result;
}
