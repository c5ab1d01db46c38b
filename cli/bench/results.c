#include "cli/bench/results.h"

#include "cli/json.h"
#include "cli/report.h"

#include <string.h>

enum { LARGEST_REPORT = 1 << 30 };

static const char *const OUTCOME_NAMES[OUTCOME_COUNT] = {
    [OUTCOME_RIGHT] = "right",
    [OUTCOME_UNCHECKED] = "unchecked",
    [OUTCOME_UNDECIDED] = "undecided",
    [OUTCOME_WRONG] = "wrong",
};

const char *const ROW_TIMES[TIME_COUNT] = {"parse_seconds", "generate_seconds", "solve_seconds", "seconds"};

const char *outcome_name(BenchOutcome outcome)
{
    return OUTCOME_NAMES[outcome];
}

BenchOutcome row_outcome(const json_t *row)
{
    BenchOutcome outcome = OUTCOME_RIGHT;
    while (outcome < OUTCOME_WRONG && g_strcmp0(json_get_text(row, "outcome"), outcome_name(outcome)) != 0)
        outcome++;
    return outcome;
}

Verdict row_verdict(const json_t *row)
{
    Verdict verdict = VERDICT_ERROR;
    verdict_from_name(json_get_text(row, "verdict"), &verdict);
    return verdict;
}

Results results_new(void)
{
    return (Results){json_array(), json_object()};
}

void results_clear(Results *results)
{
    json_decref(results->rows);
    json_decref(results->by_path);
}

static void pool(Results *results, json_t *row)
{
    g_autofree char *path = json_get_path(row);
    json_t *pooled = json_object_get(results->by_path, path);
    if (!pooled) {
        json_array_append(results->rows, row);
        json_object_set_nocheck(results->by_path, path, row);
        return;
    }
    json_t *runs = json_object_get(pooled, "runs");
    json_array_extend(runs, json_object_get(row, "runs"));
    if (row_outcome(row) > row_outcome(pooled)) {
        json_object_set(row, "runs", runs);
        json_object_update(pooled, row);
    }
}

void results_add(Results *results, const FileResult *file, const ExpectedVerdict *expectation)
{
    const char *reason = NULL;
    BenchOutcome outcome = expectation_judge(expectation, file, &reason);
    Totals totals = file_totals(file);
    json_t *run =
        json_pack("{so so so so sI}", "parse_seconds", json_seconds(file->parse_seconds), "generate_seconds",
                  json_seconds(totals.generate_seconds), "solve_seconds", json_seconds(totals.solve_seconds),
                  "seconds", json_seconds(totals.seconds), "peak_bytes", (json_int_t)totals.peak_bytes);
    json_t *row = json_object();
    json_set_path(row, file->path);
    json_object_update_new(row, json_pack("{ss so ss so sI s[o]}", "verdict", verdict_name(file->verdict),
                                          "expected", json_text(expectation->verdict), "outcome",
                                          outcome_name(outcome), "reason", json_text(reason), "obligations",
                                          (json_int_t)totals.obligations, "runs", run));
    pool(results, row);
    json_decref(row);
}

/* Only "seconds" must be there. */
static bool is_run(const json_t *run)
{
    for (size_t i = 0; i < TIME_COUNT; i++) {
        const json_t *time = json_object_get(run, ROW_TIMES[i]);
        if (time && (!json_is_number(time) || json_number_value(time) < 0))
            return false;
    }
    return json_object_get(run, "seconds") != NULL;
}

/* As in "a path"; NULL if the row is whole. */
static const char *lacking_in_row(const json_t *row)
{
    Verdict verdict = VERDICT_ERROR;
    g_autofree char *path = json_get_path(row);
    if (!path || !json_get_text(row, "path"))
        return "a path";
    if (!verdict_from_name(json_get_text(row, "verdict"), &verdict))
        return "a verdict: verified, refuted, failed, unknown or error";
    if (g_strcmp0(json_get_text(row, "outcome"), outcome_name(row_outcome(row))) != 0)
        return "an outcome: right, wrong, undecided or unchecked";
    const json_t *runs = json_object_get(row, "runs");
    bool has_runs = json_array_size(runs) > 0;
    for (size_t i = 0; i < json_array_size(runs); i++)
        has_runs &= is_run(json_array_get(runs, i));
    return has_runs ? NULL : "runs whose times are numbers from 0 on";
}

static char *read_report(Results *results, const json_t *report)
{
    if (json_get_text(report, "error"))
        return g_strdup_printf("the run that wrote it failed: %s", json_get_text(report, "error"));
    if (g_strcmp0(json_get_text(report, "kind"), "bench") != 0 ||
        !json_is_array(json_object_get(report, "files")))
        return g_strdup("it is not a report of `purse bench --json`");
    if (!json_is_number(json_object_get(report, "version")))
        return g_strdup("its \"version\" is not a number");
    if (json_get_number(report, "version") != 1)
        return g_strdup_printf("it has format %g, and this release reads format 1",
                               json_get_number(report, "version"));
    json_t *row = NULL;
    size_t index = 0;
    json_array_foreach (json_object_get(report, "files"), index, row) {
        const char *lacking = lacking_in_row(row);
        if (lacking)
            return g_strdup_printf("its file number %zu lacks %s", index + 1, lacking);
        json_object_del(row, "baseline");
        pool(results, row);
    }
    return NULL;
}

