#include "cli/report.h"

#include "cli/costs.h"
#include "cli/grid.h"
#include "cli/located.h"

#include <math.h>
#include <string.h>

enum { MOST_NAMED_REPEATS = 5, DEEPEST_INDENT = 16 };

static const char *or_empty(const char *text)
{
    return text ? text : "";
}

static void print_labelled(FILE *stream, const char *label, const char *text)
{
    if (!text)
        return;
    print_styled(stream, STYLE_NOTE, "  %s: ", label);
    print_line(stream, "%s", text);
}

/* Only a `def` can be run. */
static void print_refutation(FILE *stream, Arena *arena, const Refutation *refutation, bool is_run)
{
    const char *setting = or_empty(refutation->setting);
    const char *with =
        *setting ? arena_printf(arena, "with %s%s ", setting, refutation->provided ? "" : ",") : "";
    print_line(stream, "  %s%s (exact %s)", with, or_empty(refutation->detail),
               is_run ? "execution" : "evaluation");
    print_line(stream, "  the call%s: %s", is_run ? ", for `purse run -e`" : "", or_empty(refutation->call));
    if (refutation->schedule_count > 0)
        fputs(refutation->has_threads ? "\n  the interleaving:\n" : "\n  what the adversary does:\n", stream);
    for (size_t i = 0; i < refutation->schedule_count; i++)
        print_line(stream, "    %s", refutation->schedule[i]);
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
static void print_trace(FILE *stream, const Counterexample *example, const Source *here)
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
    grid_print(stream, grid, 4);
}

static void print_cells(FILE *stream, const Counterexample *example)
{
    if (example->held_count == 0)
        print_line(stream, "    held:     no cells");
    for (size_t i = 0; i < example->held_count; i++)
        print_line(stream, "    %-9s %s", i == 0 ? "held:" : "", example->held[i]);
    if (example->missing)
        print_line(stream, "    missing:  %s", example->missing);
}

static void print_counterexample(FILE *stream, const ResultDiagnostic *diagnostic)
{
    const Counterexample *example = diagnostic->counterexample;
    g_autofree char *values = values_to_text(example);
    bool has_trace = example->row_count > 0, has_cells = example->missing || example->held_count > 0;
    if (!*values && !has_trace && !has_cells)
        return;
    if (diagnostic->refutation)
        fputc('\n', stream);
    if (has_trace || has_cells)
        print_line(stream, "  where the proof %s%s:", example->needed ? "runs short" : "breaks", values);
    else
        print_line(stream, "  the proof breaks%s", values + strlen(","));
    if (has_trace)
        print_trace(stream, example, diagnostic->located.span.source);
    if (has_cells)
        print_cells(stream, example);
}

static void print_repeats(FILE *stream, const RepeatedFault *repeats, size_t count)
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
    print_labelled(stream, "note", text->str);
}

static void print_details(FILE *stream, Arena *arena, const ResultDiagnostic *diagnostic)
{
    if (diagnostic->refutation)
        print_refutation(stream, arena, diagnostic->refutation, diagnostic->item_kind == DECL_DEF);
    if (diagnostic->counterexample && !diagnostic->rests_on) /* with `rests_on`, the proof itself holds */
        print_counterexample(stream, diagnostic);
    for (size_t i = 0; i < diagnostic->note_count; i++)
        print_labelled(stream, "note", diagnostic->notes[i]);
    if (diagnostic->was_searched)
        print_labelled(stream, "note", "no input was found that breaks the claim, so it may still be true");
    print_repeats(stream, diagnostic->also, diagnostic->also_count);
    if (diagnostic->advice)
        print_labelled(stream, "hint", arena_printf(arena, "if the claim is true, %s", diagnostic->advice));
    print_labelled(stream, "hint", diagnostic->repair);
}

