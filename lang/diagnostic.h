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
} Code;

typedef enum { SEVERITY_ERROR, SEVERITY_WARNING } Severity;

typedef struct Diagnostic {
    Severity severity;
    Code code;
    Span span;
    const char *message;
    const char *hint;        /* or NULL */
    const struct Decl *decl; /* the declaration that it lies in, or NULL */
} Diagnostic;

const char *code_name(Code code);

#endif
