/* Text in aligned columns. */
#ifndef PURSE_CLI_TABLE_H
#define PURSE_CLI_TABLE_H

#include "cli/terminal.h"

typedef struct Table Table;

/* `alignments` has an 'l' or an 'r' for each column. */
Table *table_new(const char *alignments);

/* Fills the next cell, row by row. */
void table_add(Table *table, Style style, const char *format, ...) G_GNUC_PRINTF(3, 4);

/* Fills the next cells with the texts, which end with NULL. */
void table_add_all(Table *table, Style style, ...) G_GNUC_NULL_TERMINATED;

/* Prints the table on standard output, and frees it. */
void table_print(Table *table, int indent);

#endif
