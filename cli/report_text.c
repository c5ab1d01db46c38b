#include "cli/report.h"

#include "cli/costs.h"
#include "cli/grid.h"
#include "cli/located.h"

#include <string.h>

enum { MOST_NAMED_REPEATS = 5, DEEPEST_INDENT = 16 };

static const char *or_empty(const char *text)
{
    return text ? text : "";
}

static void print_labelled(const char *label, const char *text)
{
    if (!text)
        return;
    print_styled(stdout, STYLE_NOTE, "  %s: ", label);
    print_line(stdout, "%s", text);
}

/* Only a `def` can be run. */
static void print_refutation(Arena *arena, const Refutation *refutation, bool is_run)
{
    const char *setting = or_empty(refutation->setting);
    const char *with =
        *setting ? arena_printf(arena, "with %s%s ", setting, refutation->provided ? "" : ",") : "";
    print_line(stdout, "  %s%s (exact %s)", with, or_empty(refutation->detail),
               is_run ? "execution" : "evaluation");
    print_line(stdout, "  the call%s: %s", is_run ? ", for `purse run -e`" : "", or_empty(refutation->call));
    if (refutation->schedule_count > 0)
        puts(refutation->has_threads ? "\n  the interleaving:" : "\n  what the adversary does:");
    for (size_t i = 0; i < refutation->schedule_count; i++)
        print_line(stdout, "    %s", refutation->schedule[i]);
}

/* As in ", with x = 0, n = 1". */
static char *values_to_text(const Counterexample *example)
{
    GString *text = g_string_new(NULL);
    for (size_t i = 0; i < example->value_count; i++)
        g_string_append_printf(text, ", %s%s = %s", i > 0 ? "" : "with ", example->values[i].name,
                               example->values[i].value);
    return g_string_free(text, FALSE);
}

/* `here` is the source of the diagnostic. A row in another file names it. */
static void print_trace(const Counterexample *example, const Source *here)
{
    Grid *grid = grid_new("rlrr");
    grid_add_all(grid, STYLE_FAINT, "line", "step", "chance", example->needed ? "needs" : "", NULL);
    for (const TraceRow *row = example->trace; row < example->trace + example->row_count; row++) {
        const char *file = span_other_file(row->span, here);
        int depth = (int)MIN(row->depth, DEEPEST_INDENT);
        grid_add(grid, STYLE_PLAIN, "%s%s%.0u", or_empty(file), file ? ":" : "", span_line(row->span));
        grid_add(grid, STYLE_PLAIN, "%*s%s", 2 * depth, "", or_empty(row->step));
        grid_add_all(grid, STYLE_PLAIN, or_empty(row->chance), or_empty(row->needs), NULL);
    }
    if (example->needed) {
        grid_add_all(grid, STYLE_BOLD, "", "", "needed", example->needed, NULL);
        grid_add_all(grid, STYLE_BOLD, "", "", "provided", or_empty(example->provided), NULL);
    }
    grid_print(grid, 4);
}

static void print_cells(const Counterexample *example)
{
    if (example->held_count == 0)
        puts("    held:     no cells");
    for (size_t i = 0; i < example->held_count; i++)
        print_line(stdout, "    %-9s %s", i == 0 ? "held:" : "", example->held[i]);
    if (example->missing)
        print_line(stdout, "    missing:  %s", example->missing);
}

static void print_counterexample(const ResultDiagnostic *diagnostic)
{
    const Counterexample *example = diagnostic->counterexample;
    g_autofree char *values = values_to_text(example);
    bool has_trace = example->row_count > 0, has_cells = example->missing || example->held_count > 0;
    if (!*values && !has_trace && !has_cells)
        return;
    if (diagnostic->refutation)
        putchar('\n');
    if (has_trace || has_cells)
        print_line(stdout, "  where the proof %s%s:", example->needed ? "runs short" : "breaks", values);
    else
        print_line(stdout, "  the proof breaks%s", values + strlen(","));
    if (has_trace)
        print_trace(example, diagnostic->located.span.source);
    if (has_cells)
        print_cells(example);
}

static void print_repeats(const RepeatedFault *repeats, size_t count)
{
    if (count == 0)
        return;
    g_autoptr(GString) text = g_string_new("the same goes for ");
    for (size_t i = 0; i < MIN(count, MOST_NAMED_REPEATS); i++) {
        g_string_append_printf(text, "%s`%s`", i > 0 ? ", " : "", repeats[i].item);
        if (repeats[i].refutation)
            g_string_append_printf(text, " (the call: %s)", repeats[i].refutation->call);
    }
    if (count > MOST_NAMED_REPEATS)
        g_string_append_printf(text, " and %zu more", count - MOST_NAMED_REPEATS);
    print_labelled("note", text->str);
}

static void print_details(Arena *arena, const ResultDiagnostic *diagnostic)
{
    if (diagnostic->refutation)
        print_refutation(arena, diagnostic->refutation, diagnostic->item_kind == DECL_DEF);
    if (diagnostic->counterexample && !diagnostic->rests_on) /* with `rests_on`, the proof itself holds */
        print_counterexample(diagnostic);
    for (size_t i = 0; i < diagnostic->note_count; i++)
        print_labelled("note", diagnostic->notes[i]);
    if (diagnostic->was_searched)
        print_labelled("note", "no input was found that breaks the claim, so it may still be true");
    print_repeats(diagnostic->also, diagnostic->also_count);
    if (diagnostic->advice)
        print_labelled("hint", arena_printf(arena, "if the claim is true, %s", diagnostic->advice));
    print_labelled("hint", diagnostic->repair);
}

void print_file_diagnostics(const FileResult *file)
{
    for (size_t i = 0; i < file->diagnostics.count; i++) {
        const ResultDiagnostic *diagnostic = &file->diagnostics.items[i];
        Located located = diagnostic->located;
        const char *hint = diagnostic->refutation ? g_steal_pointer(&located.hint) : NULL;
        print_located(stdout, file->path, located);
        print_details(file->arena, diagnostic);
        print_labelled("hint", hint);
        putchar('\n');
    }
}

static void print_item(const ItemResult *item, Verdict verdict, bool terminates)
{
    const ProofSummary *summary = &item->evidence.proof.summary;
    print_styled(stdout, verdict_style(verdict), "  %-8s", verdict_name(verdict));
    print_styled(stdout, STYLE_PLAIN, "  %s", item->name);
    if (item->signature)
        print_styled(stdout, STYLE_PLAIN, " %s", item->signature);
    if (summary->holds && summary->is_strengthened)
        print_styled(stdout, STYLE_FAINT, "  (by a stronger invariant)");
    else if (summary->holds && summary->induction > 1)
        print_styled(stdout, STYLE_FAINT, "  (by %u-induction)", summary->induction);
    if (terminates)
        print_styled(stdout, STYLE_PLAIN, "  (ends with probability 1)");
    putchar('\n');
}

void print_verdicts(const FileResult *file)
{
    print_styled(stdout, STYLE_BOLD, "%s: ", file->path);
    print_styled(stdout, verdict_style(file->verdict), "%s", verdict_name(file->verdict));
    if (file->item_count > 0)
        print_styled(stdout, STYLE_PLAIN, " (costs %s)", costs_to_text(file->arena, &file->prices));
    putchar('\n');
    for (size_t i = 0; i < file->item_count; i++)
        print_item(file->items[i].result, file->items[i].verdict, file->items[i].terminates);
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
