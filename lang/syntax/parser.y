/* The grammar of .phl files. One kind of expression serves programs, terms and assertions. */
%require "3.6"
%define api.pure full
%define api.prefix {phl_grammar_}
%define api.value.type union
%define api.location.type {TokenPlace}
%define parse.error custom
%define parse.lac full
%locations
%expect 0
%param {DeclParser *parser}

%code requires {
#include "lang/syntax/parse.h"
}

%code {
/* A chain is as deep as it is long, and only the size of the file limits that. */
#define YYMAXDEPTH (4 * SOURCE_SIZE_LIMIT)

#define YYLLOC_DEFAULT(whole, parts, count)                  \
    do {                                                     \
        (whole) = YYRHSLOC(parts, (count) ? 1 : 0);          \
        (whole).span.end = YYRHSLOC(parts, count).span.end;  \
    } while (0)

#define NEW(Type, ...) ((Type *)arena_copy(parser->scratch, &(Type){__VA_ARGS__}, sizeof(Type)))
#define NODE(kind_, place_, ...) NEW(Syntax, .kind = SYNTAX_##kind_, .place = place_, __VA_ARGS__)
#define LEAF(kind_, place_) NEW(Syntax, .kind = SYNTAX_##kind_, .place = place_)
#define OPERATOR(op_, place, operands) NODE(OPERATOR, place, .op = OP_##op_, .first = operands)
#define FORM(kind_, place, ...) NEW(Form, .kind = FORM_##kind_, .span = (place).span, __VA_ARGS__)
#define JOINED(kind_, place, a, b) NEW(TypeSyntax, .span = (place).span, .kind = kind_, .first = a, .second = b)

static int yylex(YYSTYPE *value, TokenPlace *place, DeclParser *parser);
static void yyerror(const TokenPlace *place, DeclParser *parser, const char *message);

static Syntax *two(Syntax *first, Syntax *rest)
{
    first->next = rest;
    return first;
}

static Syntax *three(Syntax *first, Syntax *second, Syntax *third)
{
    return two(first, two(second, third));
}

static Syntax *bracket(Syntax *inner, TokenPlace place)
{
    inner->is_bracketed = true;
    inner->place = (TokenPlace){inner->place.span, place.column, place.starts_line};
    return inner;
}

static Syntax *statements(Syntax *syntax)
{
    return syntax->kind == SYNTAX_SEQUENCE && !syntax->is_bracketed ? syntax->first : syntax;
}

static Syntax *applied(DeclParser *parser, Syntax *atoms, TokenPlace place)
{
    return atoms->next ? NODE(APPLY, place, .first = atoms) : atoms;
}
}

%token TOKEN_EOF 0
%token TOKEN_START_DECLARATION TOKEN_START_EXPRESSION TOKEN_STRAY TOKEN_OPEN_COMMENT
%token <const char *> TOKEN_NAME
%token TOKEN_NUMBER TOKEN_INDEX ';'
%token TOKEN_DEF "def" TOKEN_LOGIC "logic" TOKEN_PRED "pred" TOKEN_LEMMA "lemma" TOKEN_TYPE "type"
%token TOKEN_COSTS "costs" TOKEN_IMPORT "import" TOKEN_REQUIRES "requires" TOKEN_ENSURES "ensures"
%token TOKEN_INVARIANT "invariant" TOKEN_DECREASES "decreases" TOKEN_LET "let" TOKEN_IN "in" TOKEN_IF "if"
%token TOKEN_THEN "then" TOKEN_ELSE "else" TOKEN_FUN "fun" TOKEN_REC "rec" TOKEN_MATCH "match"
%token TOKEN_WITH "with" TOKEN_END "end" TOKEN_WHILE "while" TOKEN_FOR "for" TOKEN_DO "do" TOKEN_DONE "done"
%token TOKEN_OF "of" TOKEN_GHOST "ghost" TOKEN_DIV "div" TOKEN_MOD "mod" TOKEN_TRUE "true" TOKEN_FALSE "false"
%token TOKEN_SEQUENCE ";;" TOKEN_STAR "**" TOKEN_IMPLIES "==>" TOKEN_STORE "<-" TOKEN_OR "||" TOKEN_AND "&&"
%token TOKEN_NOT_EQUAL "!=" TOKEN_AT_MOST "<=" TOKEN_AT_LEAST ">=" TOKEN_POINTS_TO "|->"
%token TOKEN_POINTS_TO_RUN "|->*" TOKEN_CONS "::" TOKEN_APPEND "++" TOKEN_DEFINE ":=" TOKEN_GIVES "=>"
%token TOKEN_ARROW "->" TOKEN_UP_TO ".."

