#include "verify/diagnostics.h"

#include "cli/json.h"

#include <string.h>

static void release_json(void *json)
{
    json_decref(json);
}

static Remark *add_remark(File *file, const Decl *decl, Located located)
{
    Arena *arena = file->program->arena;
    Remark *remark = ARENA_NEW(arena, Remark);
    *remark = (Remark){located, decl, arena_adopt(arena, json_object(), release_json)};
    g_ptr_array_add(file->remarks, remark);
    return remark;
}

void remarks_begin(File *file)
{
    const Program *program = file->program;
    file->remarks = arena_adopt(program->arena, g_ptr_array_new(), (GDestroyNotify)g_ptr_array_unref);
    for (guint i = 0; i < program->diagnostics->len; i++) {
        const Diagnostic *diagnostic = program->diagnostics->pdata[i];
        add_remark(file, diagnostic->decl, located_diagnostic(diagnostic));
    }
    if (file->cut_short)
        add_remark(file, NULL, *file->cut_short);
}

static void copy_detail(Remark *remark, const json_t *from, const char *key)
{
    json_object_set(remark->details, key, json_object_get(from, key));
}

static void remark_on_finding(File *file, const Item *item, const json_t *finding)
{
    const Evidence *evidence = &item->evidence;
    const char *severity = finding_kind(finding) == FINDING_UNDECIDED ? "unknown" : "error";
    Remark *remark = add_remark(file, item->decl,
                                (Located){severity, code_name(place_code(finding)), place_span(finding),
                                          json_get_text(finding, "message"), NULL});
    copy_detail(remark, finding, "counterexample");
    copy_detail(remark, finding, "notes");
    copy_detail(remark, finding, "advice");
    if (evidence->was_run && !evidence->refutation)
        json_object_set_new(remark->details, "searched", json_true());
    if (finding == proof_failed_bound(&evidence->proof))
        json_object_set(remark->details, "repair", evidence->repair);
}

/* As in "walk (x: int) (n: int)". */
static const char *heading(Arena *arena, const Item *item)
{
    const char *result = g_strrstr(item->signature, " : ");
    if (!result)
        return item->decl->lambda.name;
    return arena_printf(arena, "%s %.*s", item->decl->lambda.name, (int)(result - item->signature),
                        item->signature);
}

static const char *refuted_message(const File *file, const Item *item, Code code)
{
    Arena *arena = file->program->arena;
    const char *subject = file->program->dialect == DIALECT_PGCL ? "the program" : heading(arena, item);
    if (code == CODE_BOUND)
        return arena_printf(arena, "this bound is false for %s", subject);
    if (code == CODE_POSTCONDITION)
        return arena_printf(arena, "this postcondition is false for %s", subject);
    if (code == CODE_NEGATIVE_POTENTIAL)
        return arena_printf(arena, "this potential can be negative for %s", subject);
    return arena_printf(arena, "a run of %s gets stuck here", subject);
}

/* "x = 0, n = [1, 2]" as an object. Only a comma outside brackets starts the next name. */
static json_t *values_of_setting(const char *setting)
{
    json_t *values = json_object();
    for (const char *equals = NULL; setting && (equals = strstr(setting, " = "));) {
        const char *value = equals + strlen(" = "), *end = value;
        for (int depth = 0; *end && (*end != ',' || depth > 0); end++)
            depth += (*end == '(' || *end == '[') - (*end == ')' || *end == ']');
        g_autofree char *name = g_strndup(setting, (size_t)(equals - setting));
        json_object_set_new(values, g_strstrip(name), json_stringn(value, (size_t)(end - value)));
        setting = end + (*end == ',');
    }
    return values;
}

/* Where the proof has no trace to show, the whole run is the one step. */
static json_t *trace_of_run(Arena *arena, const json_t *refutation)
{
    const json_t *shown = json_object_get(refutation, "refutation");
    const char *cost = json_get_text(shown, "at_least");
    const char *step = arena_printf(arena, "exact execution of %s", json_get_text(shown, "call"));
    return json_pack(
        "{so ss? ss? s[{si si ss ss ss?}]}", "values", values_of_setting(json_get_text(shown, "setting")),
        "provided", json_get_text(shown, "provided"), "needed", cost, "trace", "line",
        (int)span_line(place_span(refutation)), "depth", 0, "step", step, "probability", "1", "needs", cost);
}

