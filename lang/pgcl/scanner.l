/* The tokens of pGCL. Semicolons are white space. */
%option reentrant bison-bridge prefix="pgcl_yy" extra-type="PgclReader *"
%option 8bit never-interactive nodefault noyywrap noinput nounput warn

%{
#include "lang/number.h"
#include "lang/pgcl/parser.h"

#define YYSTYPE PGCL_STYPE
#define YY_DECL static int scan(YYSTYPE *yylval_param, yyscan_t yyscanner)
#define YY_USER_ACTION \
    yyextra->token.start = yyextra->token.end; \
    yyextra->token.end += (uint32_t)yyleng;
#define OPEN(token) return reader_open_bracket(yyextra) ? (token) : PGCL_END
#define CLOSE(token) reader_close_bracket(yyextra); return (token)
%}

%x COMMENT

/* Outside the blocks of symbols, any character may be part of a name; reader_check_name has the last word. */
TAIL    [\x80-\xBF]
WIDE    \xC2[\xAA\xB5\xBA]|\xC3[\x80-\x96\x98-\xB6\xB8-\xBF]|[\xC4-\xDF]{TAIL}|\xE2[\x84\x85]{TAIL}|[\xE0\xE1\xE3-\xEF]{TAIL}{2}|[\xF0-\xF4]{TAIL}{3}
LETTER  [A-Za-z_]|{WIDE}
NUMERAL ([0-9]+("."[0-9]*)?|"."[0-9]+)([eE][-+]?[0-9]+)?

%%

[ \t\n\f\v;]+|\xC2\xA0
"#"|"//"            BEGIN(COMMENT);
<COMMENT>[^\n\0]+|\0
<COMMENT>\n         BEGIN(INITIAL);

"nat"               return PGCL_NAT;
"real"              return PGCL_REAL;
"bool"              return PGCL_BOOL;
"const"             return PGCL_CONST;
"skip"              return PGCL_SKIP;
"tick"              return PGCL_TICK;
"unif"              return PGCL_UNIF;
"if"                return PGCL_IF;
"else"              return PGCL_ELSE;
"while"             return PGCL_WHILE;
"true"              return PGCL_TRUE;
"false"             return PGCL_FALSE;
"not"|"¬"           return PGCL_NOT;
"\\infty"|"∞"       return PGCL_INFINITY;

":="                return PGCL_ASSIGN;
"||"|"∨"            return PGCL_OR;
"&"|"&&"|"∧"        return PGCL_AND;
"="|"=="            return PGCL_EQUAL;
"!="|"≠"            return PGCL_NOT_EQUAL;
"<"                 return PGCL_LESS;
"<="|"≤"            return PGCL_AT_MOST;
">"                 return PGCL_GREATER;
">="|"≥"            return PGCL_AT_LEAST;
"+"                 return PGCL_PLUS;
"-"|"−"             return PGCL_MINUS;
"*"|"·"|"×"         return PGCL_TIMES;
"/"                 return PGCL_DIVIDE;
"%"                 return PGCL_MODULO;
":"                 return PGCL_COLON;
","                 return PGCL_COMMA;
"("                 OPEN(PGCL_OPEN_ROUND);
"["                 OPEN(PGCL_OPEN_SQUARE);
"{"                 OPEN(PGCL_OPEN_CURLY);
")"                 CLOSE(PGCL_CLOSE_ROUND);
"]"                 CLOSE(PGCL_CLOSE_SQUARE);
"}"                 CLOSE(PGCL_CLOSE_CURLY);

{NUMERAL} {
    mpq_srcptr number = read_numeral(yyextra->reporter, yyextra->token);
    yylval->phrase = reader_phrase(yyextra, (PgclPhrase){.kind = PHRASE_NUMBER, .span = yyextra->token, .number = number});
    return PGCL_NUMBER;
}

{LETTER}({LETTER}|[0-9])* {
    if (!reader_check_name(yyextra))
        return PGCL_STRAY;
    yylval->phrase = reader_name(yyextra);
    return PGCL_NAME;
}

[\x80-\xFF]{TAIL}*|. {
    report_stray_character(yyextra->reporter, yyextra->token);
    return PGCL_STRAY;
}

%%

int pgcl_lex(PGCL_STYPE *value, Span *span, PgclReader *reader)
{
    int token = reader->first_token;
    reader->first_token = 0;
    if (!token && !reader->is_past_limit)
        token = scan(value, reader->scanner);
    reader->follows_stray = token == PGCL_STRAY;
    reader->has_control |= token == PGCL_WHILE || token == PGCL_IF || token == PGCL_OPEN_CURLY;
    reader->previous = reader->last;
    /* The end stands straight after the last token, where the missing text belongs. */
    reader->last = token ? reader->token : (Span){reader->last.source, reader->last.end, reader->last.end};
    *span = reader->last;
    return token;
}

void pgcl_run_parser(PgclReader *reader, Passage passage)
{
    reader->token = reader->last = (Span){passage.span.source, passage.span.start, passage.span.start};
    if (yylex_init_extra(reader, &reader->scanner))
        g_error("out of memory");
    yy_scan_bytes(passage.text, (int)(passage.span.end - passage.span.start), reader->scanner);
    pgcl_parse(reader);
    yylex_destroy(reader->scanner);
}
