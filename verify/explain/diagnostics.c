#include "verify/explain/diagnostics.h"

#include "verify/explain/counterexample.h"
#include "verify/explain/endings.h"
#include "verify/explain/fold.h"
#include "verify/explain/retrace.h"

#include <string.h>

#define RESTS_ON_UNPROVED "the proof of `%s` holds, but it rests on `%s`, which is not proved"

typedef struct {
    Arena *arena;
    const File *file;
    GArray *diagnostics; /* of ResultDiagnostic */
} Explainer;

Located located_diagnostic(const Diagnostic *diagnostic)
{
    const char *severity = diagnostic->severity == SEVERITY_ERROR ? "error" : "warning";
    return (Located){severity, code_name(diagnostic->code), diagnostic->span, diagnostic->message,
                     diagnostic->hint};
}

/* `item` may be NULL. The result is valid until the next diagnostic is added. */
static ResultDiagnostic *add(const Explainer *explainer, const ItemResult *item, Located located)
{
    ResultDiagnostic diagnostic = {located, item ? item->name : NULL,
                                   .item_kind = item ? item->kind : DECL_DEF};
    g_array_append_val(explainer->diagnostics, diagnostic);
    return &g_array_index(explainer->diagnostics, ResultDiagnostic, explainer->diagnostics->len - 1);
}

static bool is_pgcl(const Explainer *explainer)
{
    return explainer->file->program->dialect == DIALECT_PGCL;
}

static bool was_searched_in_vain(const Evidence *evidence)
{
    return evidence->was_run && !evidence->refutation;
}

static const char *repair_for(const Evidence *evidence, const Finding *finding)
{
    return finding == proof_failed_bound(&evidence->proof) ? evidence->repair : NULL;
}

static void explain_finding(const Explainer *explainer, const ItemResult *item, const Finding *finding)
{
    const char *severity = finding->kind == FINDING_UNDECIDED ? "unknown" : "error";
    ResultDiagnostic *diagnostic =
        add(explainer, item,
            (Located){severity, code_name(finding->code), finding->span, finding->message, NULL});
    diagnostic->counterexample = with_distinct_names(explainer->arena, finding->counterexample);
    diagnostic->notes = finding->notes;
    diagnostic->note_count = finding->note_count;
    diagnostic->advice = finding->advice;
    diagnostic->was_searched = was_searched_in_vain(&item->evidence);
    diagnostic->repair = repair_for(&item->evidence, finding);
}

/* As in "walk (x: int) (n: int)". */
static const char *heading(Arena *arena, const ItemResult *item)
{
    const char *result = g_strrstr(item->signature, " : ");
    if (!result)
        return item->name;
    return arena_printf(arena, "%s %.*s", item->name, (int)(result - item->signature), item->signature);
}

static const char *refuted_message(const Explainer *explainer, const ItemResult *item, Code code)
{
    Arena *arena = explainer->arena;
    const char *subject = is_pgcl(explainer) ? "the program" : heading(arena, item);
    if (code == CODE_BOUND)
        return arena_printf(arena, "this bound is false for %s", subject);
    if (code == CODE_POSTCONDITION)
        return arena_printf(arena, "this postcondition is false for %s", subject);
    if (code == CODE_NEGATIVE_POTENTIAL)
        return arena_printf(arena, "this potential can be negative for %s", subject);
    return arena_printf(arena, "a run of %s gets stuck here", subject);
}

/* `finding` is the one at the same place, or NULL. */
static ResultDiagnostic *explain_refutation(const Explainer *explainer, const ItemResult *item,
                                            const Finding *finding)
{
    const Refutation *refutation = item->evidence.refutation;
    const char *message = refuted_message(explainer, item, refutation->code);
    ResultDiagnostic *diagnostic = add(
        explainer, item, (Located){"error", code_name(refutation->code), refutation->span, message, NULL});
    diagnostic->refutation = refutation;
    diagnostic->repair = finding ? repair_for(&item->evidence, finding) : NULL;
    const Counterexample *example = finding ? finding->counterexample : NULL;
    if (refutation->code == CODE_BOUND && (!example || example->row_count == 0)) {
        diagnostic->counterexample = counterexample_of_run(explainer->arena, refutation);
        return diagnostic;
    }
    diagnostic->counterexample = with_distinct_names(explainer->arena, example);
    /* A note says that a loop's state may be unreachable, but a pGCL program may start in any state. */
    if (finding && finding->kind == FINDING_FAILED && !is_pgcl(explainer)) {
        diagnostic->notes = finding->notes;
        diagnostic->note_count = finding->note_count;
    }
    return diagnostic;
}