%type <Syntax *> expr atom atoms indexed primary exprs range ranges arms arm
%type <Form *> pattern patterns simple_pattern parameters some_parameters
%type <TypeSyntax *> type sum_type pair_type simple_type annotation
%type <Clause *> clauses clause
%type <ClauseKind> clause_keyword
%type <Header *> header recursive_header
%type <Member *> constructors constructor prices price

%precedence BODY
%precedence "else"
%right ";;"
%right "**"
%right "==>"
%right "<-"
%left "||"
%left "&&"
%left '=' "!=" '<' "<=" '>' ">=" "|->" "|->*"
%right "::" "++"
%left '+' '-'
%left '*' '/' "div" "mod"
%precedence NEGATION
%right '^'

%%

start
    : TOKEN_START_DECLARATION declaration
    | TOKEN_START_EXPRESSION expr           { parser->expression = $2; }
    ;

declaration
    : decl_keyword header ":=" expr         { parser->decl->header = *$2; parser->decl->body = $4; }
    | "lemma" header ":=" expr              { parser->decl->header = *$2; parser->decl->body = $4; }
    | "lemma" header                        { parser->decl->header = *$2; }
    | "type" TOKEN_NAME '=' bar constructors { parser->decl->members = $5; }
    | "costs" prices                        { parser->decl->members = $2; }
    ;

decl_keyword: "def" | "logic" | "pred" ;

header
    : TOKEN_NAME parameters annotation clauses { $$ = NEW(Header, $1, @1.span, $2, $3, $4, false, @4.span.end); }
    ;

recursive_header
    : "rec" TOKEN_NAME some_parameters annotation clauses { $$ = NEW(Header, $2, @2.span, $3, $4, $5, true, @5.span.end); }
    ;

bar: %empty | '|' ;

constructors
    : constructor
    | constructor '|' constructors          { $$ = $1; $$->next = $3; }
    ;

constructor
    : TOKEN_NAME                            { $$ = NEW(Member, .name = $1, .span = @1.span); }
    | TOKEN_NAME "of" type                  { $$ = NEW(Member, .name = $1, .span = @1.span, .payload = $3); }
    ;

prices
    : price
    | price ',' prices                      { $$ = $1; $$->next = $3; }
    ;

price
    : TOKEN_NAME '=' TOKEN_NUMBER           { $$ = NEW(Member, .name = $1, .span = @1.span, .numerator = @3.span); }
    | TOKEN_NAME '=' TOKEN_NUMBER '/' TOKEN_NUMBER { $$ = NEW(Member, $1, @1.span, NULL, @3.span, @5.span, NULL); }
    ;

clauses
    : %empty                                { $$ = NULL; }
    | clause clauses                        { $$ = $1; $$->next = $2; }
    ;

clause
    : clause_keyword expr                   { $$ = NEW(Clause, $1, @1.span, @$.span, $2, NULL); }
    ;

clause_keyword
    : "requires"                            { $$ = CLAUSE_REQUIRES; }
    | "ensures"                             { $$ = CLAUSE_ENSURES; }
    | "invariant"                           { $$ = CLAUSE_INVARIANT; }
    | "decreases"                           { $$ = CLAUSE_DECREASES; }
    ;

