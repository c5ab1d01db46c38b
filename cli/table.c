#include "cli/table.h"

#include <string.h>

/* A cell that is wider than this pushes the rest of its row aside, and leaves the other rows alone. */
enum { WIDEST_COLUMN = 72, GAP = 2 };

typedef struct {
    char *text;
    size_t width;
    Style style;
} Cell;

struct Table {
    const char *alignments;
    size_t columns;
    size_t *widths;
    GArray *cells;
};

Table *table_new(const char *alignments)
{
    Table *table = g_new(Table, 1);
    size_t columns = strlen(alignments);
    *table = (Table){alignments, columns, g_new0(size_t, columns), g_array_new(FALSE, FALSE, sizeof(Cell))};
    return table;
}

void table_add(Table *table, Style style, const char *format, ...)
{
    va_list values;
    va_start(values, format);
    Cell cell = {.text = g_strdup_vprintf(format, values), .style = style};
    va_end(values);
    cell.width = text_width(cell.text);
    size_t *width = &table->widths[table->cells->len % table->columns];
    if (cell.width <= WIDEST_COLUMN)
        *width = MAX(*width, cell.width);
    g_array_append_val(table->cells, cell);
}

void table_add_all(Table *table, Style style, ...)
{
    va_list texts;
    va_start(texts, style);
    for (const char *text = NULL; (text = va_arg(texts, const char *));)
        table_add(table, style, "%s", text);
    va_end(texts);
}

void table_print(Table *table, int indent)
{
    int owed = indent; /* spaces wait until text follows them */
    for (guint i = 0; i < table->cells->len; i++) {
        Cell cell = g_array_index(table->cells, Cell, i);
        size_t column = i % table->columns;
        int padding = (int)(MAX(table->widths[column], cell.width) - cell.width);
        int before = table->alignments[column] == 'r' ? padding : 0;
        owed += before;
        if (cell.width > 0) {
            printf("%*s", owed, "");
            print_styled(stdout, cell.style, "%s", cell.text);
            owed = 0;
        }
        owed += padding - before + GAP;
        if (column + 1 == table->columns) {
            putchar('\n');
            owed = indent;
        }
        g_free(cell.text);
    }
    g_array_unref(table->cells);
    g_free(table->widths);
    g_free(table);
}
