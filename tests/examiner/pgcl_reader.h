/* Reads generated pGCL for the oracle. It shares nothing with lang/pgcl/, and takes only well-formed text. */
#ifndef PURSE_TESTS_EXAMINER_PGCL_READER_H
#define PURSE_TESTS_EXAMINER_PGCL_READER_H

#include "base/arena.h"

#include <glib.h>
#include <stdbool.h>

enum { MOST_PGCL_VARIABLES = 8 };

/* An expression or a statement. A constant is replaced by its definition. */
typedef const struct OracleSyntax {
    const char *head; /* the operator or keyword; or "number", "variable", "[", "choice" or ";" */
    const struct OracleSyntax *parts[3];
    mpq_srcptr number; /* true is 1, and false is 0 */
    size_t variable;   /* of "variable", ":=" and "unif" */
} OracleSyntax;

typedef struct {
    const char *name;
    bool is_bool;
    OracleSyntax *least, *most; /* NULL without a range, and for infinity */
} Declaration;

typedef struct {
    Declaration variables[MOST_PGCL_VARIABLES];
    size_t variable_count;
    OracleSyntax *statements, *post;
} PgclProgram;

/* Each statement ends in a semicolon, and a constant is declared before it is used. */
PgclProgram pgcl_program_read(Arena *arena, const char *text, const char *post);

bool has_head(OracleSyntax *syntax, const char *head);

#endif