/* `finding` is the one at the same place, or NULL. */
static Remark *remark_on_refutation(File *file, const Item *item, const json_t *finding)
{
    const Evidence *evidence = &item->evidence;
    Code code = place_code(evidence->refutation);
    Remark *remark = add_remark(file, item->decl,
                                (Located){"error", code_name(code), place_span(evidence->refutation),
                                          refuted_message(file, item, code), NULL});
    const json_t *trace = json_object_get(json_object_get(finding, "counterexample"), "trace");
    if (code == CODE_BOUND && json_array_size(trace) == 0) {
        json_object_set_new(remark->details, "counterexample",
                            trace_of_run(file->program->arena, evidence->refutation));
    } else {
        copy_detail(remark, finding, "counterexample");
        /* Notes doubt that a loop's state is reached, but a pGCL program may start in any. */
        if (file->program->dialect != DIALECT_PGCL && finding_kind(finding) == FINDING_FAILED)
            copy_detail(remark, finding, "notes");
    }
    copy_detail(remark, evidence->refutation, "refutation");
    if (finding && finding == proof_failed_bound(&evidence->proof))
        json_object_set(remark->details, "repair", evidence->repair);
    return remark;
}

void remark_on_misled_proof(File *file, const Item *item, const Decl *culprit)
{
    const char *note = arena_printf(file->program->arena,
                                    "the proof of `%s` holds, but it rests on `%s`, which is not proved",
                                    item->decl->lambda.name, culprit->lambda.name);
    Remark *remark = remark_on_refutation(file, item, NULL);
    json_object_set_new(remark->details, "notes", json_pack("[o]", json_text(note)));
    json_set_text(remark->details, "rests_on", culprit->lambda.name);
}

static const char *what_a_run_does(Code code)
{
    if (code == CODE_BOUND)
        return "a run breaks this bound";
    if (code == CODE_POSTCONDITION)
        return "a run breaks this postcondition";
    return code == CODE_NEGATIVE_POTENTIAL ? "a run makes this potential negative" : "a run gets stuck here";
}

void remark_on_contradiction(File *file, const Item *item)
{
    Arena *arena = file->program->arena;
    const json_t *refutation = item->evidence.refutation;
    const char *subject = file->program->dialect == DIALECT_PGCL
                              ? "the claim"
                              : arena_printf(arena, "`%s`", item->decl->lambda.name);
    const char *message = arena_printf(arena, "Purse contradicts itself: it has proved %s, but %s", subject,
                                       what_a_run_does(place_code(refutation)));
    const char *hint = "this is a bug in Purse, and the claim is probably false; please report it, with this "
                       "file, the command and the output of `purse --version`";
    Remark *remark = add_remark(
        file, item->decl, (Located){"unknown", code_name(CODE_AUDIT), place_span(refutation), message, hint});
    copy_detail(remark, refutation, "refutation");
}

static const char *where_it_struck(Arena *arena, const Progress *progress)
{
    const char *depth = progress->depth > 1 ? arena_printf(arena, ", with k = %u", progress->depth) : "";
    if (progress->obligations == 0)
        return arena_printf(arena, "before its first obligation%s", depth);
    return arena_printf(arena, "at or after this %s obligation%s", code_name(progress->code), depth);
}

static void remark_on_broken_proof(File *file, const Item *item)
{
    Arena *arena = file->program->arena;
    const WorkerResult *run = &item->evidence.proof.run;
    Located located = describe_ending(arena, run, settings_limits(file->settings));
    located.severity = "unknown";
    located.span = run->progress.span.source ? run->progress.span : item->decl->lambda.span;
    located.message = arena_printf(arena, "the proof of `%s` %s %s", item->decl->lambda.name, located.message,
                                   where_it_struck(arena, &run->progress));
    Remark *remark = add_remark(file, item->decl, located);
    if (item->evidence.was_run && !item->evidence.refutation)
        json_object_set_new(remark->details, "searched", json_true());
}

static void remark_on_mishap(File *file, const Item *item)
{
    Located located =
        describe_ending(file->program->arena, &item->evidence.mishap, settings_limits(file->settings));
    located.severity = "warning";
    located.span = item->decl->lambda.span;
    located.message = arena_printf(file->program->arena, "the search for why `%s` is not proved %s",
                                   item->decl->lambda.name, located.message);
    add_remark(file, item->decl, located);
}