static const char *where_it_struck(Arena *arena, const WorkerProgress *progress)
{
    const char *depth = progress->depth > 1 ? arena_printf(arena, ", with k = %u", progress->depth) : "";
    if (progress->obligations == 0)
        return arena_printf(arena, "before its first obligation%s", depth);
    return arena_printf(arena, "at or after this %s obligation%s", code_name(progress->code), depth);
}

static Located ending_at_item(const Explainer *explainer, const ItemResult *item, const WorkerResult *run,
                              const char *severity)
{
    Located located = describe_ending(explainer->arena, run, settings_limits(explainer->file->settings));
    located.severity = severity;
    located.span = item->span;
    return located;
}

static void explain_broken_proof(const Explainer *explainer, const ItemResult *item)
{
    const WorkerResult *run = &item->evidence.proof.run;
    Located located = ending_at_item(explainer, item, run, "unknown");
    Span last_obligation = span_unpack(explainer->file->program->source, run->progress.span);
    if (last_obligation.source)
        located.span = last_obligation;
    located.message = arena_printf(explainer->arena, "the proof of `%s` %s %s", item->name, located.message,
                                   where_it_struck(explainer->arena, &run->progress));
    add(explainer, item, located)->was_searched = was_searched_in_vain(&item->evidence);
}

static void explain_broken_search(const Explainer *explainer, const ItemResult *item)
{
    Located located = ending_at_item(explainer, item, &item->evidence.broken_search, "warning");
    located.message = arena_printf(explainer->arena, "the search for why `%s` is not proved %s", item->name,
                                   located.message);
    add(explainer, item, located);
}

/* Only a warning: the proof stands, as it would with no audit. */
static void explain_broken_audit(const Explainer *explainer, const ItemResult *item)
{
    const WorkerResult *run = &item->evidence.audit;
    if (run->ending == ENDING_NONE || run->ending == ENDING_FINISHED ||
        (item->evidence.refutation && run->ending != ENDING_CRASH))
        return;
    Located located = ending_at_item(explainer, item, run, "warning");
    located.message = arena_printf(explainer->arena, "the proof of `%s` holds, but its audit %s", item->name,
                                   located.message);
    if (run->ending == ENDING_CRASH)
        located.hint = "unless the process was killed from outside, this is a bug in Purse; please report it";
    add(explainer, item, located);
}

static void explain_failure(const Explainer *explainer, const ItemResult *item)
{
    const Proof *proof = &item->evidence.proof;
    const Refutation *refutation = item->evidence.refutation;
    if (refutation)
        explain_refutation(explainer, item, proof_finding_at(proof, refutation));
    for (size_t i = 0; i < proof->finding_count; i++)
        if (!refutation || !is_at_refutation(&proof->findings[i], refutation))
            explain_finding(explainer, item, &proof->findings[i]);
    bool is_broken = proof->run.ending != ENDING_FINISHED || proof->finding_count == 0;
    if (is_broken && proof->run.ending != ENDING_NONE && !(refutation && proof->run.ending == ENDING_TIMEOUT))
        explain_broken_proof(explainer, item);
    if (item->evidence.broken_search.ending != ENDING_NONE)
        explain_broken_search(explainer, item);
}

ResultDiagnostics item_diagnostics(const File *file, const ItemResult *item)
{
    g_autoptr(GArray) diagnostics = g_array_new(FALSE, FALSE, sizeof(ResultDiagnostic));
    Explainer explainer = {item->arena, file, diagnostics};
    if (item->evidence.proof.summary.holds)
        explain_broken_audit(&explainer, item);
    else
        explain_failure(&explainer, item);
    return sort_and_fold(item->arena, diagnostics);
}

static const char *copy_text(Arena *arena, const char *text)
{
    return text ? arena_strdup(arena, text) : NULL;
}

