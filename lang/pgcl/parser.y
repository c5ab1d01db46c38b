/* The grammar of pGCL. It resumes after an error at the next statement, or at the end of a bracket. */
%require "3.6"
%define api.prefix {pgcl_}
%define api.token.prefix {PGCL_}
%define api.pure full
%define api.location.type {Span}
%define parse.error custom
%define parse.lac full
%locations
%param {PgclReader *reader}
%expect 0

%code requires {
#include "lang/pgcl/reader.h"
}

%code provides {
int pgcl_lex(PGCL_STYPE *value, Span *span, PgclReader *reader);
}

%code {
#define YYMAXDEPTH (4 * SOURCE_SIZE_LIMIT)
#define YYLLOC_DEFAULT(span, parts, count) \
    ((span) = (count) ? span_join(YYRHSLOC(parts, 1), YYRHSLOC(parts, count)) : YYRHSLOC(parts, 0))

#define PHRASE(sort, place, ...) reader_phrase(reader, (PgclPhrase){.kind = PHRASE_##sort, .span = (place), __VA_ARGS__})
#define BINARY(sort, op, left, right) reader_binary(reader, PHRASE_##sort, OP_##op, (left), (right))
#define STATEMENT(sort, place, ...) \
    reader_statement(reader, (Statement){.kind = STATEMENT_##sort, .span = (place), __VA_ARGS__})
#define DECLARE(sort, place, ...) reader_declare(reader, (Statement){.kind = (sort), .span = (place), __VA_ARGS__})

static void pgcl_error(const Span *span, PgclReader *reader, const char *message);
}

%union {
    PgclPhrase *phrase;
    Statement *statement;
    Block block;
    StatementKind kind;
}

%token END 0 START_SCRIPT START_PHRASE STRAY
%token <phrase> NAME "a name" NUMBER "a number"
%token NAT "`nat`" REAL "`real`" BOOL "`bool`" CONST "`const`" SKIP "`skip`" TICK "`tick`" UNIF "`unif`"
%token IF "`if`" ELSE "`else`" WHILE "`while`" TRUE "`true`" FALSE "`false`" INFINITY "`∞`"
%token ASSIGN "`:=`" COMMA "`,`" OPEN_ROUND "`(`" CLOSE_ROUND "`)`" OPEN_SQUARE "`[`" CLOSE_SQUARE "`]`"
%token OPEN_CURLY "`{`" CLOSE_CURLY "`}`"

%left OR
%left AND
%left EQUAL NOT_EQUAL LESS AT_MOST GREATER AT_LEAST
%left PLUS MINUS
%left TIMES MODULO
%left COLON
%left DIVIDE
%precedence NOT

%type <phrase> expression guard probability broken
%type <statement> statement conditional
%type <block> items block otherwise
%type <kind> number_type

%%

start
    : START_SCRIPT script
    | START_PHRASE expression { reader->phrase = $2; }
    ;

script: items { reader->script->statements = $1; } ;

items
    : %empty            { $$ = (Block){0}; }
    | items statement   { $$ = block_append($1, $2); }
    | items declaration
    | items error
    ;

broken: error { $$ = PHRASE(BROKEN, @$); } ;

number_type
    : NAT  { $$ = STATEMENT_NAT; }
    | REAL { $$ = STATEMENT_REAL; }
    ;

declaration
    : number_type NAME { DECLARE($1, @$, .name = $2); }
    | number_type NAME OPEN_SQUARE expression COMMA expression CLOSE_SQUARE
        { DECLARE($1, @$, .name = $2, .first = $4, .second = $6); }
    | number_type NAME OPEN_SQUARE error CLOSE_SQUARE { DECLARE($1, @$, .name = $2); }
    | BOOL NAME                          { DECLARE(STATEMENT_BOOL, @$, .name = $2); }
    | CONST NAME ASSIGN expression       { DECLARE(STATEMENT_CONST, @$, .name = $2, .first = $4); }
    | CONST NAME broken                  { DECLARE(STATEMENT_CONST, @$, .name = $2, .first = $3); }
    ;

statement
    : SKIP                   { $$ = STATEMENT(SKIP, @$); }
    | NAME ASSIGN expression { $$ = STATEMENT(ASSIGN, @$, .name = $1, .first = $3); }
    | NAME ASSIGN UNIF OPEN_ROUND expression COMMA expression CLOSE_ROUND
        { $$ = STATEMENT(UNIFORM, @$, .head = span_join(@3, @8), .name = $1, .first = $5, .second = $7); }
    | TICK OPEN_ROUND expression CLOSE_ROUND { $$ = STATEMENT(TICK, @$, .first = $3); }
    | block probability block { $$ = STATEMENT(CHOICE, @$, .head = @2, .first = $2, .body = $1, .otherwise = $3); }
    | WHILE guard block       { $$ = STATEMENT(WHILE, @$, .head = @1, .first = $2, .body = $3); }
    | conditional
    ;

conditional: IF guard block otherwise { $$ = STATEMENT(IF, @$, .first = $2, .body = $3, .otherwise = $4); } ;

otherwise
    : block
    | ELSE block       { $$ = $2; }
    | ELSE conditional { $$ = (Block){$2, $2}; }
    ;

block: OPEN_CURLY items CLOSE_CURLY { $$ = $2; } ;

guard
    : OPEN_ROUND expression CLOSE_ROUND { $$ = $2; }
    | broken
    ;

probability
    : OPEN_SQUARE expression CLOSE_SQUARE { $$ = $2; }
    | OPEN_SQUARE broken CLOSE_SQUARE     { $$ = $2; }
    ;

expression
    : NAME
    | NUMBER
    | TRUE                                { $$ = PHRASE(TRUE, @$); }
    | FALSE                               { $$ = PHRASE(FALSE, @$); }
    | INFINITY                            { $$ = PHRASE(INFINITY, @$); }
    | OPEN_ROUND expression CLOSE_ROUND   { $$ = $2; $$->span = @$; }
    | OPEN_SQUARE expression CLOSE_SQUARE { $$ = PHRASE(IVERSON, @$, .left = $2); }
    | NOT expression                      { $$ = PHRASE(NOT, @$, .left = $2); }
    | expression OR expression            { $$ = BINARY(LOGIC, OR, $1, $3); }
    | expression AND expression           { $$ = BINARY(LOGIC, AND, $1, $3); }
    | expression EQUAL expression         { $$ = BINARY(COMPARISON, EQUAL, $1, $3); }
    | expression NOT_EQUAL expression     { $$ = BINARY(COMPARISON, NOT_EQUAL, $1, $3); }
    | expression LESS expression          { $$ = BINARY(COMPARISON, LESS, $1, $3); }
    | expression AT_MOST expression       { $$ = BINARY(COMPARISON, AT_MOST, $1, $3); }
    | expression GREATER expression       { $$ = BINARY(COMPARISON, GREATER, $1, $3); }
    | expression AT_LEAST expression      { $$ = BINARY(COMPARISON, AT_LEAST, $1, $3); }
    | expression PLUS expression          { $$ = BINARY(ARITHMETIC, ADD, $1, $3); }
    | expression MINUS expression         { $$ = BINARY(ARITHMETIC, SUBTRACT, $1, $3); }
    | expression TIMES expression         { $$ = BINARY(ARITHMETIC, MULTIPLY, $1, $3); }
    | expression MODULO expression        { $$ = BINARY(ARITHMETIC, MOD, $1, $3); }
    | expression DIVIDE expression        { $$ = BINARY(ARITHMETIC, DIVIDE, $1, $3); }
    | expression COLON expression         { $$ = BINARY(CHANCE, MULTIPLY, $1, $3); }
    ;

%%

/* Bison calls this only when its stack is full. */
static void pgcl_error(const Span *span, PgclReader *reader, const char *message)
{
    report_error(reader->reporter, CODE_LIMIT, *span, "%s", message);
    reader->is_past_limit = true;
}

/* Names what may stand here: a kind of phrase, or the few tokens that are not operators. */
static const char *describe_expected(const yypcontext_t *context, Arena *arena)
{
    yysymbol_kind_t expected[YYNTOKENS];
    const int count = yypcontext_expected_tokens(context, expected, YYNTOKENS);
    const char *text = NULL;
    for (int i = 0; i < count; i++) {
        if (expected[i] == YYSYMBOL_SKIP)
            return "a statement";
        if (expected[i] == YYSYMBOL_NUMBER)
            return "an expression";
        const char *name = yysymbol_name(expected[i]);
        if (expected[i] == YYSYMBOL_NAME || name[0] == '`')
            text = text ? arena_printf(arena, "%s or %s", text, name) : name;
    }
    return text ? text : "an operator";
}

static int yyreport_syntax_error(const yypcontext_t *context, PgclReader *reader)
{
    reader_report_unexpected(reader, describe_expected(context, reader->reporter->arena));
    return 0;
}
