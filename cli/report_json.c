#include "cli/report.h"

#include "cli/costs.h"
#include "cli/json.h"
#include "cli/located.h"

Totals file_totals(const FileResult *file)
{
    Totals totals = {.seconds = file->parse_seconds + file->inference_seconds,
                     .peak_bytes = file->inference_peak_bytes};
    for (size_t i = 0; i < file->item_count; i++) {
        const Evidence *evidence = &file->items[i].result->evidence;
        totals.obligations += evidence->proof.summary.obligations;
        totals.peak_bytes = MAX(totals.peak_bytes, evidence->peak_bytes);
        totals.seconds += evidence->seconds;
        totals.generate_seconds += evidence->proof.summary.generate_seconds;
        totals.solve_seconds += evidence->proof.summary.solve_seconds;
    }
    return totals;
}

static const char *audit_outcome(const Evidence *evidence)
{
    if (evidence_conflicts(evidence) || proof_has_false_step(&evidence->proof))
        return "broken";
    switch (evidence->audit.ending) {
    case ENDING_FINISHED:
        return evidence->audit_counts.inputs > 0 ? "passed" : "no-input";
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

static json_t *audit_to_json(const Evidence *evidence, AuditLevel level)
{
    const ProofSummary *summary = &evidence->proof.summary;
    return json_pack("{ss ss sI sI sI sI so}", "level", audit_level_name(level), "outcome",
                     audit_outcome(evidence), "inputs", (json_int_t)evidence->audit_counts.inputs, "settled",
                     (json_int_t)evidence->audit_counts.settled, "laws", (json_int_t)summary->laws_checked,
                     "rewrites", (json_int_t)summary->rewrites_checked, "seconds",
                     json_seconds(evidence->audit.seconds));
}

static json_t *item_to_json(const ItemResult *item, Verdict verdict, AuditLevel audit)
{
    static const char *const KINDS[] = {
        [DECL_DEF] = "def", [DECL_LOGIC] = "logic", [DECL_PRED] = "pred", [DECL_LEMMA] = "lemma"};
    const ProofSummary *summary = &item->evidence.proof.summary;
    return json_pack("{so ss so ss sI sI so so}", "name", json_text(item->name), "kind", KINDS[item->kind],
                     "signature", json_text(item->signature ? item->signature : ""), "verdict",
                     verdict_name(verdict), "obligations", (json_int_t)summary->obligations, "induction",
                     (json_int_t)MAX(1, summary->induction), "seconds", json_seconds(item->evidence.seconds),
                     "audit", audit_to_json(&item->evidence, audit));
}

static json_t *texts_to_json(const char *const *texts, size_t count)
{
    json_t *array = json_array();
    for (size_t i = 0; i < count; i++)
        json_array_append_new(array, json_text(texts[i]));
    return array;
}

static void set_if_true(json_t *object, const char *key, bool is_true)
{
    if (is_true)
        json_object_set_new(object, key, json_true());
}

static json_t *row_to_json(const char *path, const TraceRow *row)
{
    json_t *object = json_pack("{si si}", "line", (int)span_line(row->span), "depth", (int)row->depth);
    json_set_source(object, path, row->span);
    json_set_text(object, "step", row->step);
    json_set_text(object, "probability", row->probability);
    json_set_text(object, "chance", row->chance);
    json_set_text(object, "needs", row->needs ? row->needs : "0"); /* so that a script can add up all rows */
    return object;
}

static json_t *counterexample_to_json(const char *path, const Counterexample *example)
{
    json_t *values = json_object(), *trace = json_array();
    for (size_t i = 0; i < example->value_count; i++)
        json_set_text(values, example->values[i].name, example->values[i].value);
    for (size_t i = 0; i < example->row_count; i++)
        json_array_append_new(trace, row_to_json(path, &example->trace[i]));
    json_t *object = json_pack("{so}", "values", values);
    json_set_text(object, "provided", example->provided);
    json_set_text(object, "needed", example->needed);
    json_object_set_new(object, "trace", trace);
    if (example->missing || example->held_count > 0)
        json_object_set_new(object, "held", texts_to_json(example->held, example->held_count));
    json_set_text(object, "missing", example->missing);
    return object;
}

static void set_refutation(json_t *holder, const Refutation *refutation)
{
    if (!refutation)
        return;
    json_t *object = json_object();
    json_set_text(object, "call", refutation->call);
    json_set_text(object, "provided", refutation->provided);
    json_set_text(object, "at_least", refutation->at_least);
    json_set_text(object, "setting", refutation->setting);
    json_set_text(object, "detail", refutation->detail);
    set_if_true(object, "unbounded", refutation->is_unbounded);
    set_if_true(object, "counts_ensures", refutation->counts_ensures);
    if (refutation->schedule_count > 0)
        json_object_set_new(object, "schedule",
                            texts_to_json(refutation->schedule, refutation->schedule_count));
    json_object_set_new(holder, "refutation", object);
}

static json_t *repeats_to_json(const RepeatedFault *repeats, size_t count)
{
    json_t *array = json_array();
    for (size_t i = 0; i < count; i++) {
        json_t *object = json_pack("{so}", "item", json_text(repeats[i].item));
        set_refutation(object, repeats[i].refutation);
        json_array_append_new(array, object);
    }
    return array;
}

static json_t *diagnostic_to_json(const char *path, const ResultDiagnostic *diagnostic)
{
    json_t *object = located_to_json(path, diagnostic->located);
    json_object_set_new(object, "item", json_text(diagnostic->item));
    if (diagnostic->counterexample)
        json_object_set_new(object, "counterexample",
                            counterexample_to_json(path, diagnostic->counterexample));
    /* Notes follow what they are about: with "rests_on" the refutation, and else the counterexample. */
    set_refutation(object, diagnostic->rests_on ? diagnostic->refutation : NULL);
    if (diagnostic->note_count > 0)
        json_object_set_new(object, "notes", texts_to_json(diagnostic->notes, diagnostic->note_count));
    set_refutation(object, diagnostic->rests_on ? NULL : diagnostic->refutation);
    json_set_text(object, "rests_on", diagnostic->rests_on);
    json_set_text(object, "advice", diagnostic->advice);
    set_if_true(object, "searched", diagnostic->was_searched);
    json_set_text(object, "repair", diagnostic->repair);
    if (diagnostic->also_count > 0)
        json_object_set_new(object, "also", repeats_to_json(diagnostic->also, diagnostic->also_count));
    return object;
}

static json_t *addition_to_json(const Addition *addition)
{
    Span place = addition->place;
    Position start = span_position(place), end = span_position((Span){place.source, place.end, place.end});
    json_t *owner =
        json_pack("{ss si si}", "kind", addition->owner_kind == OWNER_LOOP ? "loop" : "function", "line",
                  (int)span_line(addition->owner), "column", (int)span_position(addition->owner).column);
    json_set_text(owner, "name", addition->owner_name);
    return json_pack("{ss so sb si si si si so}", "clause", addition->keyword, "text",
                     json_text(addition->text), "fills_hole", place.end > place.start, "line",
                     (int)start.line, "column", (int)start.column, "end_line", (int)end.line, "end_column",
                     (int)end.column, "of", owner);
}

static void set_inference(json_t *item, const ItemVerdict *verdict)
{
    json_t *inferred = json_array();
    for (size_t i = 0; i < verdict->inferred_count; i++)
        json_array_append_new(inferred, addition_to_json(&verdict->inferred[i]));
    json_object_set_new(item, "inferred", inferred);
    const Gauge *gauge = &verdict->result->evidence.gauge;
    json_set_text(item, "infinite_call", gauge->infinite_call);
    if (gauge->inputs > 0)
        json_object_set_new(item, "tightness",
                            json_pack("{si si sf sb sb}", "inputs", (int)gauge->inputs, "free_inputs",
                                      (int)gauge->free_inputs, "ratio", shown_ratio(gauge), "exact",
                                      gauge_is_exact(gauge), "counts_ensures", gauge->counts_ensures));
}

json_t *file_to_json(const FileResult *file, AuditLevel audit)
{
    json_t *items = json_array(), *diagnostics = json_array();
    for (size_t i = 0; i < file->item_count; i++) {
        json_t *item = item_to_json(file->items[i].result, file->items[i].verdict, audit);
        set_if_true(item, "terminates", file->items[i].terminates);
        set_inference(item, &file->items[i]);
        json_array_append_new(items, item);
    }
    for (size_t i = 0; i < file->diagnostics.count; i++)
        json_array_append_new(diagnostics, diagnostic_to_json(file->path, &file->diagnostics.items[i]));
    json_t *object = json_object();
    json_set_path(object, file->path);
    json_object_update_new(object, json_pack("{ss so so so so}", "verdict", verdict_name(file->verdict),
                                             "seconds", json_seconds(file_totals(file).seconds), "costs",
                                             costs_to_json(&file->prices), "items", items, "diagnostics",
                                             diagnostics));
    return object;
}
