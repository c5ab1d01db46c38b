#include "cli/report.h"

#include "cli/grid.h"
#include "cli/json.h"

#include <string.h>

enum { MOST_NAMED_REPEATS = 5, DEEPEST_INDENT = 16 };

static const char *text_or_empty(const json_t *object, const char *key)
{
    const char *text = json_get_text(object, key);
    return text ? text : "";
}

static void print_labelled(const char *label, const char *text)
{
    if (!text)
        return;
    print_styled(stdout, STYLE_NOTE, "  %s: ", label);
    print_line(stdout, "%s", text);
}

static void print_each(const char *prefix, const json_t *texts)
{
    for (size_t i = 0; i < json_array_size(texts); i++)
        print_line(stdout, "%s%s", prefix, json_string_value(json_array_get(texts, i)));
}

/* Only a `def` can be run. */
static void print_refutation(Arena *arena, const json_t *refutation, bool is_run)
{
    const char *setting = text_or_empty(refutation, "setting");
    const char *comma = json_get_text(refutation, "provided") ? "" : ",";
    const char *with = *setting ? arena_printf(arena, "with %s%s ", setting, comma) : "";
    print_line(stdout, "  %s%s (exact %s)", with, text_or_empty(refutation, "detail"),
               is_run ? "execution" : "evaluation");
    print_line(stdout, "  the call%s: %s", is_run ? ", for `purse run -e`" : "",
               text_or_empty(refutation, "call"));
    const json_t *schedule = json_object_get(refutation, "schedule");
    if (schedule)
        puts("\n  the interleaving:");
    print_each("    ", schedule);
}

/* As in ", with x = 0, n = 1". */
static char *values_to_text(json_t *values)
{
    GString *text = g_string_new(NULL);
    const char *name = NULL;
    json_t *value = NULL;
    json_object_foreach (values, name, value)
        g_string_append_printf(text, ", %s%s = %s", text->len ? "" : "with ", name, json_string_value(value));
    return g_string_free(text, FALSE);
}

static void print_trace(const json_t *example)
{
    const char *needed = json_get_text(example, "needed");
    Grid *grid = grid_new("rlrr");
    grid_add_all(grid, STYLE_FAINT, "line", "step", "chance", needed ? "needs" : "", NULL);
    json_t *row = NULL;
    size_t index = 0;
    json_array_foreach (json_object_get(example, "trace"), index, row) {
        int depth = MIN((int)json_get_number(row, "depth"), DEEPEST_INDENT);
        grid_add(grid, STYLE_PLAIN, "%.0d", (int)json_get_number(row, "line"));
        grid_add(grid, STYLE_PLAIN, "%*s%s", 2 * depth, "", text_or_empty(row, "step"));
        grid_add_all(grid, STYLE_PLAIN, text_or_empty(row, "chance"), text_or_empty(row, "needs"), NULL);
    }
    if (needed) {
        grid_add_all(grid, STYLE_BOLD, "", "", "needed", needed, NULL);
        grid_add_all(grid, STYLE_BOLD, "", "", "provided", text_or_empty(example, "provided"), NULL);
    }
    grid_print(grid, 4);
}

static void print_cells(const json_t *example)
{
    const json_t *held = json_object_get(example, "held");
    if (!held)
        return;
    if (json_array_size(held) == 0)
        puts("    held:     no cells");
    for (size_t i = 0; i < json_array_size(held); i++)
        print_line(stdout, "    %-9s %s", i == 0 ? "held:" : "", json_string_value(json_array_get(held, i)));
    if (json_get_text(example, "missing"))
        print_line(stdout, "    missing:  %s", json_get_text(example, "missing"));
}

static void print_counterexample(const json_t *example, bool follows_text)
{
    g_autofree char *values = values_to_text(json_object_get(example, "values"));
    bool has_trace = json_array_size(json_object_get(example, "trace")) > 0;
    bool has_more = has_trace || json_object_get(example, "held");
    if (!*values && !has_more)
        return;
    if (follows_text)
        putchar('\n');
    if (has_more)
        print_line(stdout,
                   "  where the proof %s%s:", json_object_get(example, "needed") ? "runs short" : "breaks",
                   values);
    else
        print_line(stdout, "  the proof breaks%s", values + strlen(","));
    if (has_trace)
        print_trace(example);
    print_cells(example);
}

