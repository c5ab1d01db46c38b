/* The message for a syntax error: what was found, what was expected, and what the user probably meant. */
#include "lang/spelling.h"
#include "lang/syntax/parse.h"
#include "lang/syntax/parser.gen.h"

typedef struct {
    Arena *arena;
    Tokens tokens;
    size_t at; /* the token found, or the count of tokens at the end */
    Expects *expects;
    const void *context;
} SyntaxFault;

typedef struct {
    int kind;
    const char *text;
} Wording;

/* The tokens that close what another one opens. */
static const struct {
    int opener, closer;
} partners[] = {{'(', ')'},
                {'[', ']'},
                {TOKEN_INDEX, ']'},
                {'{', '}'},
                {TOKEN_MATCH, TOKEN_END},
                {TOKEN_DO, TOKEN_DONE},
                {TOKEN_IF, TOKEN_THEN},
                {TOKEN_LET, TOKEN_IN}};

static bool expected(const SyntaxFault *fault, int kind)
{
    return fault->expects(kind, fault->context);
}

/* The kind of the token `offset` places from the one found. */
static int kind_near(const SyntaxFault *fault, int offset)
{
    const size_t at = fault->at + (size_t)offset;
    return at < fault->tokens.count ? fault->tokens.items[at].kind : TOKEN_EOF;
}

/* Operators could follow almost anywhere, so only the tokens that finish a construct are named. */
static const char *expectation(const SyntaxFault *fault)
{
    static const Wording wordings[] = {
        {TOKEN_COSTS, "a declaration"},
        {TOKEN_LET, "an expression"},
        {TOKEN_THEN, "`then`"},
        {TOKEN_DO, "`do`"},
        {TOKEN_DONE, "`done`"},
        {TOKEN_WITH, "`with`"},
        {TOKEN_END, "`|` or `end`"},
        {']', "`]`"},
        {'}', "`}`"},
        {')', "`)`"},
        {TOKEN_IN, "`in`"},
        {TOKEN_DEFINE, "`:=`"},
        {TOKEN_GIVES, "`=>`"},
        {TOKEN_UP_TO, "`..`"},
        {'{', "the `{` of the triple's postcondition"},
        {TOKEN_PRED, "a type"},
        {',', "`,`"},
        {'!', "a name, a number or `(`"},
        {TOKEN_TRUE, "a name or a pattern"},
        {TOKEN_NAME, "a name"},
        {TOKEN_NUMBER, "a number"},
        {'=', "`=`"},
    };
    for (size_t i = 0; i < G_N_ELEMENTS(wordings); i++)
        if (expected(fault, wordings[i].kind))
            return wordings[i].text;
    return "something else";
}

static const char *unclosed_hint(const SyntaxFault *fault)
{
    for (size_t i = 0; i < G_N_ELEMENTS(partners); i++) {
        if (!expected(fault, partners[i].closer) || expected(fault, TOKEN_LET))
            continue;
        size_t closed = 0;
        for (size_t at = fault->at; at-- > 0;) {
            const Token *token = &fault->tokens.items[at];
            closed += token->kind == partners[i].closer;
            if (token->kind == partners[i].opener && closed-- == 0)
                return arena_printf(fault->arena, "the `%s` on line %u is still open",
                                    span_excerpt(fault->arena, token->place.span),
                                    span_line(token->place.span));
        }
    }
    return NULL;
}

static const char *declaration_hint(const SyntaxFault *fault)
{
    static const char *const keywords[] = {"def", "logic", "pred", "lemma", "type", "costs"};
    if (kind_near(fault, 0) == TOKEN_IMPORT)
        return "`import` is reserved: a program is one file";
    Spelling spelling = {.written =
                             kind_near(fault, 0) == TOKEN_NAME ? fault->tokens.items[fault->at].name : ""};
    for (size_t i = 0; i < G_N_ELEMENTS(keywords); i++)
        spelling_offer(&spelling, keywords[i]);
    return spelling.best ? spelling_hint(fault->arena, &spelling)
                         : "a declaration starts with `def`, `logic`, `pred`, `lemma`, `type` or `costs`";
}

