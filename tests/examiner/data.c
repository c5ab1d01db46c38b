#include "tests/examiner/data.h"

char **data_lines(Arena *arena, const char *name)
{
    g_autofree char *text = NULL;
    g_autoptr(GError) error = NULL;
    const char *top = g_getenv("srcdir");
    const char *path = arena_printf(arena, "%s/tests/examiner/%s", top ? top : ".", name);
    if (!g_file_get_contents(path, &text, NULL, &error))
        g_error("%s", error->message);
    g_auto(GStrv) lines = g_strsplit(text, "\n", 0);
    GPtrArray *kept = arena_list(arena);
    for (char **line = lines; *line; line++)
        if (**line && !g_str_has_prefix(*line, "//"))
            g_ptr_array_add(kept, arena_strdup(arena, *line));
    g_ptr_array_add(kept, NULL);
    return (char **)kept->pdata;
}

static void text_free(void *text)
{
    g_string_free(text, TRUE);
}

GString *text_new(Arena *arena)
{
    return arena_adopt(arena, g_string_new(NULL), text_free);
}

const char *number_text(Arena *arena, mpq_srcptr number)
{
    size_t size = mpz_sizeinbase(mpq_numref(number), 10) + mpz_sizeinbase(mpq_denref(number), 10);
    return mpq_get_str(arena_alloc(arena, size + sizeof "-/"), 10, number);
}
