/* The tokens of .phl files. Names may hold any Unicode letter, so they are read piece by piece. */
%option reentrant prefix="phl_" extra-type="struct Scan *"
%option 8bit noyywrap nounput noinput nodefault never-interactive warn

%top{
#include "lang/syntax/parser.gen.h"

typedef struct Scan {
    Span token;
    TokenSink *emit;
    void *data;
} Scan;
}

%{
#define YY_USER_ACTION yyextra->token.end += (uint32_t)yyleng;
#define SKIP() (yyextra->token.start = yyextra->token.end)
#define EMIT(kind) (yyextra->emit(kind, yyextra->token, yyextra->data), SKIP())
#define END_NAME() do { yyextra->token.end -= (uint32_t)yyleng; yyless(0); EMIT(TOKEN_NAME); BEGIN(INITIAL); } while (0)
%}

%x NAME COMMENT LINE_COMMENT

TAIL [\x80-\xBF]
WIDE [\xC2-\xDF]{TAIL}|[\xE0-\xEF]{TAIL}{2}|[\xF0-\xF4]{TAIL}{3}

%%

[ \t\n\f\v]+|"\xC2\xA0"|"\xE2\x80\xAF"     SKIP();

"//"                    BEGIN(LINE_COMMENT);
<LINE_COMMENT>{
[^\n\0]+|\0             ;
\n                      SKIP(); BEGIN(INITIAL);
}

"/*"                    BEGIN(COMMENT);
<COMMENT>{
"*/"                    SKIP(); BEGIN(INITIAL);
[^*\0]+|"*"|\0          ;
<<EOF>>                 yyextra->token.end = yyextra->token.start + 2; EMIT(TOKEN_OPEN_COMMENT); return 0;
}

[0-9]+("."[0-9]+)?([eE][+-]?[0-9]+)?       EMIT(TOKEN_NUMBER);

";;"                    EMIT(TOKEN_SEQUENCE);
"**"|"∗"                EMIT(TOKEN_STAR);
"==>"|"⟹"               EMIT(TOKEN_IMPLIES);
"<-"|"←"                EMIT(TOKEN_STORE);
"||"|"∨"                EMIT(TOKEN_OR);
"&&"|"∧"                EMIT(TOKEN_AND);
"="|"=="                EMIT('=');
"!="|"<>"|"≠"           EMIT(TOKEN_NOT_EQUAL);
"<="|"≤"                EMIT(TOKEN_AT_MOST);
">="|"≥"                EMIT(TOKEN_AT_LEAST);
"|->"|"↦"               EMIT(TOKEN_POINTS_TO);
("|->"|"↦")("*"|"∗")    EMIT(TOKEN_POINTS_TO_RUN);
"::"                    EMIT(TOKEN_CONS);
"++"                    EMIT(TOKEN_APPEND);
":="                    EMIT(TOKEN_DEFINE);
"=>"|"⇒"                EMIT(TOKEN_GIVES);
"->"|"→"                EMIT(TOKEN_ARROW);
".."                    EMIT(TOKEN_UP_TO);
"%"                     EMIT(TOKEN_MOD);
"−"                     EMIT('-');
"·"|"×"|"⋅"             EMIT('*');
"λ"                     EMIT(TOKEN_FUN);
"¬"                     EMIT(TOKEN_NAME);
[-+*/^<>!?$|,:;()\[\]{}]  EMIT(yytext[0]);

[A-Za-z_]               BEGIN(NAME);
{WIDE}                  if (is_name_character(yytext, (size_t)yyleng, true)) BEGIN(NAME); else EMIT(TOKEN_STRAY);
<NAME>{
[A-Za-z0-9_']+          ;
{WIDE}                  if (!is_name_character(yytext, (size_t)yyleng, false)) END_NAME();
.|\n                    END_NAME();
<<EOF>>                 EMIT(TOKEN_NAME); return 0;
}

.                       EMIT(TOKEN_STRAY);

%%

void scan_source(const Source *source, TokenSink *emit, void *data)
{
    Scan scan = {{source, 0, 0}, emit, data};
    yyscan_t scanner;
    if (yylex_init_extra(&scan, &scanner) != 0)
        g_error("out of memory");
    yy_scan_bytes(source->text, (int)source->size, scanner);
    yylex(scanner);
    yylex_destroy(scanner);
}
