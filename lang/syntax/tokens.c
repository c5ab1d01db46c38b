#include "lang/syntax/tokens.h"

#include "lang/syntax/parser.gen.h"

#include <string.h>

enum { TAB_WIDTH = 8, LAMBDA = 0x3BB, SUBSCRIPT_ZERO = 0x2080, SUBSCRIPT_NINE = 0x2089 };

static const struct {
    const char *name;
    int kind;
} keywords[] = {
    {"def", TOKEN_DEF},
    {"logic", TOKEN_LOGIC},
    {"pred", TOKEN_PRED},
    {"lemma", TOKEN_LEMMA},
    {"type", TOKEN_TYPE},
    {"costs", TOKEN_COSTS},
    {"import", TOKEN_IMPORT},
    {"requires", TOKEN_REQUIRES},
    {"ensures", TOKEN_ENSURES},
    {"invariant", TOKEN_INVARIANT},
    {"decreases", TOKEN_DECREASES},
    {"let", TOKEN_LET},
    {"in", TOKEN_IN},
    {"if", TOKEN_IF},
    {"then", TOKEN_THEN},
    {"else", TOKEN_ELSE},
    {"fun", TOKEN_FUN},
    {"rec", TOKEN_REC},
    {"match", TOKEN_MATCH},
    {"with", TOKEN_WITH},
    {"end", TOKEN_END},
    {"while", TOKEN_WHILE},
    {"for", TOKEN_FOR},
    {"do", TOKEN_DO},
    {"done", TOKEN_DONE},
    {"of", TOKEN_OF},
    {"ghost", TOKEN_GHOST},
    {"div", TOKEN_DIV},
    {"mod", TOKEN_MOD},
    {"true", TOKEN_TRUE},
    {"false", TOKEN_FALSE},
    {"_", '_'},
};

typedef struct {
    Arena *arena;
    GArray *tokens;
    uint32_t offset; /* the start of the last token, which is where `column` stands */
    unsigned column;
} Tokenizer;

bool is_name_character(const char *text, size_t size, bool is_first)
{
    const gunichar character = g_utf8_get_char_validated(text, (gssize)size);
    if (!g_unichar_validate(character) || character == LAMBDA)
        return false;
    const bool is_digit =
        g_unichar_isdigit(character) || (character >= SUBSCRIPT_ZERO && character <= SUBSCRIPT_NINE);
    return g_unichar_isalpha(character) || (!is_first && (is_digit || g_unichar_ismark(character)));
}

static TokenPlace place_of(Tokenizer *tokenizer, Span span)
{
    TokenPlace place = {span, tokenizer->column, tokenizer->tokens->len == 0};
    const char *end = span.source->text + span.start;
    for (const char *at = span.source->text + tokenizer->offset; at < end; at += character_size(at, end)) {
        place.starts_line |= *at == '\n';
        if (*at == '\t')
            place.column += TAB_WIDTH - place.column % TAB_WIDTH;
        else
            place.column = *at == '\n' ? 0 : place.column + 1;
    }
    tokenizer->offset = span.start;
    tokenizer->column = place.column;
    return place;
}

static void read_name(Arena *arena, Token *token)
{
    const Span span = token->place.span;
    char *name = arena_alloc(arena, span.end - span.start + 1);
    memcpy(name, span.source->text + span.start, span.end - span.start);
    token->name = strcmp(name, "¬") == 0 ? "not" : name;
    for (size_t i = 0; i < G_N_ELEMENTS(keywords); i++)
        if (name[0] == keywords[i].name[0] && strcmp(name, keywords[i].name) == 0)
            token->kind = keywords[i].kind;
}

static bool is_indexed(const Token *before, Span bracket)
{
    if (before->place.span.end != bracket.start)
        return false;
    if (before->kind == TOKEN_NAME)
        return !g_strv_contains((const char *[]){"ChooseUniform", "ChooseWeighted", "ChooseAny", NULL},
                                before->name);
    return before->kind == ')' || before->kind == ']';
}

bool ends_a_sequence(int kind)
{
    return kind == ')' || kind == '|' || kind == TOKEN_IN || kind == TOKEN_DONE || kind == TOKEN_END ||
           kind == TOKEN_ELSE;
}

static void add_token(int kind, Span span, void *data)
{
    Tokenizer *tokenizer = data;
    GArray *tokens = tokenizer->tokens;
    Token token = {kind, place_of(tokenizer, span), NULL};
    if (kind == TOKEN_NAME)
        read_name(tokenizer->arena, &token);
    const Token *before = tokens->len ? &g_array_index(tokens, Token, tokens->len - 1) : NULL;
    if (before && kind == '[' && is_indexed(before, span))
        token.kind = TOKEN_INDEX;
    if (before && before->kind == TOKEN_SEQUENCE && ends_a_sequence(token.kind))
        g_array_set_size(tokens, tokens->len - 1);
    g_array_append_val(tokens, token);
}

Tokens tokenize(Arena *arena, Arena *scratch, const Source *source)
{
    Tokenizer tokenizer = {.arena = arena, .tokens = g_array_new(FALSE, FALSE, sizeof(Token))};
    scan_source(source, add_token, &tokenizer);
    const size_t count = tokenizer.tokens->len;
    return (Tokens){arena_adopt(scratch, g_array_free(tokenizer.tokens, FALSE), g_free), count};
}

static int kind_at(Tokens tokens, size_t at)
{
    return at < tokens.count ? tokens.items[at].kind : TOKEN_EOF;
}

/* `pred` is also a type, and a keyword that is misused as a name should not cut its declaration in two. So
 * away from the margin, what follows the keyword must fit too. */
bool starts_declaration(Tokens tokens, size_t at)
{
    const Token *token = &tokens.items[at];
    const bool is_at_margin = token->place.column == 0, has_name = kind_at(tokens, at + 1) == TOKEN_NAME;
    switch (token->kind) {
    case TOKEN_DEF:
    case TOKEN_LOGIC:
    case TOKEN_LEMMA:
    case TOKEN_IMPORT:
        return is_at_margin || has_name;
    case TOKEN_PRED:
        return has_name || (is_at_margin && kind_at(tokens, at + 1) != ')');
    case TOKEN_TYPE:
    case TOKEN_COSTS:
        return is_at_margin || (has_name && kind_at(tokens, at + 2) == '=');
    default:
        return false;
    }
}
