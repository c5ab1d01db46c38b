/* Messages that point into a source, as text with a caret and as JSON. */
#ifndef PURSE_CLI_LOCATED_H
#define PURSE_CLI_LOCATED_H

#include "cli/terminal.h"
#include "verify/result.h"

#include <jansson.h>

/* `file:line:column: severity: message [code]`, the line with a caret, and the hint.
 * `path` stands in where the span points nowhere. */
void print_located(FILE *stream, const char *path, Located located);

/* Sets "source" if the span lies in another source than `path`. */
void json_set_source(json_t *object, const char *path, Span span);

/* With severity, code, message, line, column, end_line, end_column, and perhaps source and hint.
 * A span that points nowhere is at 1:1. */
json_t *located_to_json(const char *path, Located located);

/* All of `program->diagnostics`. */
void print_diagnostics(FILE *stream, const Program *program);
json_t *diagnostics_to_json(const Program *program);

#endif