/* The proof stands, as it would with no audit. */
static void remark_on_broken_audit(File *file, const Item *item)
{
    Arena *arena = file->program->arena;
    const WorkerResult *run = &item->evidence.audit.run;
    if (run->ending == ENDING_NONE || run->ending == ENDING_FINISHED ||
        (item->evidence.refutation && run->ending != ENDING_CRASH))
        return;
    Located located = describe_ending(arena, run, settings_limits(file->settings));
    located.severity = "warning";
    located.span = item->decl->lambda.span;
    located.message = arena_printf(arena, "the proof of `%s` holds, but its audit %s",
                                   item->decl->lambda.name, located.message);
    if (run->ending == ENDING_CRASH)
        located.hint = "unless the process was killed from outside, this is a bug in Purse; please report it";
    add_remark(file, item->decl, located);
}

void remark_on_evidence(File *file, const Item *item)
{
    const Evidence *evidence = &item->evidence;
    const Proof *proof = &evidence->proof;
    if (proof->holds) {
        remark_on_broken_audit(file, item);
        return;
    }
    if (evidence->refutation)
        remark_on_refutation(file, item, proof_finding_at(proof, evidence->refutation));
    json_t *finding = NULL;
    size_t index = 0;
    json_array_foreach (proof->findings, index, finding)
        if (!evidence->refutation || !same_place(finding, evidence->refutation))
            remark_on_finding(file, item, finding);
    bool is_broken = proof->run.ending != ENDING_FINISHED || json_array_size(proof->findings) == 0;
    if (is_broken && !(evidence->refutation && proof->run.ending == ENDING_TIMEOUT))
        remark_on_broken_proof(file, item);
    if (evidence->mishap.ending != ENDING_NONE)
        remark_on_mishap(file, item);
}

void remark_on_use(File *file, const Item *item, const Decl *culprit)
{
    const char *format = item->needs_proof
                             ? "the proof of `%s` holds, but it rests on `%s`, which is not proved"
                             : "`%s` cannot be checked: it uses `%s`, which has errors";
    const char *message =
        arena_printf(file->program->arena, format, item->decl->lambda.name, culprit->lambda.name);
    add_remark(file, item->decl, (Located){"unknown", "dependency", item->decl->lambda.span, message, NULL});
}

/* Those that point outside the file come first. */
static int compare_places(const void *one, const void *other, void *source)
{
    Span first = (*(Remark *const *)one)->located.span, second = (*(Remark *const *)other)->located.span;
    gint64 left = first.source == source ? (gint64)first.start : -1;
    gint64 right = second.source == source ? (gint64)second.start : -1;
    return (left > right) - (left < right);
}

/* Equal for remarks that say the same. A refutation's message names its item, and so is left out. */
static char *gist(const Remark *remark)
{
    const Located *located = &remark->located;
    bool is_refuted = json_object_get(remark->details, "refutation") != NULL;
    return g_strdup_printf("%p %u %u %s %s %s", (void *)located->span.source, located->span.start,
                           located->span.end, located->severity, located->code,
                           is_refuted ? "" : located->message);
}

static void fold_into(Remark *first, const Remark *repeat)
{
    if (!repeat->decl || repeat->decl == first->decl)
        return;
    if (!json_object_get(first->details, "also"))
        json_object_set_new(first->details, "also", json_array());
    json_t *also = json_object_get(first->details, "also");
    const char *name = repeat->decl->lambda.name;
    if (g_strcmp0(json_get_text(json_array_get(also, json_array_size(also) - 1), "item"), name) != 0)
        json_array_append_new(also, json_pack("{so sO*}", "item", json_text(name), "refutation",
                                              json_object_get(repeat->details, "refutation")));
}

void remarks_end(File *file)
{
    GPtrArray *remarks = file->remarks;
    g_ptr_array_sort_with_data(remarks, compare_places, (void *)file->program->source);
    g_autoptr(GHashTable) firsts = g_hash_table_new_full(g_str_hash, g_str_equal, g_free, NULL);
    guint kept = 0;
    for (guint i = 0; i < remarks->len; i++) {
        Remark *remark = remarks->pdata[i];
        g_autofree char *key = gist(remark);
        Remark *first = g_hash_table_lookup(firsts, key);
        if (first) {
            fold_into(first, remark);
        } else {
            g_hash_table_insert(firsts, g_steal_pointer(&key), remark);
            remarks->pdata[kept++] = remark;
        }
    }
    g_ptr_array_set_size(remarks, (gint)kept);
}