static void explain_reading(const Explainer *explainer)
{
    Arena *arena = explainer->arena;
    const File *file = explainer->file;
    for (guint i = 0; i < file->program->diagnostics->len; i++) {
        const Diagnostic *original = file->program->diagnostics->pdata[i];
        ResultDiagnostic *copy = add(explainer, NULL, located_diagnostic(original));
        copy->located.message = copy_text(arena, original->message);
        copy->located.hint = copy_text(arena, original->hint);
        if (original->decl) {
            copy->item = copy_text(arena, original->decl->lambda.name);
            copy->item_kind = original->decl->kind;
        }
    }
    if (file->cut_short) {
        Located why = describe_rehearsal(arena, file->cut_short, settings_limits(file->settings));
        why.severity = "unknown";
        add(explainer, NULL, why);
    }
}

/* The item is unknown because of what it uses. */
static void explain_dependency(const Explainer *explainer, const Item *item, const ItemVerdict *verdict)
{
    const char *format =
        item->needs_proof ? RESTS_ON_UNPROVED : "`%s` cannot be checked: it uses `%s`, which has errors";
    const char *message = arena_printf(explainer->arena, format, verdict->result->name, verdict->rests_on);
    add(explainer, verdict->result,
        (Located){"unknown", "dependency", item->decl->lambda.span, message, NULL});
}

/* A run breaks the item's claim. Its proof holds, but rests on an item that is not verified. */
static void explain_misled_proof(const Explainer *explainer, const ItemVerdict *verdict)
{
    const char *note =
        arena_printf(explainer->arena, RESTS_ON_UNPROVED, verdict->result->name, verdict->rests_on);
    ResultDiagnostic *diagnostic = explain_refutation(explainer, verdict->result, NULL);
    diagnostic->notes = (const char *const *)arena_copy(explainer->arena, (const void *)&note, sizeof note);
    diagnostic->note_count = 1;
    diagnostic->rests_on = verdict->rests_on;
}

static const char *what_a_run_does(Code code)
{
    if (code == CODE_BOUND)
        return "a run breaks this bound";
    if (code == CODE_POSTCONDITION)
        return "a run breaks this postcondition";
    return code == CODE_NEGATIVE_POTENTIAL ? "a run makes this potential negative" : "a run gets stuck here";
}

/* A run breaks the item's claim, although its proof holds and all that it rests on is verified. */
static void explain_contradiction(const Explainer *explainer, const ItemResult *item)
{
    Arena *arena = explainer->arena;
    const Refutation *refutation = item->evidence.refutation;
    const char *subject = is_pgcl(explainer) ? "the claim" : arena_printf(arena, "`%s`", item->name);
    const char *message = arena_printf(arena, "Purse contradicts itself: it has proved %s, but %s", subject,
                                       what_a_run_does(refutation->code));
    const char *hint = "this is a bug in Purse, and the claim is probably false; please report it, with this "
                       "file, the command and the output of `purse --version`";
    Located located = {"unknown", code_name(CODE_AUDIT), refutation->span, message, hint};
    add(explainer, item, located)->refutation = refutation;
}

ResultDiagnostics file_diagnostics(const File *file, const FileResult *result)
{
    g_autoptr(GArray) diagnostics = g_array_new(FALSE, FALSE, sizeof(ResultDiagnostic));
    Explainer explainer = {result->arena, file, diagnostics};
    explain_reading(&explainer);
    for (size_t i = 0; i < result->item_count; i++) {
        ResultDiagnostics own = result->items[i].result->diagnostics;
        g_array_append_vals(diagnostics, own.items, (guint)own.count);
    }
    for (size_t i = 0; i < result->item_count; i++) {
        const ItemVerdict *verdict = &result->items[i];
        bool conflicts = evidence_conflicts(&verdict->result->evidence);
        if (conflicts && verdict->rests_on)
            explain_misled_proof(&explainer, verdict);
        else if (conflicts)
            explain_contradiction(&explainer, verdict->result);
        else if (verdict->rests_on)
            explain_dependency(&explainer, &file->items[i], verdict);
    }
    return sort_and_fold(result->arena, diagnostics);
}
