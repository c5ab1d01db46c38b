/* The results of a suite. They are kept as the "files" of the JSON report, a row a file, so that those just
 * measured and those read from earlier reports are alike. docs/bench.md describes the format. */
#ifndef PURSE_CLI_BENCH_RESULTS_H
#define PURSE_CLI_BENCH_RESULTS_H

#include "cli/bench/expectation.h"

#include <jansson.h>

typedef struct {
    json_t *rows;    /* in the order in which their paths first came */
    json_t *by_path; /* the same rows, by their exact paths, which need not be UTF-8 */
} Results;

/* The members of a run, and of a summarized row, that are times. The last is the whole. */
enum { TIME_COUNT = 4 };
extern const char *const ROW_TIMES[TIME_COUNT];

Results results_new(void);
void results_clear(Results *results);
G_DEFINE_AUTO_CLEANUP_CLEAR_FUNC(Results, results_clear)

/* Both pool the runs of one path in one row, which has the worst of their outcomes. */
void results_add(Results *results, const FileResult *file, const ExpectedVerdict *expectation);

/* Reads the reports that follow one another in a file; "-" is standard input. Returns NULL, or what is
 * wrong; free it. */
char *results_read(Results *results, const char *path);

/* Puts the rows in the order of their paths. */
void results_sort(Results *results);

/* Computes each row's medians, spread and peak from its runs. */
void results_summarize(Results *results);

/* Gives each row a "baseline", where the same path, or else just one file of the same name, has one. */
void results_compare(Results *results, const Results *baseline);

const char *outcome_name(BenchOutcome outcome);
BenchOutcome row_outcome(const json_t *row);
Verdict row_verdict(const json_t *row);

/* For qsort and g_array_sort. */
int compare_doubles(const void *one, const void *other);

#endif
