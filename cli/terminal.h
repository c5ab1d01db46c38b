/* Text on its way to a terminal: colour, widths, and the escaping that keeps a user's text mere text. */
#ifndef PURSE_CLI_TERMINAL_H
#define PURSE_CLI_TERMINAL_H

#include <glib.h>
#include <stdbool.h>
#include <stdio.h>

typedef enum { COLOR_AUTO, COLOR_ALWAYS, COLOR_NEVER } ColorMode;

typedef enum { STYLE_PLAIN, STYLE_BOLD, STYLE_FAINT, STYLE_BAD, STYLE_DOUBT, STYLE_GOOD, STYLE_NOTE } Style;

/* COLOR_AUTO, the default, colours a terminal unless NO_COLOR is set or TERM is "dumb". */
void terminal_set_color(ColorMode mode);

/* Whether `stream` is a terminal on which a line can be drawn again. */
bool terminal_is_live(FILE *stream);

/* Appends `size` bytes, with control characters and stray bytes spelt out, as in \x1b. */
void append_escaped(GString *out, const char *text, size_t size);

/* The columns that `text` takes once it is escaped. */
size_t text_width(const char *text);

/* Like fprintf, but all of the result is escaped, line ends too. */
void print_styled(FILE *stream, Style style, const char *format, ...) G_GNUC_PRINTF(3, 4);

/* Likewise, plain, and then ends the line. */
void print_line(FILE *stream, const char *format, ...) G_GNUC_PRINTF(2, 3);

/* Closes a stream that was written to. Returns 0, or an errno if any of it was lost. */
int close_output(FILE *stream);

/* "" for 1, else "s". */
const char *plural(size_t count);

#endif