annotation
    : %empty                                { $$ = NULL; }
    | ':' type                              { $$ = $2; }
    ;

type
    : sum_type
    | sum_type "->" type                    { $$ = JOINED(TYPE_FUNCTION, @$, $1, $3); }
    ;

sum_type
    : pair_type
    | pair_type '+' sum_type                { $$ = JOINED(TYPE_SUM, @$, $1, $3); }
    ;

pair_type
    : simple_type
    | simple_type '*' pair_type             { $$ = JOINED(TYPE_PAIR, @$, $1, $3); }
    ;

simple_type
    : TOKEN_NAME                            { $$ = NEW(TypeSyntax, .span = @$.span, .name = $1); }
    | "pred"                                { $$ = NEW(TypeSyntax, .span = @$.span, .name = "pred"); }
    | TOKEN_NAME simple_type                { $$ = NEW(TypeSyntax, .span = @$.span, .name = $1, .first = $2); }
    | '(' type ')'                          { $$ = $2; }
    ;

expr
    : atoms                                 { $$ = applied(parser, $1, @$); }
    | '$' atoms                             { $$ = OPERATOR(POTENTIAL, @$, applied(parser, $2, @2)); }
    | '$' '?'                               { $$ = OPERATOR(POTENTIAL, @$, OPERATOR(HOLE, @2, NULL)); }
    | '-' expr %prec NEGATION               { $$ = OPERATOR(NEGATE, @$, $2); }
    | expr ";;" expr                        { $$ = NODE(SEQUENCE, @$, .first = two($1, statements($3))); }
    | expr "**" expr                        { $$ = OPERATOR(STAR, @$, two($1, $3)); }
    | expr "==>" expr                       { $$ = OPERATOR(IMPLIES, @$, two($1, $3)); }
    | expr "<-" expr                        { $$ = OPERATOR(STORE, @$, two($1, $3)); }
    | expr "||" expr                        { $$ = OPERATOR(OR, @$, two($1, $3)); }
    | expr "&&" expr                        { $$ = OPERATOR(AND, @$, two($1, $3)); }
    | expr '=' expr                         { $$ = OPERATOR(EQUAL, @$, two($1, $3)); }
    | expr "!=" expr                        { $$ = OPERATOR(NOT_EQUAL, @$, two($1, $3)); }
    | expr '<' expr                         { $$ = OPERATOR(LESS, @$, two($1, $3)); }
    | expr "<=" expr                        { $$ = OPERATOR(AT_MOST, @$, two($1, $3)); }
    | expr '>' expr                         { $$ = OPERATOR(GREATER, @$, two($1, $3)); }
    | expr ">=" expr                        { $$ = OPERATOR(AT_LEAST, @$, two($1, $3)); }
    | expr "|->" expr                       { $$ = OPERATOR(POINTS_TO, @$, two($1, $3)); }
    | expr "|->*" expr                      { $$ = OPERATOR(POINTS_TO_RUN, @$, two($1, $3)); }
    | expr "::" expr                        { $$ = OPERATOR(CONS, @$, two($1, $3)); }
    | expr "++" expr                        { $$ = OPERATOR(APPEND, @$, two($1, $3)); }
    | expr '+' expr                         { $$ = OPERATOR(ADD, @$, two($1, $3)); }
    | expr '-' expr                         { $$ = OPERATOR(SUBTRACT, @$, two($1, $3)); }
    | expr '*' expr                         { $$ = OPERATOR(MULTIPLY, @$, two($1, $3)); }
    | expr '/' expr                         { $$ = OPERATOR(DIVIDE, @$, two($1, $3)); }
    | expr "div" expr                       { $$ = OPERATOR(DIV, @$, two($1, $3)); }
    | expr "mod" expr                       { $$ = OPERATOR(MOD, @$, two($1, $3)); }
    | expr '^' expr                         { $$ = OPERATOR(POWER, @$, two($1, $3)); }
    | "if" expr "then" expr %prec BODY      { $$ = NODE(IF, @$, .first = two($2, $4)); }
    | "if" expr "then" expr "else" expr     { $$ = NODE(IF, @$, .first = three($2, $4, $6)); }
    | "let" pattern annotation clauses ":=" expr "in" expr %prec BODY
        { $$ = NODE(LET, @$, .header = NEW(Header, NULL, @1.span, $2, $3, $4, false, @4.span.end), .first = two($6, $8)); }
    | "let" recursive_header ":=" expr "in" expr %prec BODY
        { $$ = NODE(LET, @$, .header = $2, .first = two($4, $6)); }
    | "fun" some_parameters clauses "=>" expr %prec BODY
        { $$ = NODE(FUNCTION, @$, .header = NEW(Header, NULL, @1.span, $2, NULL, $3, false, @3.span.end), .first = $5); }
    | recursive_header ":=" expr %prec BODY { $$ = NODE(FUNCTION, @$, .header = $1, .first = $3); }
    | "match" expr "with" bar arms "end"    { $$ = NODE(MATCH, @$, .first = two($2, $5)); }
    | "while" expr clauses "do" expr "done"
        { $$ = NODE(LOOP, @$, .header = NEW(Header, .span = @1.span, .clauses = $3, .clauses_end = @3.span.end), .first = two($2, $5)); }
    | "for" range clauses "do" expr "done"
        { $$ = NODE(LOOP, @$, .header = NEW(Header, .span = @1.span, .clauses = $3, .clauses_end = @3.span.end), .first = two($2, $5)); }
    | '{' expr '}' atoms '{' expr '}'       { $$ = NODE(TRIPLE, @$, .first = three($2, NODE(APPLY, @4, .first = $4), $6)); }
    ;

