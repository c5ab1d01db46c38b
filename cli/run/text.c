#include "cli/run/report.h"

#include "cli/costs.h"
#include "cli/located.h"
#include "exec/value/text.h"

#include <math.h>

enum { LONGEST_FRACTION = 40, LONGEST_BAR = 40 };

G_GNUC_PRINTF(3, 4) static void print_field(const char *label, Style style, const char *format, ...)
{
    va_list arguments;
    va_start(arguments, format);
    g_autofree char *text = g_strdup_vprintf(format, arguments);
    va_end(arguments);
    printf("  %-15s", label);
    print_styled(stdout, style, "%s", text);
    putchar('\n');
}

const char *cost_text(Arena *arena, const Expectation *expectation)
{
    if (expectation->is_unbounded)
        return "infinite";
    const char *exact = expectation->exact ? fraction_text(arena, expectation->exact) : NULL;
    return exact && strlen(exact) <= LONGEST_FRACTION ? exact
                                                      : arena_printf(arena, "~%.10Lg", expectation->cost);
}

static void print_fault(const RunReport *report, const char *what, const Fault *fault, const char *severity)
{
    const char *message = arena_printf(report->program->arena, "%s: %s", what, fault->message);
    print_located(stdout, report->program->source->path,
                  (Located){severity, code_name(fault->code), fault->span, message, NULL});
}

static void print_trace(const char *title, Trace trace)
{
    if (trace.count > 0)
        print_line(stdout, "  %s", title);
    for (size_t i = 0; i < trace.count; i++)
        print_line(stdout, "    %s", trace.lines[i]);
}

static const char *cutoff_text(const RunReport *report, Cutoff cutoff)
{
    Arena *arena = report->program->arena;
    switch (cutoff) {
    case CUTOFF_NONE:
    case CUTOFF_NEGLIGIBLE:
        break;
    case CUTOFF_WORK:
    case CUTOFF_TIME:
        return arena_printf(arena, "at the time limit of %g s; --timeout raises it", report->timeout);
    case CUTOFF_MEMORY:
        return arena_printf(arena, "at the memory limit of %u MiB; %s raises it", report->memory,
                            report->is_memory_capped ? "`ulimit -v` or `ulimit -d`" : "--memory");
    case CUTOFF_NUMBER:
        return "at a value that is too large to hold";
    }
    return NULL;
}

static void print_cost(const RunReport *report, const Expectation *found)
{
    const char *cost = cost_text(report->program->arena, found);
    if (found->is_unbounded)
        print_field("expected cost", STYLE_BOLD, "infinite: a run can stay for ever in a cycle that costs");
    else if (found->exact && strchr(cost, '/'))
        print_field("expected cost", STYLE_BOLD, "%s exactly, about %.10Lg", cost, found->cost);
    else if (found->exact && cost[0] != '~')
        print_field("expected cost", STYLE_BOLD, "%s exactly", cost);
    else if (found->is_complete)
        print_field("expected cost", STYLE_BOLD, "about %.10Lg%s", found->cost,
                    found->exact ? " (--json has the exact fraction)" : "");
    else
        print_field("expected cost", STYLE_BOLD, "at least %.10Lg", found->cost);
}

static void print_expectation(const RunReport *report, const Expectation *found)
{
    print_cost(report, found);
    if (!found->is_complete && found->unfinished < NEGLIGIBLE_PROBABILITY &&
        found->cutoff == CUTOFF_NEGLIGIBLE)
        print_field("unfinished", STYLE_PLAIN, "probability below %g", NEGLIGIBLE_PROBABILITY);
    else if (found->unfinished > 0)
        print_field(found->is_complete ? "never ends" : "unfinished", STYLE_DOUBT, "probability %.6g",
                    found->unfinished);
    if (found->fault)
        print_field("stuck", STYLE_BAD, "probability %s%.6g", found->is_complete ? "" : "at least ",
                    found->stuck);
    if (cutoff_text(report, found->cutoff))
        print_field(found->is_complete ? "not exact" : "stopped", STYLE_DOUBT, "%s",
                    cutoff_text(report, found->cutoff));
    if (found->has_threads)
        print_field("scheduler", STYLE_PLAIN, "the one that costs most");
    if (found->has_picks)
        print_field("adversary", STYLE_PLAIN, "picks the items that cost most");
}

