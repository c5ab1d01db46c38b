/* purse bench */
#include "config.h"

#include "cli/commands.h"

#include "cli/bench/plot.h"
#include "cli/bench/suite.h"
#include "cli/bench/tables.h"
#include "cli/json.h"
#include "cli/proof_options.h"
#include "verify/schedule.h"

#include <errno.h>

enum { BAR_WIDTH = 30 };

typedef struct {
    unsigned repeat;
    bool wants_json, wants_csv, merges;
    const char *baseline, *plot;
} Bench;

typedef struct {
    Results *results;
    const GPtrArray *expectations;
    size_t total, done_before; /* over all rounds */
    double started_at, drawn_at;
} Measurement;

static const Option OPTIONS[] = {
    {"repeat", 0, "N", read_count, offsetof(Bench, repeat),
     "run the suite N times; show medians and spreads"},
    {"json", 0, NULL, read_flag, offsetof(Bench, wants_json), "print a report for --baseline and --merge"},
    {"csv", 0, NULL, read_flag, offsetof(Bench, wants_csv), "print a table for a spreadsheet"},
    {"baseline", 0, "FILE", read_text, offsetof(Bench, baseline), "compare with an earlier --json report"},
    {"plot", 0, "FILE.svg", read_text, offsetof(Bench, plot), "draw a cactus plot"},
    {"merge", 0, NULL, read_flag, offsetof(Bench, merges), "run nothing: join the --json reports in PATH..."},
    {0},
};

static const char DESCRIPTION[] =
    "Verifies a suite, checks each verdict against the file's `// expect:` line or an expected.tsv\n"
    "beside it, and prints a table of times.\n"
    "\n"
    "Exit status: 0 as expected, 1 a wrong verdict, 2 error, 3 none wrong but some unknown.\n";

static void record_file(FileResult *result, size_t index, void *data)
{
    g_autoptr(FileResult) file = result;
    const Measurement *measurement = data;
    results_add(measurement->results, file, measurement->expectations->pdata[index]);
}

static void draw_progress(size_t done, void *data)
{
    Measurement *measurement = data;
    double now = monotonic_seconds();
    if (now - measurement->drawn_at < 0.1)
        return;
    measurement->drawn_at = now;
    done += measurement->done_before;
    g_autofree char *bar = g_strnfill(BAR_WIDTH * done / measurement->total, '#');
    fprintf(stderr, "\r[%-*s] %zu/%zu files, %.0f s\033[K", BAR_WIDTH, bar, done, measurement->total,
            now - measurement->started_at);
}

/* Returns NULL, or why the suite cannot be run; free it. */
static char *measure(Results *results, const GPtrArray *operands, const Settings *settings, unsigned repeat)
{
    Arena *arena = arena_new();
    BenchSuite suite = suite_read(arena, operands, settings);
    size_t count = suite.problem ? 0 : suite.expectations->len;
    Measurement measurement = {.results = results,
                               .expectations = suite.expectations,
                               .total = count * repeat,
                               .started_at = monotonic_seconds()};
    FileRequest *requests = ARENA_ARRAY(arena, FileRequest, count);
    for (size_t i = 0; i < count; i++) {
        const ExpectedVerdict *expectation = suite.expectations->pdata[i];
        requests[i] = (FileRequest){expectation->path, &expectation->settings, NULL};
    }
    FileListener listener = {record_file, terminal_is_live(stderr) ? draw_progress : NULL, &measurement};
    for (; measurement.done_before < measurement.total; measurement.done_before += count)
        check_files(requests, count, settings->jobs, listener);
    if (listener.waiting)
        fputs("\r\033[K", stderr);
    char *problem = g_strdup(suite.problem);
    arena_free(arena);
    return problem;
}

static char *merge(Results *results, const GPtrArray *operands)
{
    char *problem = NULL;
    for (guint i = 0; i < operands->len && !problem; i++)
        problem = results_read(results, operands->pdata[i]);
    results_sort(results);
    if (!problem && json_array_size(results->rows) == 0)
        return g_strdup("the reports hold no file");
    return problem;
}

