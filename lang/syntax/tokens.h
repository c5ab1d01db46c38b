/* A source as a list of tokens, with the rules that depend on a token's neighbours applied. */
#ifndef PURSE_LANG_SYNTAX_TOKENS_H
#define PURSE_LANG_SYNTAX_TOKENS_H

#include "lang/source.h"

#include <stdbool.h>

typedef struct {
    Span span;
    unsigned column; /* as it looks on a screen, with a tab stop at every eighth */
    bool starts_line;
} TokenPlace;

typedef struct {
    int kind; /* one of the grammar's TOKEN_ constants */
    TokenPlace place;
    const char *name; /* of a name or a keyword */
} Token;

typedef struct {
    Token *items;
    size_t count;
} Tokens;

/* The tokens live in `scratch`, and their names in `arena`. Nothing is reported: what is no token becomes
 * TOKEN_STRAY or TOKEN_OPEN_COMMENT. */
Tokens tokenize(Arena *arena, Arena *scratch, const Source *source);

/* Whether a `;;` before a token of that kind is ignored. */
bool ends_a_sequence(int kind);

/* Whether a declaration starts at token number `at`. */
bool starts_declaration(Tokens tokens, size_t at);

/* Implemented by flex: calls `emit` for each token. A keyword comes as TOKEN_NAME. */
typedef void TokenSink(int kind, Span span, void *data);
void scan_source(const Source *source, TokenSink *emit, void *data);

/* Whether the `size` bytes at `text` are one character that may start a name, or else continue one. */
bool is_name_character(const char *text, size_t size, bool is_first);

#endif