static void print_simulation(const RunReport *report, const Simulation *found)
{
    size_t runs = found->costs->len;
    print_field("mean cost", STYLE_BOLD, "%s%.6g", found->cut > 0 ? "at least " : "", found->mean);
    if (isfinite(found->margin))
        print_field("95% interval", STYLE_PLAIN, "%.6g to %.6g", fmax(0, found->mean - found->margin),
                    found->mean + found->margin);
    print_field("runs", STYLE_PLAIN, "%zu, with seed %" G_GUINT64_FORMAT "%s", runs, report->settings.seed,
                found->has_threads ? " and a random scheduler" : "");
    if (found->has_picks)
        print_field("adversary", STYLE_DOUBT,
                    "picks at random here; without --samples it picks the items that cost most");
    if (found->cut > 0)
        print_field("unfinished", STYLE_DOUBT,
                    "%zu run%s cut, and counted with the cost so far; see --max-steps", found->cut,
                    plural(found->cut));
    if (found->stuck > 0)
        print_field("stuck", STYLE_BAD, "%zu run%s", found->stuck, plural(found->stuck));
    if (cutoff_text(report, found->cutoff))
        print_field("stopped", STYLE_DOUBT, "%s", cutoff_text(report, found->cutoff));
}

static void print_histogram(Arena *arena, const Simulation *simulation)
{
    Bin bins[MOST_BINS];
    const char *labels[MOST_BINS];
    size_t count = histogram_of(simulation, bins), tallest = 1, width = strlen("cost");
    for (size_t i = 0; i < count; i++) {
        labels[i] = bins[i].from == bins[i].to
                        ? arena_printf(arena, "%.6g", bins[i].from)
                        : arena_printf(arena, "%.6g to %.6g", bins[i].from, bins[i].to);
        width = MAX(width, strlen(labels[i]));
        tallest = MAX(tallest, bins[i].count);
    }
    printf("\n  %*s  %8s\n", (int)width, "cost", "runs");
    for (size_t i = 0; i < count; i++) {
        printf("  %*s  %8zu%s", (int)width, labels[i], bins[i].count, bins[i].count > 0 ? "  " : "");
        g_autofree char *bar = g_strnfill((bins[i].count * LONGEST_BAR + tallest - 1) / tallest, '#');
        print_styled(stdout, STYLE_NOTE, "%s", bar);
        putchar('\n');
    }
}

static void print_contract(Arena *arena, const ContractReport *contract)
{
    switch (contract->state) {
    case CONTRACT_ABSENT:
        return;
    case CONTRACT_UNMET:
        print_field("contract", STYLE_DOUBT,
                    "claims nothing here: the input does not meet `%s`, which %s requires",
                    span_excerpt(arena, contract->culprit), contract->name);
        return;
    case CONTRACT_UNDECIDED:
        print_field("contract", STYLE_DOUBT, "running cannot tell what `%s` comes to for this input",
                    span_excerpt(arena, contract->culprit));
        return;
    case CONTRACT_APPLIES:
        break;
    }
    print_field("contract", contract->is_exceeded ? STYLE_BAD : STYLE_PLAIN, "%s claims at most %s%s%s",
                contract->name, contract->bound,
                contract->assumes_triples ? " if the functions given meet their triples" : "",
                contract->is_exceeded ? ", which is too little" : "");
    if (contract->spent)
        print_field("", STYLE_PLAIN, "for its cost and the potential of its `ensures`, together %s",
                    contract->spent);
    if (contract->setup)
        print_field("", STYLE_PLAIN, "for the call alone; building its input costs %s", contract->setup);
}

void print_run(const RunReport *report)
{
    Arena *arena = report->program->arena;
    const Expectation *expectation = report->expectation;
    const Fault *fault = expectation ? expectation->fault : report->simulation->fault;
    if (fault)
        print_fault(report, "a run gets stuck", fault, "error");
    if (fault && expectation)
        print_trace("on this run:", expectation->trace);
    if (expectation && expectation->excess)
        print_fault(report, "a run is cut off", expectation->excess, "warning");
    if (report->contract.breach)
        print_fault(report, "the contract is broken", report->contract.breach, "warning");

    print_line(stdout, "%s", report->expression);
    if (expectation)
        print_expectation(report, expectation);
    else
        print_simulation(report, report->simulation);
    print_contract(arena, &report->contract);
    print_field("prices", STYLE_PLAIN, "%s", costs_to_text(arena, &report->program->prices));
    if (report->is_partial)
        print_field("note", STYLE_DOUBT,
                    "the value of this expression is a function; is an argument missing?");
    if (expectation && !fault && report->contract.is_exceeded)
        print_trace(expectation->has_threads ? "the scheduler's plan:" : "the adversary's plan:",
                    expectation->trace);
    if (!expectation)
        print_histogram(arena, report->simulation);
}
