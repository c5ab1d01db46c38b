#include "tests/examiner/grammar.h"

#include "tests/examiner/data.h"

#include <stdlib.h>
#include <string.h>

enum { MOST_NAMES = 4 };

typedef struct {
    guint weight;
    bool is_short;
    const char *text;
} Production;

struct Grammar {
    GHashTable *productions; /* arrays of Production, by kind */
};

struct Variable {
    const char *kind;
    const char *name; /* NULL hides the earlier ones of this kind */
    Variable *earlier;
};

/* A production that is being written. */
typedef struct {
    Variable *outer_scope;
    struct Variable names[MOST_NAMES];
    size_t name_count, names_in_scope;
} OpenProduction;

static Production *read_production(Arena *arena, const char *line)
{
    char *rest = NULL;
    Production *production = ARENA_NEW(arena, Production);
    production->weight = strtoul(line, &rest, 10);
    production->is_short = *rest == '.';
    production->text = rest + 2;
    return production;
}

const Grammar *grammar_read(Arena *arena, const char *name)
{
    Grammar *grammar = ARENA_NEW(arena, Grammar);
    grammar->productions =
        arena_adopt(arena, g_hash_table_new(g_str_hash, g_str_equal), (GDestroyNotify)g_hash_table_unref);
    GPtrArray *productions = NULL;
    for (char **line = data_lines(arena, name); *line; line++) {
        if (**line == ' ') {
            g_ptr_array_add(productions, read_production(arena, *line));
        } else {
            productions = arena_list(arena);
            g_hash_table_insert(grammar->productions, g_strdelimit(*line, ":", '\0'), productions);
        }
    }
    return grammar;
}

void writer_declare(Writer *writer, const char *kind, const char *name)
{
    writer->scope = arena_copy(writer->arena, &(Variable){kind, name, writer->scope}, sizeof(Variable));
}

static size_t kind_length(const char *text)
{
    return strspn(text, "abcdefghijklmnopqrstuvwxyz_");
}

/* Each of these takes a kind as the word that a text starts with. */
static bool is_kind(const char *kind, const char *text)
{
    return kind_length(kind) == kind_length(text) && strncmp(kind, text, kind_length(kind)) == 0;
}

static Variable *latest(Variable *scope, const char *kind)
{
    while (scope && !is_kind(scope->kind, kind))
        scope = scope->earlier;
    return scope && scope->name ? scope : NULL;
}

static const char *pick_variable(Writer *writer, const char *kind)
{
    guint count = 0;
    for (Variable *one = latest(writer->scope, kind); one; one = latest(one->earlier, kind))
        count++;
    Variable *picked = latest(writer->scope, kind);
    for (guint skipped = roll(writer->dice, MAX(count, 1)); picked && skipped > 0; skipped--)
        picked = latest(picked->earlier, kind);
    g_assert(picked);
    return picked->name;
}

static bool is_usable(const Writer *writer, const Production *production)
{
    for (const char *at = production->text; (at = strchr(at, '@')); at++)
        if ((at[1] == '?' || at[1] == '&') && !latest(writer->scope, at + 2))
            return false;
    return production->is_short || (writer->depth > 0 && writer->fuel > 0);
}

/* The roll counts unusable productions too, so that it means the same wherever shrinking moves it. */
static const Production *pick_production(Writer *writer, const char *kind)
{
    g_autofree char *key = g_strndup(kind, kind_length(kind));
    const GPtrArray *all = g_hash_table_lookup(writer->grammar->productions, key);
    if (!all)
        g_error("the grammar has no `%s`", key);
    guint total = 0;
    for (guint i = 0; i < all->len; i++)
        total += ((Production *)all->pdata[i])->weight;
    for (;;) {
        Production **picked = (Production **)all->pdata;
        for (guint left = roll(writer->dice, total); left >= (*picked)->weight; picked++)
            left -= (*picked)->weight;
        if (is_usable(writer, *picked))
            return *picked;
        dice_take_back(writer->dice);
    }
}

static void write_kind(Writer *writer, GString *out, const char *kind);

static void write_new_name(Writer *writer, GString *out, OpenProduction *progress, const char *kind)
{
    g_assert(progress->name_count < MOST_NAMES);
    const char *name = arena_printf(writer->arena, "%c%u", *kind, ++writer->names);
    progress->names[progress->name_count++] = (Variable){kind, name, NULL};
    g_string_append(out, name);
}

static void bring_into_scope(Writer *writer, OpenProduction *progress)
{
    for (; progress->names_in_scope < progress->name_count; progress->names_in_scope++) {
        Variable *name = &progress->names[progress->names_in_scope];
        writer_declare(writer, name->kind, name->name);
    }
}

/* `at` follows an `@`. Returns the text after the directive. */
static const char *follow(Writer *writer, GString *out, OpenProduction *progress, const char *at)
{
    if (kind_length(at) > 0) {
        write_kind(writer, out, at);
        return at + kind_length(at);
    }
    if (*at == '?')
        g_string_append(out, pick_variable(writer, at + 1));
    else if (*at == '+')
        write_new_name(writer, out, progress, at + 1);
    else if (g_ascii_isdigit(*at))
        g_string_append(out, progress->names[*at - '1'].name);
    else if (*at == '|' || *at == ';')
        g_string_append(out, *at == '|' ? "\n" : "\n  ");
    else if (*at == '.')
        bring_into_scope(writer, progress);
    else if (*at == ',')
        writer->scope = progress->outer_scope;
    else if (*at == '/')
        writer_declare(writer, at + 1, NULL);
    else if (*at == '!')
        progress->outer_scope = writer->scope;
    return at + 1 + (strchr("?&+/", *at) ? kind_length(at + 1) : 0);
}

static void write_kind(Writer *writer, GString *out, const char *kind)
{
    guint stretch = stretch_begin(writer->dice);
    const Production *production = pick_production(writer, kind);
    unsigned step = !production->is_short;
    writer->fuel -= step;
    writer->depth -= step;
    OpenProduction progress = {.outer_scope = writer->scope};
    for (const char *at = production->text; *at;) {
        if (*at == '@')
            at = follow(writer, out, &progress, at + 1);
        else if (*at++ != ' ' || (out->len > 0 && !g_ascii_isspace(out->str[out->len - 1])))
            g_string_append_c(out, at[-1]);
    }
    writer->scope = progress.outer_scope;
    writer->depth += step;
    stretch_end(writer->dice, stretch);
}

const char *writer_write(Writer *writer, const char *kind)
{
    GString *out = text_new(writer->arena);
    write_kind(writer, out, kind);
    return out->str;
}
