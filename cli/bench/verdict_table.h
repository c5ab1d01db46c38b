/* The rows of an expected.tsv, as people and spreadsheets write it. */
#ifndef PURSE_CLI_BENCH_VERDICT_TABLE_H
#define PURSE_CLI_BENCH_VERDICT_TABLE_H

#include "base/arena.h"

#include <stdbool.h>

typedef struct {
    const char *file;  /* as it is written */
    const char *claim; /* in lower case; "" if the row has none */
    unsigned line;
} TableRow;

/* Whether a file may be expected to get this: a verdict, or "rejected". */
bool is_expectable(const char *word);

/* Of TableRow, in the arena. Left out are empty lines, comments, headings, and titles above the first row.
 * Any other line is a row, however it looks, so that a slip in it is not passed over. */
GArray *verdict_table_rows(Arena *arena, char *const *lines);

#endif
