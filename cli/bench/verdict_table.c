#include "cli/bench/verdict_table.h"

#include "cli/paths.h"
#include "cli/verdicts.h"

#include <string.h>

/* A line's separator is the first of these that it holds. */
static const char SEPARATORS[] = "\t;,| ";

typedef struct {
    guint file, verdict;
    bool are_named; /* by a heading */
} Columns;

bool is_expectable(const char *word)
{
    Verdict verdict = VERDICT_ERROR;
    return verdict_from_name(word, &verdict) || g_strcmp0(word, "rejected") == 0;
}

/* Without the white space around it, which may be a spreadsheet's no-break space. */
static char *trimmed(GString *cell)
{
    g_string_replace(cell, "\u00a0", " ", 0);
    return g_strstrip(g_strdup(cell->str));
}

/* As in CSV: quotation marks protect separators, and two of them stand for one. */
static GPtrArray *split_at(const char *line, char separator)
{
    GPtrArray *cells = g_ptr_array_new_with_free_func(g_free);
    g_autoptr(GString) cell = g_string_new(NULL);
    bool is_quoted = false;
    for (const char *at = line; *at; at++) {
        if (*at == '"' && !(is_quoted && at[1] == '"')) {
            is_quoted = !is_quoted;
        } else if (is_quoted || *at != separator) {
            g_string_append_c(cell, *at);
            at += *at == '"';
        } else if (separator != ' ' || cell->len > 0) {
            g_ptr_array_add(cells, trimmed(cell));
            g_string_truncate(cell, 0);
        }
    }
    g_ptr_array_add(cells, trimmed(cell));
    return cells;
}

static const char *cell_at(const GPtrArray *cells, guint column)
{
    return column < cells->len ? cells->pdata[column] : "";
}

static guint count_filled(const GPtrArray *cells)
{
    guint count = 0;
    for (guint i = 0; i < cells->len; i++)
        count += *cell_at(cells, i) != '\0';
    return count;
}

/* None for a line that holds nothing but separators. */
static GPtrArray *split_line(const char *line, char *separator)
{
    for (const char *candidate = SEPARATORS;; candidate++) {
        GPtrArray *cells = split_at(line, *separator = *candidate);
        if (count_filled(cells) == 0)
            g_ptr_array_set_size(cells, 0);
        if (count_filled(cells) != 1 || !candidate[1])
            return cells;
        g_ptr_array_unref(cells);
    }
}

static bool speaks_of_a_file(const GPtrArray *cells)
{
    for (guint i = 0; i < cells->len; i++) {
        g_autofree char *word = g_ascii_strdown(cells->pdata[i], -1);
        if (is_program_name(word) || is_expectable(word))
            return true;
    }
    return false;
}

/* False if the cells are no heading. */
static bool read_heading(const GPtrArray *cells, Columns *columns)
{
    bool is_heading = false;
    for (guint i = 0; i < cells->len; i++) {
        bool is_file = g_ascii_strcasecmp(cells->pdata[i], "file") == 0;
        if (is_file || g_ascii_strcasecmp(cells->pdata[i], "verdict") == 0) {
            *(is_file ? &columns->file : &columns->verdict) = i;
            is_heading = columns->are_named = true;
        }
    }
    return is_heading;
}

static TableRow read_row(Arena *arena, const GPtrArray *cells, char separator, Columns columns)
{
    /* Between spaces, the code of `refuted bound` is a cell of its own. */
    bool may_have_code = separator == ' ' && (!columns.are_named || columns.verdict + 2 == cells->len);
    char *claim = arena_printf(arena, "%s %s", cell_at(cells, columns.verdict),
                               may_have_code ? cell_at(cells, columns.verdict + 1) : "");
    return (TableRow){.file = arena_strdup(arena, cell_at(cells, columns.file)),
                      .claim = arena_adopt(arena, g_ascii_strdown(g_strstrip(claim), -1), g_free)};
}

GArray *verdict_table_rows(Arena *arena, char *const *lines)
{
    GArray *rows =
        arena_adopt(arena, g_array_new(FALSE, FALSE, sizeof(TableRow)), (GDestroyNotify)g_array_unref);
    Columns columns = {.file = 0, .verdict = 1};
    for (unsigned number = 1; lines[number - 1]; number++) {
        char separator = '\0';
        g_autoptr(GPtrArray) cells = split_line(lines[number - 1], &separator);
        const char *first = cell_at(cells, 0);
        if (cells->len == 0 || *first == '#' || g_str_has_prefix(first, "//"))
            continue;
        if (!speaks_of_a_file(cells) && (read_heading(cells, &columns) || rows->len == 0))
            continue;
        TableRow row = read_row(arena, cells, separator, columns);
        row.line = number;
        g_array_append_val(rows, row);
    }
    return rows;
}
