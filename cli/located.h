/* Messages that point into a source, as text with a caret and as JSON. */
#ifndef PURSE_CLI_LOCATED_H
#define PURSE_CLI_LOCATED_H

#include "cli/terminal.h"
#include "lang/program.h"

#include <jansson.h>

typedef struct {
    const char *severity; /* "error", "warning", "unknown" or "note" */
    const char *code;     /* a code_name(), or why something is unknown */
    Span span;
    const char *message;
    const char *hint; /* or NULL */
} Located;

Located located_diagnostic(const Diagnostic *diagnostic);

/* `file:line:column: severity: message [code]`, the line with a caret, and the hint.
 * `path` stands in where the span points nowhere. */
void print_located(FILE *stream, const char *path, Located located);

/* With severity, code, message, line, column, end_line, end_column, and hint if there is one.
 * A span that points nowhere is at 1:1. One in another source than `path` names it as "source". */
json_t *located_to_json(const char *path, Located located);

/* All of `program->diagnostics`. */
void print_diagnostics(FILE *stream, const Program *program);
json_t *diagnostics_to_json(const Program *program);

#endif
