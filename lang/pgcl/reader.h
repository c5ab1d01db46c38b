/* What the scanner and the grammar share, and the work that their actions leave to C. */
#ifndef PURSE_LANG_PGCL_READER_H
#define PURSE_LANG_PGCL_READER_H

#include "lang/pgcl/syntax.h"

typedef struct {
    Reporter *reporter;
    void *scanner;
    int first_token;     /* tells the grammar what to read; 0 once it is handed over */
    Span token;          /* the text that was last scanned, white space too */
    Span last, previous; /* the last two tokens */
    Span open_brackets[NESTING_LIMIT];
    size_t depth;
    bool is_past_limit;
    bool follows_stray; /* the last token stands for a character that is reported already */
    bool has_statement; /* one has been read to its end */
    bool has_control;   /* a `while`, an `if` or a block has begun */
    Script *script;
    const PgclPhrase *phrase;
} PgclReader;

/* Defined with the scanner. */
void pgcl_run_parser(PgclReader *reader, Passage passage);

/* False, and reported, past the limit on nesting. */
bool reader_open_bracket(PgclReader *reader);
void reader_close_bracket(PgclReader *reader);

/* False, and reported, if the token holds a character that no name may. */
bool reader_check_name(PgclReader *reader);

/* Reports the last token; `expected` says what could have stood there. */
void reader_report_unexpected(PgclReader *reader, const char *expected);

PgclPhrase *reader_phrase(PgclReader *reader, PgclPhrase phrase);
PgclPhrase *reader_binary(PgclReader *reader, PhraseKind kind, Operator op, PgclPhrase *left,
                          PgclPhrase *right);
PgclPhrase *reader_name(PgclReader *reader);
Statement *reader_statement(PgclReader *reader, Statement statement);
void reader_declare(PgclReader *reader, Statement declaration);

Block block_append(Block block, Statement *statement);

#endif