static const char *near_miss_hint(const SyntaxFault *fault)
{
    const int found = kind_near(fault, 0), before = kind_near(fault, -1);
    if (found == ';')
        return expected(fault, ']') ? "separate the items of a list with `,`"
                                    : "write `;;` between statements";
    if (found == '=' && expected(fault, TOKEN_DEFINE))
        return "write `:=` to define a name, as in `let x := e in ...`";
    if (found == TOKEN_DEFINE && kind_near(fault, -2) == TOKEN_TYPE)
        return "write `=` to declare a type";
    if (found == TOKEN_DEFINE && expected(fault, TOKEN_GIVES))
        return "write `=>` before the body of a `fun` or of an arm";
    if (found == TOKEN_DEFINE && expected(fault, TOKEN_STORE))
        return "write `cell <- value` to store, or `let x := e in ...` to define a name";
    if (found == TOKEN_ARROW)
        return expected(fault, TOKEN_GIVES) ? "write `=>` here"
                                            : "write `==>` for implication and `|->` for a cell";
    if (found == TOKEN_GIVES && expected(fault, TOKEN_IMPLIES))
        return "write `==>` for implication";
    if (found == '*' && before == '(')
        return "comments are written `// ...` or `/* ... */`";
    if (found == '-' && kind_near(fault, -3) != TOKEN_EOF && fault->tokens.items[0].kind == TOKEN_COSTS)
        return "a price cannot be negative";
    if (before == '$')
        return "put the amount in brackets, as in `$(-e)`";
    if (kind_near(fault, -2) == TOKEN_INDEX ? found == ',' : before == TOKEN_INDEX && found == ']')
        return "a `[` straight after a name indexes; put a space before a list";
    return NULL;
}

static const char *keyword_hint(const SyntaxFault *fault)
{
    const int found = kind_near(fault, 0);
    const bool opens_expression = found == TOKEN_IF || found == TOKEN_LET || found == TOKEN_FUN ||
                                  found == TOKEN_MATCH || found == TOKEN_WHILE || found == TOKEN_FOR ||
                                  found == '$';
    const bool is_clause = found == TOKEN_REQUIRES || found == TOKEN_ENSURES || found == TOKEN_INVARIANT ||
                           found == TOKEN_DECREASES;
    if (found == TOKEN_EOF || found == TOKEN_NAME)
        return NULL;
    const Token *token = &fault->tokens.items[fault->at];
    if (opens_expression && expected(fault, TOKEN_SEQUENCE))
        return token->place.starts_line || !expected(fault, '!')
                   ? "is something missing before it, such as `;;` or `**`?"
                   : "put brackets around it to pass it as an argument";
    if (is_clause)
        return "clauses stand before the `:=` of a function, or the `do` of a loop";
    if (token->name && expected(fault, TOKEN_NAME) && !expected(fault, TOKEN_SEQUENCE) &&
        !expected(fault, TOKEN_LET))
        return arena_printf(fault->arena, "`%s` is a keyword, so it cannot be a name", token->name);
    return NULL;
}

static const char *hint_for(const SyntaxFault *fault)
{
    if (expected(fault, TOKEN_COSTS))
        return declaration_hint(fault);
    const char *hint = near_miss_hint(fault);
    hint = hint ? hint : keyword_hint(fault);
    return hint ? hint : unclosed_hint(fault);
}

static int repair_for(const SyntaxFault *fault)
{
    if (kind_near(fault, 0) == ';' && expected(fault, TOKEN_SEQUENCE) && !expected(fault, ']'))
        return TOKEN_SEQUENCE;
    return kind_near(fault, 0) == '=' && expected(fault, TOKEN_DEFINE) ? TOKEN_DEFINE : TOKEN_EOF;
}

void report_syntax_error(DeclParser *parser, Expects *expects, const void *context)
{
    const Tokens tokens = parser->tokens;
    const SyntaxFault fault = {parser->reporter->arena, tokens, MIN(parser->next - 1, tokens.count), expects,
                               context};
    const bool is_at_end = fault.at == tokens.count;
    if (is_at_end && parser->is_cut_off)
        return;
    const Span span = tokens.items[fault.at - is_at_end].place.span;
    const char *found = span_excerpt(fault.arena, span);
    Diagnostic *error;
    if (is_at_end)
        error = report_error(parser->reporter, CODE_SYNTAX, span, "expected %s after `%s`",
                             expectation(&fault), found);
    else if (expects(TOKEN_EOF, context))
        error = report_error(parser->reporter, CODE_SYNTAX, span, "did not expect `%s` here", found);
    else
        error = report_error(parser->reporter, CODE_SYNTAX, span, "expected %s, but found `%s`",
                             expectation(&fault), found);
    error->hint = hint_for(&fault);
    parser->repair = repair_for(&fault);
}
