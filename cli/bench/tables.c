#include "cli/bench/tables.h"

#include "cli/grid.h"
#include "cli/json.h"
#include "cli/report.h"

#include <math.h>
#include <string.h>

static const double MIB = 1 << 20;

static const Style OUTCOME_STYLES[OUTCOME_COUNT] = {
    [OUTCOME_RIGHT] = STYLE_GOOD,
    [OUTCOME_UNCHECKED] = STYLE_FAINT,
    [OUTCOME_UNDECIDED] = STYLE_DOUBT,
    [OUTCOME_WRONG] = STYLE_BAD,
};

/* Of the time now to the time in the baseline; 0 if there is none. */
static double ratio_of(const json_t *row)
{
    double before = json_get_number(json_object_get(row, "baseline"), "seconds");
    return before > 0 ? json_get_number(row, "seconds") / before : 0;
}

static void add_comparison(Grid *grid, const json_t *row)
{
    const json_t *before = json_object_get(row, "baseline");
    if (!before) {
        grid_add_all(grid, STYLE_FAINT, "-", "", "new", NULL);
        return;
    }
    grid_add(grid, STYLE_PLAIN, "%.1f", 1000 * json_get_number(before, "seconds"));
    grid_add(grid, STYLE_PLAIN, "%.2f", ratio_of(row));
    if (row_verdict(before) == row_verdict(row))
        grid_add_all(grid, STYLE_PLAIN, "", NULL);
    else
        grid_add(grid, STYLE_DOUBT, "was %s", verdict_name(row_verdict(before)));
}

static void add_row(Grid *grid, const json_t *row, bool has_spread)
{
    g_autofree char *path = json_get_path(row);
    grid_add_all(grid, STYLE_PLAIN, path, verdict_name(row_verdict(row)), NULL);
    grid_add_all(grid, OUTCOME_STYLES[row_outcome(row)], outcome_name(row_outcome(row)), NULL);
    grid_add(grid, STYLE_PLAIN, "%.0f", json_get_number(row, "obligations"));
    for (size_t i = 0; i < TIME_COUNT; i++)
        grid_add(grid, STYLE_PLAIN, "%.1f", 1000 * json_get_number(row, ROW_TIMES[i]));
    if (has_spread)
        grid_add(grid, STYLE_PLAIN, "%.1f", 1000 * json_get_number(row, "spread_seconds"));
    double peak = json_get_number(row, "peak_bytes");
    if (peak > 0)
        grid_add(grid, STYLE_PLAIN, "%.1f", peak / MIB);
    else
        grid_add_all(grid, STYLE_PLAIN, "-", NULL);
}

static void print_rows(const json_t *rows, bool has_baseline)
{
    bool has_spread = false;
    for (size_t i = 0; i < json_array_size(rows); i++)
        has_spread |= json_array_size(json_object_get(json_array_get(rows, i), "runs")) > 1;
    g_autofree char *alignments =
        g_strconcat("lllrrrrrr", has_spread ? "r" : "", has_baseline ? "rrl" : "", NULL);
    Grid *grid = grid_new(alignments);
    grid_add_all(grid, STYLE_BOLD, "file", "verdict", "outcome", "obligations", "parse ms", "generate ms",
                 "solve ms", has_spread ? "median ms" : "total ms", NULL);
    if (has_spread)
        grid_add_all(grid, STYLE_BOLD, "spread ms", NULL);
    grid_add_all(grid, STYLE_BOLD, "peak MiB", NULL);
    if (has_baseline)
        grid_add_all(grid, STYLE_BOLD, "baseline ms", "ratio", "", NULL);
    for (size_t i = 0; i < json_array_size(rows); i++) {
        add_row(grid, json_array_get(rows, i), has_spread);
        if (has_baseline)
            add_comparison(grid, json_array_get(rows, i));
    }
    grid_print(stdout, grid, 0);
}