static char *draw_plot(const Bench *bench, const Results *results, const Results *baseline)
{
    FILE *stream = fopen(bench->plot, "w");
    if (stream)
        write_cactus_plot(stream, results, bench->baseline ? baseline : NULL);
    int fault = stream ? close_output(stream) : errno;
    return fault ? g_strdup_printf("cannot write '%s': %s", bench->plot, g_strerror(fault)) : NULL;
}

static void print_results(const Bench *bench, const Results *results, const Settings *settings)
{
    if (bench->wants_json) {
        json_t *report = json_report_new();
        json_set_text(report, "kind", "bench");
        json_set_text(report, "purse", PACKAGE_VERSION);
        json_set_text(report, "solver", bench->merges ? NULL : solver_version(settings->backend));
        json_object_set(report, "files", results->rows);
        json_report_print(report);
    } else if (bench->wants_csv) {
        print_bench_csv(results, bench->baseline != NULL);
    } else {
        print_bench_table(results, bench->baseline != NULL);
    }
}

static int status_of(const Results *results)
{
    BenchOutcome worst = OUTCOME_RIGHT;
    for (size_t i = 0; i < json_array_size(results->rows); i++)
        worst = MAX(worst, row_outcome(json_array_get(results->rows, i)));
    if (worst == OUTCOME_WRONG)
        return STATUS_BAD;
    return worst == OUTCOME_UNDECIDED ? STATUS_UNKNOWN : STATUS_GOOD;
}

/* What can go wrong is tried before the suite runs, which may take long. */
static int run_bench(const Bench *bench, const GPtrArray *operands, const Settings *settings)
{
    g_auto(Results) results = results_new(), baseline = results_new();
    g_autofree char *problem = bench->baseline ? results_read(&baseline, bench->baseline) : NULL;
    results_summarize(&baseline);
    if (!problem && bench->merges)
        problem = merge(&results, operands);
    if (!problem && bench->plot)
        problem = draw_plot(bench, &results, &baseline);
    if (!problem && !bench->merges)
        problem = measure(&results, operands, settings, bench->repeat);
    if (problem)
        return fatal_error("%s", problem);
    results_summarize(&results);
    results_compare(&results, &baseline);
    if (bench->plot && (problem = draw_plot(bench, &results, &baseline)))
        return fatal_error("%s", problem);
    print_results(bench, &results, settings);
    return status_of(&results);
}

static const char *misuse(const Bench *bench, const GPtrArray *operands)
{
    if (operands->len == 0)
        return bench->merges ? "name the reports to merge, or - for standard input" : "name a suite to run";
    if (bench->wants_json && bench->wants_csv)
        return "choose --json or --csv; `purse bench --merge --csv REPORT` turns the one into the other";
    if (bench->merges && bench->repeat > 1)
        return "--merge runs nothing, so it takes no --repeat";
    if (!bench->merges && g_ptr_array_find_with_equal_func((GPtrArray *)operands, "-", g_str_equal, NULL))
        return "a suite is made of files, not of standard input";
    if (bench->plot && !g_str_has_suffix(bench->plot, ".svg") && !g_str_has_suffix(bench->plot, ".SVG"))
        return "--plot writes SVG, so it needs a name that ends in .svg";
    return NULL;
}

int command_bench(int argc, char **argv)
{
    g_auto(Settings) settings = settings_default();
    Bench bench = {.repeat = 1};
    const OptionGroup groups[] = {
        {"Options", OPTIONS, &bench},
        {"For each file (its `// options:` line wins over these)", PROOF_OPTIONS, &settings},
        {CLAIM_TITLE, CLAIM_OPTIONS, &settings},
        {0}};
    int status = STATUS_ERROR;
    g_autoptr(GPtrArray) operands =
        options_parse(&(Usage){"bench", "PATH...", DESCRIPTION, groups}, argc, argv, &status);
    if (!operands)
        return status;
    const char *problem = misuse(&bench, operands);
    return problem ? usage_error("%s", problem) : run_bench(&bench, operands, &settings);
}