void print_file_diagnostics(FILE *stream, const FileResult *file)
{
    for (size_t i = 0; i < file->diagnostics.count; i++) {
        const ResultDiagnostic *diagnostic = &file->diagnostics.items[i];
        Located located = diagnostic->located;
        const char *hint = diagnostic->refutation ? g_steal_pointer(&located.hint) : NULL;
        print_located(stream, file->path, located);
        print_details(stream, file->arena, diagnostic);
        print_labelled(stream, "hint", hint);
        fputc('\n', stream);
    }
}

static void print_item(FILE *stream, const ItemResult *item, Verdict verdict, bool terminates)
{
    const ProofSummary *summary = &item->evidence.proof.summary;
    print_styled(stream, verdict_style(verdict), "  %-8s", verdict_name(verdict));
    print_styled(stream, STYLE_PLAIN, "  %s", item->name);
    if (item->signature)
        print_styled(stream, STYLE_PLAIN, " %s", item->signature);
    if (summary->holds && summary->is_strengthened)
        print_styled(stream, STYLE_FAINT, "  (by a stronger invariant)");
    else if (summary->holds && summary->induction > 1)
        print_styled(stream, STYLE_FAINT, "  (by %u-induction)", summary->induction);
    if (terminates)
        print_styled(stream, STYLE_PLAIN, "  (ends with probability 1)");
    fputc('\n', stream);
}

static void print_addition(FILE *stream, const Addition *addition)
{
    print_styled(stream, STYLE_NOTE, "    inferred  ");
    if (!g_str_equal(addition->keyword, "pred"))
        print_styled(stream, STYLE_PLAIN, "%s ", addition->keyword);
    print_styled(stream, STYLE_PLAIN, "%s", addition->text);
    if (addition->owner_kind == OWNER_LOOP)
        print_styled(stream, STYLE_FAINT, "  (the loop on line %u)", span_line(addition->owner));
    else if (addition->owner_kind == OWNER_FUNCTION)
        print_styled(stream, STYLE_FAINT, "  (`%s` on line %u)", addition->owner_name,
                     span_line(addition->owner));
    else if (g_str_equal(addition->keyword, "pred"))
        print_styled(stream, STYLE_FAINT, "  (line %u)", span_line(addition->place));
    fputc('\n', stream);
}

double shown_ratio(const Gauge *gauge)
{
    static const double NOISE = 1e-7;
    return ceil(100 * MIN(gauge->ratio, G_MAXFLOAT) * (1 - NOISE)) / 100;
}

bool gauge_is_exact(const Gauge *gauge)
{
    return gauge->ratio == 1 && gauge->free_inputs == 0;
}

static void print_gauge(FILE *stream, const Gauge *gauge)
{
    if (gauge->inputs == 0)
        return;
    fprintf(stream, "    on %u small input%s this is ", gauge->inputs, plural(gauge->inputs));
    if (gauge->ratio > 1)
        fprintf(stream, "at most %g times ", shown_ratio(gauge));
    fprintf(stream, "%sthe true cost%s", gauge->ratio > 1 ? "" : "exactly ",
            gauge->counts_ensures ? " with the potential of the `ensures`" : "");
    if (gauge->free_inputs > 0)
        fprintf(stream, "; on %u more the true cost is 0 and this is not", gauge->free_inputs);
    fputc('\n', stream);
}

void print_verdicts(FILE *stream, const FileResult *file)
{
    print_styled(stream, STYLE_BOLD, "%s: ", file->path);
    print_styled(stream, verdict_style(file->verdict), "%s", verdict_name(file->verdict));
    if (file->item_count > 0)
        print_styled(stream, STYLE_PLAIN, " (costs %s)", costs_to_text(file->arena, &file->prices));
    fputc('\n', stream);
    for (size_t i = 0; i < file->item_count; i++) {
        const ItemVerdict *item = &file->items[i];
        print_item(stream, item->result, item->verdict, item->terminates);
        for (size_t j = 0; j < item->inferred_count; j++)
            print_addition(stream, &item->inferred[j]);
        print_gauge(stream, &item->result->evidence.gauge);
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
