/* Cuts a file into declarations and runs the grammar on each. */
#include "lang/syntax/parse.h"

#include "lang/syntax/parser.gen.h"

enum { MOST_REPAIRS = 20, LONGEST_REPAIRED = 10000 /* in tokens */ };

size_t syntax_child_count(const Syntax *syntax)
{
    size_t count = 0;
    for (const Syntax *child = syntax->first; child; child = child->next)
        count++;
    return count;
}

bool is_bare_operator(const Syntax *syntax, Operator op)
{
    return syntax->kind == SYNTAX_OPERATOR && syntax->op == op && !syntax->is_bracketed;
}

static void report_stray(Reporter *reporter, Span span)
{
    static const char *const hints[] = {
        ['#'] = "comments are written `// ...` or `/* ... */`",
        ['&'] = "\"and\" is `&&`",
        ['.'] = "write a fraction as `0.5`, and a range as `a..b`",
        ['\''] = "types are inferred: leave out the annotation of a polymorphic value",
        ['"'] = "there are no strings"};
    const guchar character = (guchar)span.source->text[span.start];
    report_stray_character(reporter, span);
    if (character < G_N_ELEMENTS(hints) && hints[character])
        ((Diagnostic *)reporter->diagnostics->pdata[reporter->diagnostics->len - 1])->hint = hints[character];
}

/* Reports the first token that no grammar could accept. */
static bool tokens_are_sound(const DeclParser *parser)
{
    size_t depth = 0;
    for (size_t i = 0; i < parser->tokens.count; i++) {
        const int kind = parser->tokens.items[i].kind;
        const Span span = parser->tokens.items[i].place.span;
        if (kind == TOKEN_STRAY) {
            report_stray(parser->reporter, span);
            return false;
        }
        depth += kind == '(' || kind == '[' || kind == TOKEN_INDEX || kind == '{';
        depth -= depth > 0 && (kind == ')' || kind == ']' || kind == '}');
        if (depth > NESTING_LIMIT) {
            report_error(parser->reporter, CODE_LIMIT, span, "brackets are nested more than 1,000 deep");
            return false;
        }
    }
    return true;
}

/* After a slip whose meaning is plain, the text is parsed again as it was meant, to find the errors behind
 * it. */
static bool run_grammar(DeclParser *parser)
{
    if (!tokens_are_sound(parser))
        return false;
    for (int repairs = 0; repairs <= MOST_REPAIRS; repairs++) {
        DeclParser attempt = *parser;
        Tokens *tokens = &attempt.tokens;
        if (tokens->count > 1 && tokens->items[tokens->count - 1].kind == TOKEN_SEQUENCE)
            tokens->count--;
        if (phl_grammar_parse(&attempt) == 0) {
            parser->expression = attempt.expression;
            return repairs == 0;
        }
        if (!attempt.repair || parser->tokens.count > LONGEST_REPAIRED ||
            (attempt.next < tokens->count && ends_a_sequence(tokens->items[attempt.next].kind)))
            break;
        tokens->items[attempt.next - 1].kind = attempt.repair;
    }
    return false;
}

/* A comment that is never closed is the last token. Reports and removes it. */
static bool drop_open_comment(Reporter *reporter, Tokens *tokens)
{
    if (!tokens->count || tokens->items[tokens->count - 1].kind != TOKEN_OPEN_COMMENT)
        return false;
    report_error(reporter, CODE_SYNTAX, tokens->items[--tokens->count].place.span,
                 "this comment is never closed")
        ->hint = "end it with `*/`";
    return true;
}

/* What the first two tokens tell, even if the rest does not parse. */
static DeclSyntax *open_declaration(Arena *scratch, Tokens tokens)
{
    static const int keywords[] = {[DECL_DEF] = TOKEN_DEF,
                                   [DECL_LOGIC] = TOKEN_LOGIC,
                                   [DECL_PRED] = TOKEN_PRED,
                                   [DECL_LEMMA] = TOKEN_LEMMA};
    const Token *first = tokens.items;
    DeclSyntax *decl = ARENA_NEW(scratch, DeclSyntax);
    decl->span = span_join(first->place.span, first[tokens.count - 1].place.span);
    decl->declares = first->kind == TOKEN_COSTS ? DECLARES_COSTS : DECLARES_NOTHING;
    if (tokens.count < 2 || first[1].kind != TOKEN_NAME)
        return decl;
    decl->header = (Header){.name = first[1].name, .span = first[1].place.span};
    if (first->kind == TOKEN_TYPE)
        decl->declares = DECLARES_TYPE;
    for (size_t kind = 0; kind < G_N_ELEMENTS(keywords); kind++) {
        if (first->kind == keywords[kind]) {
            decl->declares = DECLARES_VALUE;
            decl->kind = (DeclKind)kind;
        }
    }
    return decl;
}

/* So that the uses of a broken type's constructors are not reported too. */
static const Member *guess_constructors(Arena *scratch, Tokens tokens)
{
    const Member *members = NULL;
    for (size_t i = 2; i < tokens.count; i++) {
        const Token *token = &tokens.items[i];
        if (token->kind == TOKEN_NAME && g_unichar_isupper(g_utf8_get_char(token->name)))
            members = arena_copy(scratch,
                                 &(Member){.name = token->name, .span = token->place.span, .next = members},
                                 sizeof(Member));
    }
    return members;
}

static DeclSyntax *parse_declaration(DeclParser parser)
{
    DeclSyntax *decl = parser.decl = open_declaration(parser.scratch, parser.tokens);
    parser.start = TOKEN_START_DECLARATION;
    decl->is_broken = !run_grammar(&parser);
    if (decl->is_broken) {
        decl->header = (Header){.name = decl->header.name, .span = decl->header.span};
        decl->body = NULL;
        decl->members =
            decl->declares == DECLARES_TYPE ? guess_constructors(parser.scratch, parser.tokens) : NULL;
    } else if (decl->body) {
        check_indentation(parser.reporter, decl->body);
    }
    return decl;
}

const DeclSyntax *parse_file(Reporter *reporter, Arena *scratch, const Source *source)
{
    Tokens tokens = tokenize(reporter->arena, scratch, source);
    const bool is_cut_off = drop_open_comment(reporter, &tokens);
    DeclSyntax *first = NULL, **last = &first;
    for (size_t start = 0, end = 1; start < tokens.count; start = end++) {
        while (end < tokens.count && !starts_declaration(tokens, end))
            end++;
        *last = parse_declaration((DeclParser){.reporter = reporter,
                                               .scratch = scratch,
                                               .tokens = {tokens.items + start, end - start},
                                               .is_cut_off = is_cut_off && end == tokens.count});
        last = &(*last)->next;
    }
    return first;
}

const Syntax *parse_expression(Reporter *reporter, Arena *scratch, const Source *source)
{
    DeclParser parser = {.reporter = reporter,
                         .scratch = scratch,
                         .tokens = tokenize(reporter->arena, scratch, source),
                         .start = TOKEN_START_EXPRESSION};
    if (drop_open_comment(reporter, &parser.tokens))
        return NULL;
    if (!parser.tokens.count) {
        report_error(reporter, CODE_SYNTAX, (Span){source, 0, 0}, "expected an expression");
        return NULL;
    }
    if (!run_grammar(&parser))
        return NULL;
    check_indentation(reporter, parser.expression);
    return parser.expression;
}
