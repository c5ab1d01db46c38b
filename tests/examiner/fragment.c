#include "tests/examiner/fragment.h"

#include "tests/examiner/data.h"

#include <string.h>

static const char OPEN[] = "«", CLOSE[] = "»", BETWEEN[] = " ~ ";

/* Splits the alternatives that start at `open`, and moves `rest` past them. */
static GStrv alternatives_at(const char *open, const char **rest)
{
    const char *start = open + strlen(OPEN), *end = strstr(start, CLOSE);
    g_assert(end);
    g_autofree char *all = g_strndup(start, end - start);
    *rest = end + strlen(CLOSE);
    return g_strsplit(all, BETWEEN, 0);
}

static void add_line(Fragment *fragment, Part part, const char *line)
{
    GString *text = fragment->parts[part];
    g_string_append_printf(text, "%s%s", text->len > 0 ? "\n" : "", line);
    unsigned inner_count = strstr(line, "@OTHER") ? 2 : strstr(line, "@BODY") ? 1 : 0;
    fragment->inner_count = MAX(fragment->inner_count, inner_count);
    for (const char *open; (open = strstr(line, OPEN));) {
        g_auto(GStrv) alternatives = alternatives_at(open, &line);
        fragment->twist_count = MAX(fragment->twist_count, g_strv_length(alternatives) - 1);
    }
}

static Fragment *read_fragment(Arena *arena, char ***line)
{
    Fragment *fragment = ARENA_NEW(arena, Fragment);
    fragment->name = **line + strlen("== ");
    fragment->needs_induction = g_str_has_suffix(fragment->name, ": induction");
    for (int i = 0; i < PART_COUNT; i++)
        fragment->parts[i] = text_new(arena);
    Part part = PART_DECLARATIONS;
    for (++*line; **line && !g_str_has_prefix(**line, "== "); ++*line) {
        if (g_str_has_prefix(**line, "-- "))
            part = g_str_equal(**line, "-- code") ? PART_CODE : PART_COST;
        else
            add_line(fragment, part, **line);
    }
    return fragment;
}

Family family_read(Arena *arena, const char *name)
{
    Family family = {name, arena_list(arena)};
    for (char **line = data_lines(arena, arena_printf(arena, "fragments/%s.txt", name)); *line;)
        g_ptr_array_add(family.fragments, read_fragment(arena, &line));
    return family;
}

GString *fragment_part(Arena *arena, const Fragment *fragment, Part part, unsigned twist)
{
    GString *text = text_new(arena);
    const char *rest = fragment->parts[part]->str;
    for (const char *open; (open = strstr(rest, OPEN));) {
        g_string_append_len(text, rest, open - rest);
        g_auto(GStrv) alternatives = alternatives_at(open, &rest);
        g_string_append(text, alternatives[twist < g_strv_length(alternatives) ? twist : 0]);
    }
    return g_string_append(text, rest);
}
