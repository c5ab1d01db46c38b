#include "tests/examiner/pgcl_reader.h"

#include <string.h>

/* From loosest to tightest, as in docs/pgcl.md. */
static const char *const OPERATORS[][7] = {
    {"||"}, {"&"}, {"<=", "<", "=", "!=", ">=", ">"}, {"+", "-"}, {"*", "%"}, {":"}, {"/"},
};

typedef struct {
    Arena *arena;
    const char *rest;
    GHashTable *names; /* the OracleSyntax of each */
    PgclProgram program;
} Cursor;

bool has_head(OracleSyntax *syntax, const char *head)
{
    return g_str_equal(syntax->head, head);
}

static OracleSyntax *keep(Cursor *cursor, struct OracleSyntax syntax)
{
    return arena_copy(cursor->arena, &syntax, sizeof syntax);
}

static bool take(Cursor *cursor, const char *text)
{
    cursor->rest += strspn(cursor->rest, " \n");
    bool is_next = g_str_has_prefix(cursor->rest, text);
    cursor->rest += is_next ? strlen(text) : 0;
    return is_next;
}

static void skip(Cursor *cursor, const char *text)
{
    if (!take(cursor, text))
        g_error("the oracle expects `%s` at: %s", text, cursor->rest);
}

static const char *take_word(Cursor *cursor)
{
    take(cursor, "");
    int length = (int)strspn(cursor->rest, G_CSET_a_2_z G_CSET_DIGITS);
    cursor->rest += length;
    return arena_printf(cursor->arena, "%.*s", length, cursor->rest - length);
}

static OracleSyntax *number_of(Cursor *cursor, const char *digits)
{
    mpq_ptr number = arena_rational(cursor->arena);
    if (mpq_set_str(number, digits, 10) != 0)
        g_error("the oracle cannot read `%s` before: %s", digits, cursor->rest);
    return keep(cursor, (struct OracleSyntax){"number", .number = number});
}

static OracleSyntax *read_operand(Cursor *cursor, size_t level);

static OracleSyntax *read_until(Cursor *cursor, const char *end)
{
    OracleSyntax *expression = read_operand(cursor, 0);
    skip(cursor, end);
    return expression;
}

static OracleSyntax *read_atom(Cursor *cursor)
{
    if (take(cursor, "("))
        return read_until(cursor, ")");
    if (take(cursor, "["))
        return keep(cursor, (struct OracleSyntax){"[", .parts = {read_until(cursor, "]")}});
    if (take(cursor, "not "))
        return keep(cursor, (struct OracleSyntax){"not", .parts = {read_atom(cursor)}});
    if (take(cursor, "∞"))
        return NULL;
    const char *word = take_word(cursor);
    OracleSyntax *named = g_hash_table_lookup(cursor->names, word);
    return g_hash_table_contains(cursor->names, word) ? named : number_of(cursor, word);
}

static const char *take_operator(Cursor *cursor, size_t level)
{
    const char *const *name = OPERATORS[level];
    while (*name && !take(cursor, *name))
        name++;
    return *name;
}

static OracleSyntax *read_operand(Cursor *cursor, size_t level)
{
    if (level == G_N_ELEMENTS(OPERATORS))
        return read_atom(cursor);
    OracleSyntax *left = read_operand(cursor, level + 1);
    for (const char *name; (name = take_operator(cursor, level));)
        left = keep(cursor, (struct OracleSyntax){name, .parts = {left, read_operand(cursor, level + 1)}});
    return left;
}

static OracleSyntax *read_statements(Cursor *cursor);

static OracleSyntax *read_block(Cursor *cursor, const char *opening)
{
    take(cursor, opening);
    skip(cursor, "{");
    return read_statements(cursor);
}

static struct OracleSyntax read_assignment(Cursor *cursor)
{
    struct OracleSyntax statement = {":=", .variable = read_atom(cursor)->variable};
    skip(cursor, ":=");
    if (!take(cursor, "unif(")) {
        statement.parts[0] = read_operand(cursor, 0);
        return statement;
    }
    statement.head = "unif";
    statement.parts[0] = read_until(cursor, ",");
    statement.parts[1] = read_until(cursor, ")");
    return statement;
}

/* A branch has its condition or chance first, and then its blocks. */
static struct OracleSyntax read_statement(Cursor *cursor)
{
    struct OracleSyntax statement = {.head = "skip"};
    if (take(cursor, "tick(")) {
        statement = (struct OracleSyntax){"tick", .parts = {read_until(cursor, ")")}};
    } else if (take(cursor, "while (")) {
        statement = (struct OracleSyntax){"while", .parts = {read_until(cursor, ")")}};
        statement.parts[1] = read_block(cursor, "");
    } else if (take(cursor, "if (")) {
        statement = (struct OracleSyntax){"if", .parts = {read_until(cursor, ")")}};
        statement.parts[1] = read_block(cursor, "");
        statement.parts[2] = read_block(cursor, "else");
    } else if (take(cursor, "{")) {
        statement = (struct OracleSyntax){"choice", .parts = {NULL, read_statements(cursor)}};
        skip(cursor, "[");
        statement.parts[0] = read_until(cursor, "]");
        statement.parts[2] = read_block(cursor, "");
    } else if (!take(cursor, "skip")) {
        statement = read_assignment(cursor);
    }
    skip(cursor, ";");
    return statement;
}

/* Up to the end of the block or of the text. */
static OracleSyntax *read_statements(Cursor *cursor)
{
    if (take(cursor, "}") || !*cursor->rest)
        return keep(cursor, (struct OracleSyntax){.head = "skip"});
    OracleSyntax *first = keep(cursor, read_statement(cursor));
    return keep(cursor, (struct OracleSyntax){";", .parts = {first, read_statements(cursor)}});
}

static bool read_declaration(Cursor *cursor)
{
    if (take(cursor, "const ")) {
        const char *name = take_word(cursor);
        skip(cursor, ":=");
        g_hash_table_insert(cursor->names, (void *)name, (void *)read_until(cursor, ";"));
        return true;
    }
    bool is_bool = take(cursor, "bool ");
    if (!is_bool && !take(cursor, "nat ") && !take(cursor, "real "))
        return false;
    size_t index = cursor->program.variable_count++;
    g_assert(index < MOST_PGCL_VARIABLES);
    Declaration *variable = &cursor->program.variables[index];
    *variable = (Declaration){take_word(cursor), .is_bool = is_bool};
    if (take(cursor, "[")) {
        variable->least = read_until(cursor, ",");
        variable->most = read_until(cursor, "]");
    }
    skip(cursor, ";");
    g_hash_table_insert(cursor->names, (void *)variable->name,
                        (void *)keep(cursor, (struct OracleSyntax){"variable", .variable = index}));
    return true;
}

PgclProgram pgcl_program_read(Arena *arena, const char *text, const char *post)
{
    g_autoptr(GHashTable) names = g_hash_table_new(g_str_hash, g_str_equal);
    Cursor cursor = {arena, text, .names = names};
    g_hash_table_insert(names, "false", (void *)number_of(&cursor, "0"));
    g_hash_table_insert(names, "true", (void *)number_of(&cursor, "1"));
    while (read_declaration(&cursor))
        continue;
    cursor.program.statements = read_statements(&cursor);
    cursor.rest = post;
    cursor.program.post = read_operand(&cursor, 0);
    return cursor.program;
}
