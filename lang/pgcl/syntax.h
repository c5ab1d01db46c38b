/* pGCL as it is written, before names and types are checked. */
#ifndef PURSE_LANG_PGCL_SYNTAX_H
#define PURSE_LANG_PGCL_SYNTAX_H

#include "lang/ast.h"
#include "lang/diagnostic.h"

typedef enum {
    PHRASE_BROKEN, /* stands where a syntax error was reported */
    PHRASE_NUMBER,
    PHRASE_TRUE,
    PHRASE_FALSE,
    PHRASE_INFINITY,
    PHRASE_NAME,
    PHRASE_NOT,     /* not left */
    PHRASE_IVERSON, /* [left] */
    PHRASE_LOGIC,   /* left op right, and so are the next two */
    PHRASE_COMPARISON,
    PHRASE_ARITHMETIC,
    PHRASE_CHANCE, /* left : right */
} PhraseKind;

/* An expression. */
typedef struct PgclPhrase {
    PhraseKind kind;
    Span span;
    Operator op;
    mpq_srcptr number;
    const char *name;
    struct PgclPhrase *left, *right;
} PgclPhrase;

typedef enum {
    STATEMENT_NAT, /* name [first, second]; both are NULL where it has no range */
    STATEMENT_REAL,
    STATEMENT_BOOL,
    STATEMENT_CONST, /* name := first */
    STATEMENT_SKIP,
    STATEMENT_ASSIGN,  /* name := first */
    STATEMENT_UNIFORM, /* name := unif(first, second) */
    STATEMENT_TICK,    /* tick(first) */
    STATEMENT_CHOICE,  /* {body} [first] {otherwise} */
    STATEMENT_IF,      /* if (first) {body} else {otherwise} */
    STATEMENT_WHILE,   /* while (first) {body} */
} StatementKind;

typedef struct Statement Statement;

typedef struct {
    Statement *first, *last;
} Block;

/* A statement or a declaration. */
struct Statement {
    StatementKind kind;
    Span span;
    Span head; /* the keyword `while`, the `[p]` of a choice, or the `unif(a, b)` */
    const PgclPhrase *name, *first, *second;
    Block body, otherwise;
    Statement *next;
};

typedef struct {
    Block declarations, statements;
    GPtrArray *targets; /* of PgclPhrase: each name left of a `:=` in a statement */
    size_t loop_count;
    bool lacks_declarations, lacks_statements; /* some may have been lost to a syntax error */
} Script;

/* Text to parse. It has the length of its span, and differs from it only by blanks in place of quoting. */
typedef struct {
    Span span;
    const char *text;
} Passage;

/* Each reports what is wrong and returns what it could read. Past a limit there is no script. */
const Script *pgcl_parse_script(Reporter *reporter, const Source *source);
const PgclPhrase *pgcl_parse_phrase(Reporter *reporter, Passage passage);

#endif
