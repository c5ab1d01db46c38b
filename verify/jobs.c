#include "verify/jobs.h"

#include "cli/json.h"
#include "verify/wire.h"

enum { FIRST_EFFORT = 8, EFFORT_GROWTH = 4, MOST_GUESSES = 16 };

static void send(Worker *self, const char *key, json_t *value)
{
    worker_send(self, json_pack("{so}", key, value));
}

static void on_found(const Finding *finding, void *self)
{
    send(self, "finding", finding_to_json(finding));
}

static void on_started(Code code, Span span, void *self)
{
    Progress *progress = worker_progress(self);
    *progress = (Progress){progress->obligations + 1, code, span, progress->depth};
}

static void on_scripted(Code code, Span span, const char *script, void *self)
{
    json_t *place = place_to_json(code, span);
    json_set_text(place, "text", script);
    send(self, "script", place);
}

static bool on_deepening(unsigned depth, void *self)
{
    worker_progress(self)->depth = depth;
    return true;
}

void job_prove(Worker *self, const void *data)
{
    const Job *job = data;
    ProofOptions options = {.backend = job->settings->backend,
                            .induction = job->induction,
                            .wants_scripts = job->settings->wants_scripts,
                            .checks_steps = job->settings->audit == AUDIT_LONG,
                            .preferred = inputs_of(job->program->arena, job->refutation)};
    ProofListener listener = {.found = on_found,
                              .started = on_started,
                              .scripted = on_scripted,
                              .deepening = on_deepening,
                              .data = self};
    ProofSummary summary = prove_item(job->program, job->item, &options, &listener);
    send(self, "summary",
         json_pack("{sb sb sI sI sI sI sf sf}", "holds", summary.holds, "strengthened",
                   summary.is_strengthened, "obligations", (json_int_t)summary.obligations, "induction",
                   (json_int_t)summary.induction, "laws", (json_int_t)summary.laws_checked, "rewrites",
                   (json_int_t)summary.rewrites_checked, "generate", summary.generate_seconds, "solve",
                   summary.solve_seconds));
}

void job_refute(Worker *self, const void *data)
{
    const Job *job = data;
    Arena *arena = job->program->arena;
    Inputs guesses[MOST_GUESSES];
    size_t count = 0;
    for (size_t i = 0; i < json_array_size(job->findings) && count < MOST_GUESSES; i++) {
        guesses[count] = inputs_of(arena, json_array_get(job->findings, i));
        count += guesses[count].count > 0;
    }
    const Refutation *refutation = NULL;
    for (unsigned effort = FIRST_EFFORT; !refutation && effort <= job->most_effort; effort *= EFFORT_GROWTH)
        refutation = refute(arena, job->program, job->item, guesses, count, effort);
    if (refutation)
        send(self, "refutation", refutation_to_json(refutation));
}

static void on_refuted(const Refutation *refutation, void *self)
{
    send(self, "refutation", refutation_to_json(refutation));
}

void job_audit(Worker *self, const void *data)
{
    const Job *job = data;
    Audit audit = audit_item_with(job->program->arena, job->program, job->item, job->settings->audit,
                                  (SearchListener){on_refuted, self});
    if (audit.refutation)
        on_refuted(audit.refutation, self);
    send(self, "tally",
         json_pack("{sI sI}", "inputs", (json_int_t)audit.inputs, "settled", (json_int_t)audit.settled));
}

void job_repair(Worker *self, const void *data)
{
    const Job *job = data;
    ProofOptions options = {.backend = job->settings->backend, .induction = job->induction};
    const char *repair = suggest_repair(job->program->arena, job->program, job->item, &options);
    if (repair)
        send(self, "repair", json_text(repair));
}
