/* Text in aligned columns. */
#ifndef PURSE_CLI_GRID_H
#define PURSE_CLI_GRID_H

#include "cli/terminal.h"

typedef struct Grid Grid;

/* `alignments` has an 'l' or an 'r' for each column. */
Grid *grid_new(const char *alignments);

/* Fills the next cell, row by row. */
void grid_add(Grid *grid, Style style, const char *format, ...) G_GNUC_PRINTF(3, 4);

/* Fills the next cells with the texts, which end with NULL. */
void grid_add_all(Grid *grid, Style style, ...) G_GNUC_NULL_TERMINATED;

/* Prints the grid, and frees it. */
void grid_print(FILE *stream, Grid *grid, int indent);

#endif
