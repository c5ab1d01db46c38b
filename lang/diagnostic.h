/* Located messages. The names of the codes are part of the command line's interface. */
#ifndef PURSE_LANG_DIAGNOSTIC_H
#define PURSE_LANG_DIAGNOSTIC_H

#include "lang/source.h"

#include <stdbool.h>

typedef enum {
    CODE_BOUND,
    CODE_POSTCONDITION,
    CODE_INVARIANT,
    CODE_PRECONDITION,
    CODE_ASSERTION,
    CODE_MEMORY,
    CODE_SAMPLE,
    CODE_TICK,
    CODE_ARITHMETIC,
    CODE_NEGATIVE_POTENTIAL,
    CODE_TERMINATION,
    CODE_VACUOUS,
    CODE_CONTRACT,
    CODE_SYNTAX,
    CODE_MISLEADING_INDENTATION,
    CODE_NAME,
    CODE_TYPE,
    CODE_ENCODING,
    CODE_LIMIT,
    CODE_IO,
    CODE_AUDIT,
    CODE_OUT_OF_MEMORY,
    CODE_CRASH,
} Code;

typedef enum { SEVERITY_ERROR, SEVERITY_WARNING } Severity;

typedef struct Diagnostic {
    Severity severity;
    Code code;
    Span span;
    const char *message;
    const char *hint;        /* or NULL */
    const struct Decl *decl; /* the declaration that it lies in, or NULL */
    bool blocks_proofs_only; /* an error that does not stop the program from being run */
} Diagnostic;

const char *code_name(Code code);

/* Where a pass sends its messages. */
typedef struct {
    Arena *arena;
    GPtrArray *diagnostics;  /* of Diagnostic */
    const struct Decl *decl; /* what new messages are said to lie in, or NULL */
    size_t error_count;
} Reporter;

/* Each returns the new diagnostic, so that the caller can add a hint. */
Diagnostic *report_error(Reporter *reporter, Code code, Span span, const char *format, ...)
    G_GNUC_PRINTF(4, 5);
Diagnostic *report_warning(Reporter *reporter, Code code, Span span, const char *format, ...)
    G_GNUC_PRINTF(4, 5);

/* Reports the character at the start of `span`, with which no token starts. */
void report_stray_character(Reporter *reporter, Span span);

/* Sorts by source and offset, as span_compare does; those at one place keep their order. */
void diagnostics_sort(GPtrArray *diagnostics);

#endif
