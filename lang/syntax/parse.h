/* What the grammar's actions share with the code that drives them. */
#ifndef PURSE_LANG_SYNTAX_PARSE_H
#define PURSE_LANG_SYNTAX_PARSE_H

#include "lang/syntax/syntax.h"

/* The parse of one declaration, or of one expression. */
typedef struct {
    Reporter *reporter;
    Arena *scratch;
    Tokens tokens;
    size_t next;     /* the token to read next; one past the last once the end has been read */
    int start;       /* a token that comes before the others and says what to parse */
    bool is_cut_off; /* by a comment that is never closed */
    int repair;      /* the kind of token that the latest error probably meant, or 0 */
    DeclSyntax *decl;
    const Syntax *expression;
} DeclParser;

/* Whether the grammar could go on with a token of that kind. */
typedef bool Expects(int kind, const void *context);

/* Reports the token that was read last. */
void report_syntax_error(DeclParser *parser, Expects *expects, const void *context);

/* Reports each statement that is part of a branch but is laid out as if it followed the `if`. */
void check_indentation(Reporter *reporter, const Syntax *syntax);

#endif