static void print_comparison(const json_t *rows)
{
    size_t count = 0, changed = 0;
    double logarithms = 0;
    for (size_t i = 0; i < json_array_size(rows); i++) {
        const json_t *row = json_array_get(rows, i);
        if (ratio_of(row) > 0) {
            count++;
            logarithms += log(ratio_of(row));
            changed += row_verdict(row) != row_verdict(json_object_get(row, "baseline"));
        }
    }
    if (count == 0)
        puts("none of these files is in the baseline");
    else
        printf("against the baseline, on %zu file%s: %.2f times the time (geometric mean), %zu verdict%s "
               "changed\n",
               count, plural(count), exp(logarithms / (double)count), changed, plural(changed));
}

void print_bench_table(const Results *results, bool has_baseline)
{
    print_rows(results->rows, has_baseline);
    putchar('\n');
    size_t verdicts[VERDICT_COUNT] = {0}, outcomes[OUTCOME_COUNT] = {0}, count = 0;
    double seconds = 0;
    json_t *row = NULL;
    json_array_foreach (results->rows, count, row) {
        verdicts[row_verdict(row)]++;
        outcomes[row_outcome(row)]++;
        seconds += json_get_number(row, "seconds");
        if (json_get_text(row, "reason")) {
            g_autofree char *path = json_get_path(row);
            print_styled(stdout, OUTCOME_STYLES[row_outcome(row)], "%s: ", path);
            print_line(stdout, "%s", json_get_text(row, "reason"));
        }
    }
    printf("%zu file%s in %.2f s: ", count, plural(count), seconds);
    print_tally(verdicts);
    printf("\n%zu right, %zu wrong, %zu undecided", outcomes[OUTCOME_RIGHT], outcomes[OUTCOME_WRONG],
           outcomes[OUTCOME_UNDECIDED]);
    if (outcomes[OUTCOME_UNCHECKED] > 0)
        printf(", %zu with no `// expect:` line or expected.tsv", outcomes[OUTCOME_UNCHECKED]);
    putchar('\n');
    if (has_baseline)
        print_comparison(results->rows);
}

/* A spreadsheet would take text that starts like a formula for one, so that gets an apostrophe. */
static void print_text_cell(const char *text)
{
    g_autoptr(GString) cell = g_string_new(NULL);
    append_escaped(cell, text, strlen(text));
    char first = cell->str[strspn(cell->str, " ")];
    g_string_replace(cell, "\"", "\"\"", 0);
    printf("\"%s%s\"", first && strchr("=+-@", first) ? "'" : "", cell->str);
}

static void print_cell(const json_t *value)
{
    if (json_is_string(value))
        print_text_cell(json_string_value(value));
    else if (json_is_number(value))
        printf("%.*f", json_is_integer(value) ? 0 : 6, json_number_value(value));
}

void print_bench_csv(const Results *results, bool has_baseline)
{
    static const char *const COLUMNS[] = {
        "path",        "verdict",        "expected",         "outcome",
        "obligations", "parse_seconds",  "generate_seconds", "solve_seconds",
        "seconds",     "spread_seconds", "peak_bytes",       "reason"};
    for (size_t i = 0; i < G_N_ELEMENTS(COLUMNS); i++)
        printf("%s%s", i > 0 ? "," : "", COLUMNS[i]);
    puts(has_baseline ? ",baseline_verdict,baseline_seconds" : "");
    json_t *row = NULL;
    size_t index = 0;
    json_array_foreach (results->rows, index, row) {
        g_autofree char *path = json_get_path(row);
        print_text_cell(path);
        for (size_t i = 1; i < G_N_ELEMENTS(COLUMNS); i++) {
            putchar(',');
            print_cell(json_object_get(row, COLUMNS[i]));
        }
        if (has_baseline) {
            putchar(',');
            print_cell(json_object_get(json_object_get(row, "baseline"), "verdict"));
            putchar(',');
            print_cell(json_object_get(json_object_get(row, "baseline"), "seconds"));
        }
        putchar('\n');
    }
}