arms
    : arm
    | arm '|' arms                          { $$ = two($1, $3); }
    ;

arm
    : pattern "=>" expr                     { $$ = NODE(ARM, @$, .header = NEW(Header, .forms = $1), .first = $3); }
    ;

range
    : TOKEN_NAME "in" expr ".." expr        { $$ = NODE(RANGE, @$, .header = NEW(Header, .name = $1, .span = @1.span), .first = two($3, $5)); }
    | '_' "in" expr ".." expr               { $$ = NODE(RANGE, @$, .header = NEW(Header, .name = "_", .span = @1.span), .first = two($3, $5)); }
    ;

ranges
    : range ',' expr                        { $$ = two($1, $3); }
    | range ',' ranges                      { $$ = two($1, $3); }
    ;

exprs
    : expr
    | expr ',' exprs                        { $$ = two($1, $3); }
    ;

atoms
    : atom
    | atom atoms                            { $$ = two($1, $2); }
    ;

atom
    : indexed
    | '!' atom                              { $$ = OPERATOR(LOAD, @$, $2); }
    ;

indexed
    : primary
    | indexed TOKEN_INDEX expr ']'           { $$ = OPERATOR(INDEX, @$, two($1, $3)); }
    | indexed TOKEN_INDEX expr ".." expr ']' { $$ = OPERATOR(SLICE, @$, three($1, $3, $5)); }
    | indexed TOKEN_INDEX expr ":=" expr ']' { $$ = OPERATOR(UPDATE, @$, three($1, $3, $5)); }
    ;

primary
    : TOKEN_NAME                            { $$ = NODE(NAME, @$, .name = $1); }
    | '?' TOKEN_NAME                        { $$ = NODE(BIND, @$, .name = $2); }
    | TOKEN_NUMBER                          { $$ = LEAF(NUMBER, @$); }
    | "true"                                { $$ = LEAF(BOOL, @$); $$->truth = true; }
    | "false"                               { $$ = LEAF(BOOL, @$); }
    | '_'                                   { $$ = LEAF(WILDCARD, @$); }
    | '(' ')'                               { $$ = LEAF(UNIT, @$); }
    | '(' exprs ')'                         { $$ = $2->next ? NODE(TUPLE, @$, .first = $2) : bracket($2, @$); }
    | '(' expr ':' type ')'                 { $$ = NODE(ANNOTATED, @$, .type = $4, .first = $2); }
    | '(' "ghost" expr ')'                  { $$ = NODE(GHOST, @$, .first = $3); }
    | '(' ranges ')'                        { $$ = NODE(RANGES, @$, .first = $2); }
    | '[' ']'                               { $$ = LEAF(LIST, @$); }
    | '[' exprs ']'                         { $$ = NODE(LIST, @$, .first = $2); }
    ;

