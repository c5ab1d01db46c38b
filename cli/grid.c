#include "cli/grid.h"

#include <string.h>

/* A cell that is wider than this pushes the rest of its row aside, and leaves the other rows alone. */
enum { WIDEST_COLUMN = 72, GAP = 2 };

typedef struct {
    char *text;
    size_t width;
    Style style;
} Cell;

struct Grid {
    const char *alignments;
    size_t columns;
    size_t *widths;
    GArray *cells;
};

Grid *grid_new(const char *alignments)
{
    Grid *grid = g_new(Grid, 1);
    size_t columns = strlen(alignments);
    *grid = (Grid){alignments, columns, g_new0(size_t, columns), g_array_new(FALSE, FALSE, sizeof(Cell))};
    return grid;
}

void grid_add(Grid *grid, Style style, const char *format, ...)
{
    va_list values;
    va_start(values, format);
    Cell cell = {.text = g_strdup_vprintf(format, values), .style = style};
    va_end(values);
    cell.width = text_width(cell.text);
    size_t *width = &grid->widths[grid->cells->len % grid->columns];
    if (cell.width <= WIDEST_COLUMN)
        *width = MAX(*width, cell.width);
    g_array_append_val(grid->cells, cell);
}

void grid_add_all(Grid *grid, Style style, ...)
{
    va_list texts;
    va_start(texts, style);
    for (const char *text = NULL; (text = va_arg(texts, const char *));)
        grid_add(grid, style, "%s", text);
    va_end(texts);
}

void grid_print(FILE *stream, Grid *grid, int indent)
{
    int owed = indent; /* spaces wait until text follows them */
    for (guint i = 0; i < grid->cells->len; i++) {
        Cell cell = g_array_index(grid->cells, Cell, i);
        size_t column = i % grid->columns;
        int padding = (int)(MAX(grid->widths[column], cell.width) - cell.width);
        int before = grid->alignments[column] == 'r' ? padding : 0;
        owed += before;
        if (cell.width > 0) {
            fprintf(stream, "%*s", owed, "");
            print_styled(stream, cell.style, "%s", cell.text);
            owed = 0;
        }
        owed += padding - before + GAP;
        if (column + 1 == grid->columns) {
            fputc('\n', stream);
            owed = indent;
        }
        g_free(cell.text);
    }
    g_array_unref(grid->cells);
    g_free(grid->widths);
    g_free(grid);
}