static void print_repeats(const json_t *also)
{
    size_t count = json_array_size(also);
    if (count == 0)
        return;
    g_autoptr(GString) text = g_string_new("the same goes for ");
    for (size_t i = 0; i < MIN(count, MOST_NAMED_REPEATS); i++) {
        const json_t *repeat = json_array_get(also, i);
        const char *call = json_get_text(json_object_get(repeat, "refutation"), "call");
        g_string_append_printf(text, "%s`%s`", i > 0 ? ", " : "", json_get_text(repeat, "item"));
        if (call)
            g_string_append_printf(text, " (the call: %s)", call);
    }
    if (count > MOST_NAMED_REPEATS)
        g_string_append_printf(text, " and %zu more", count - MOST_NAMED_REPEATS);
    print_labelled("note", text->str);
}

static void print_details(Arena *arena, const Remark *remark)
{
    const json_t *details = remark->details;
    const json_t *refutation = json_object_get(details, "refutation");
    const json_t *notes = json_object_get(details, "notes");
    if (refutation)
        print_refutation(arena, refutation, remark->decl->kind == DECL_DEF);
    if (!json_object_get(details, "rests_on")) /* then the proof breaks nowhere */
        print_counterexample(json_object_get(details, "counterexample"), refutation != NULL);
    for (size_t i = 0; i < json_array_size(notes); i++)
        print_labelled("note", json_string_value(json_array_get(notes, i)));
    if (json_object_get(details, "searched"))
        print_labelled("note", "no input was found that breaks the claim, so it may still be true");
    print_repeats(json_object_get(details, "also"));
    const char *advice = json_get_text(details, "advice");
    print_labelled("hint", advice ? arena_printf(arena, "if the claim is true, %s", advice) : NULL);
    print_labelled("hint", json_get_text(details, "repair"));
}

void print_remarks(const File *file)
{
    for (guint i = 0; i < file->remarks->len; i++) {
        const Remark *remark = file->remarks->pdata[i];
        Located located = remark->located;
        const char *hint =
            json_object_get(remark->details, "refutation") ? g_steal_pointer(&located.hint) : NULL;
        print_located(stdout, file->path, located);
        print_details(file->program->arena, remark);
        print_labelled("hint", hint);
        putchar('\n');
    }
}

void print_verdicts(const File *file)
{
    print_styled(stdout, STYLE_BOLD, "%s: ", file->path);
    print_styled(stdout, verdict_style(file->verdict), "%s", verdict_name(file->verdict));
    if (file->item_count > 0)
        print_styled(stdout, STYLE_PLAIN, " (costs %s)",
                     costs_to_text(file->program->arena, &file->program->prices));
    putchar('\n');
    for (const Item *item = file->items; item < file->items + file->item_count; item++) {
        print_styled(stdout, verdict_style(item->verdict), "  %-8s", verdict_name(item->verdict));
        print_styled(stdout, STYLE_PLAIN, "  %s", item->decl->lambda.name);
        if (item->signature)
            print_styled(stdout, STYLE_PLAIN, " %s", item->signature);
        if (item->evidence.proof.holds && item->evidence.proof.is_strengthened)
            print_styled(stdout, STYLE_FAINT, "  (by a stronger invariant)");
        else if (item->evidence.proof.holds && item->evidence.proof.induction > 1)
            print_styled(stdout, STYLE_FAINT, "  (by %u-induction)", item->evidence.proof.induction);
        putchar('\n');
    }
}

void print_tally(const size_t *counts)
{
    const char *separator = "";
    for (int verdict = 0; verdict < VERDICT_COUNT; verdict++)
        if (counts[verdict] > 0) {
            printf("%s%zu %s", separator, counts[verdict], verdict_name(verdict));
            separator = ", ";
        }
}