parameters
    : %empty                                { $$ = NULL; }
    | some_parameters
    ;

some_parameters
    : simple_pattern parameters             { $$ = $1; $$->next = $2; }
    ;

patterns
    : pattern
    | pattern ',' patterns                  { $$ = $1; $$->next = $3; }
    ;

pattern
    : simple_pattern
    | TOKEN_NAME some_parameters            { $$ = FORM(NAME, @1, .name = $1, .first = $2); }
    | '-' TOKEN_NUMBER                      { $$ = FORM(NEGATIVE, @$, .first = FORM(NUMBER, @2, .first = NULL)); }
    | pattern "::" pattern                  { $1->next = $3; $$ = FORM(CONS, @$, .first = $1); }
    ;

simple_pattern
    : TOKEN_NAME                            { $$ = FORM(NAME, @$, .name = $1); }
    | '_'                                   { $$ = FORM(WILDCARD, @$, .name = "_"); }
    | '(' ')'                               { $$ = FORM(UNIT, @$, .name = "()"); }
    | "true"                                { $$ = FORM(TRUE, @$, .first = NULL); }
    | "false"                               { $$ = FORM(FALSE, @$, .first = NULL); }
    | TOKEN_NUMBER                          { $$ = FORM(NUMBER, @$, .first = NULL); }
    | '(' patterns ')'                      { $$ = $2->next ? FORM(TUPLE, @$, .first = $2) : $2; }
    | '(' pattern ':' type ')'              { $$ = FORM(ANNOTATED, @$, .type = $4, .first = $2); }
    | '(' "ghost" TOKEN_NAME annotation ')' { $$ = FORM(GHOST, @3, .name = $3, .type = $4); }
    | open_list ']'                         { $$ = FORM(LIST, @$, .first = NULL); }
    | open_list patterns ']'                { $$ = FORM(LIST, @$, .first = $2); }
    ;

open_list: '[' | TOKEN_INDEX ;

%%

static int yylex(YYSTYPE *value, TokenPlace *place, DeclParser *parser)
{
    const int start = parser->start;
    parser->start = TOKEN_EOF;
    if (start != TOKEN_EOF)
        return start;
    if (parser->next++ >= parser->tokens.count)
        return TOKEN_EOF;
    const Token *token = &parser->tokens.items[parser->next - 1];
    value->TOKEN_NAME = token->name;
    *place = token->place;
    return token->kind;
}

/* Syntax errors go elsewhere, so this is a stack that could not grow. */
static void yyerror(const TokenPlace *place, DeclParser *parser, const char *message)
{
    report_error(parser->reporter, CODE_LIMIT, place->span, "this is too long to read: %s", message);
}

static bool expects(int kind, const void *context)
{
    const yysymbol_kind_t *expected = context;
    while (*expected != YYSYMBOL_YYEMPTY && *expected != YYTRANSLATE(kind))
        expected++;
    return *expected != YYSYMBOL_YYEMPTY;
}

static int yyreport_syntax_error(const yypcontext_t *context, DeclParser *parser)
{
    yysymbol_kind_t expected[YYNTOKENS + 1];
    const int count = yypcontext_expected_tokens(context, expected, YYNTOKENS);
    expected[MAX(count, 0)] = YYSYMBOL_YYEMPTY;
    report_syntax_error(parser, expects, expected);
    return 0;
}