static char *read_reports(Results *results, const Source *source)
{
    static const char SPACE[] = " \t\n";
    size_t offset = strspn(source->text, SPACE);
    char *problem = offset == source->size ? g_strdup("it is empty") : NULL;
    while (!problem && offset < source->size) {
        json_error_t error;
        json_t *report =
            json_loadb(source->text + offset, source->size - offset, JSON_DISABLE_EOF_CHECK, &error);
        offset += (size_t)error.position;
        if (!report)
            return g_strdup_printf("it is not JSON: line %u: %s",
                                   span_line((Span){source, (uint32_t)offset, (uint32_t)offset}), error.text);
        offset += strspn(source->text + offset, SPACE);
        problem = read_report(results, report);
        json_decref(report);
    }
    return problem;
}

char *results_read(Results *results, const char *path)
{
    g_auto(Contents) contents = contents_read(path, LARGEST_REPORT);
    if (contents.fault || contents.size > LARGEST_REPORT)
        return g_strdup_printf("cannot read '%s': %s", path,
                               contents.fault ? contents_fault_text(&contents) : "it is larger than 1 GiB");
    Arena *arena = arena_new();
    g_autofree char *problem =
        read_reports(results, source_decode(arena, path, contents.bytes, contents.size));
    arena_free(arena);
    return problem ? g_strdup_printf("cannot use '%s': %s", path, problem) : NULL;
}

static int compare_paths(const void *one, const void *other)
{
    g_autofree char *left = json_get_path(*(json_t *const *)one),
                    *right = json_get_path(*(json_t *const *)other);
    return strcmp(left, right);
}

void results_sort(Results *results)
{
    g_autoptr(GPtrArray) rows = g_ptr_array_new();
    for (size_t i = 0; i < json_array_size(results->rows); i++)
        g_ptr_array_add(rows, json_array_get(results->rows, i));
    g_ptr_array_sort(rows, compare_paths);
    for (guint i = 0; i < rows->len; i++)
        json_array_set(results->rows, i, rows->pdata[i]);
}

int compare_doubles(const void *one, const void *other)
{
    double left = *(const double *)one, right = *(const double *)other;
    return (left > right) - (left < right);
}

typedef struct {
    double least, median, most;
} RangeOfRuns;

static RangeOfRuns range_of(const json_t *runs, const char *key)
{
    size_t count = json_array_size(runs);
    g_autofree double *values = g_new0(double, count);
    for (size_t i = 0; i < count; i++)
        values[i] = json_get_number(json_array_get(runs, i), key);
    qsort(values, count, sizeof *values, compare_doubles);
    return (RangeOfRuns){values[0], (values[(count - 1) / 2] + values[count / 2]) / 2, values[count - 1]};
}

void results_summarize(Results *results)
{
    json_t *row = NULL;
    size_t index = 0;
    json_array_foreach (results->rows, index, row) {
        const json_t *runs = json_object_get(row, "runs");
        for (size_t i = 0; i < TIME_COUNT; i++)
            json_object_set_new(row, ROW_TIMES[i], json_seconds(range_of(runs, ROW_TIMES[i]).median));
        RangeOfRuns seconds = range_of(runs, "seconds");
        json_object_set_new(row, "spread_seconds", json_seconds(seconds.most - seconds.least));
        double peak = CLAMP(range_of(runs, "peak_bytes").most, 0, (double)G_MAXINT64 / 2);
        json_object_set_new(row, "peak_bytes", json_integer((json_int_t)peak));
    }
}

/* Something to know a file by in another report. */
typedef char *Key(const char *path);

static char *exact_path(const char *path)
{
    return g_strdup(path);
}

/* Reports without "path_bytes" know a name that is not UTF-8 only in these forms. */
static char *lossy_path(const char *path)
{
    return g_utf8_make_valid(path, -1);
}

static char *lossy_name(const char *path)
{
    g_autofree char *name = g_path_get_basename(path);
    return lossy_path(name);
}

/* Maps a key to its row, or to null where several have it. */
static json_t *rows_by_key(const Results *results, Key *key_of)
{
    json_t *by_key = json_object(), *row = NULL;
    const char *path = NULL;
    json_object_foreach (results->by_path, path, row) {
        g_autofree char *key = key_of(path);
        json_object_set_nocheck(by_key, key, json_object_get(by_key, key) ? json_null() : row);
    }
    return by_key;
}

static void match_rows(Results *results, const Results *baseline, Key *key_of)
{
    json_t *ours = rows_by_key(results, key_of), *theirs = rows_by_key(baseline, key_of), *row = NULL;
    const char *key = NULL;
    json_object_foreach (ours, key, row) {
        const json_t *before = json_object_get(theirs, key);
        bool is_lossy = key_of == lossy_path || key_of == lossy_name;
        if (json_is_object(row) && json_is_object(before) && !json_object_get(row, "baseline") &&
            !(is_lossy && json_object_get(before, "path_bytes")))
            json_object_set_new(row, "baseline",
                                json_pack("{sO sO}", "verdict", json_object_get(before, "verdict"), "seconds",
                                          json_object_get(before, "seconds")));
    }
    json_decref(ours);
    json_decref(theirs);
}

void results_compare(Results *results, const Results *baseline)
{
    static Key *const KEYS[] = {exact_path, g_path_get_basename, lossy_path, lossy_name};
    for (size_t i = 0; i < G_N_ELEMENTS(KEYS); i++)
        match_rows(results, baseline, KEYS[i]);
}
