#include "cli/bench/expectation.h"

#include <glib/gstdio.h>
#include <string.h>

static void *adopt_strings(Arena *arena, char **strings)
{
    return arena_adopt(arena, strings, (GDestroyNotify)g_strfreev);
}

/* The lines of a file in any encoding that programs may have. None if it cannot be read. */
static char **read_lines(const char *path)
{
    GStatBuf status;
    g_autofree char *bytes = NULL;
    size_t size = 0;
    if (g_stat(path, &status) != 0 || !S_ISREG(status.st_mode) || status.st_size > SOURCE_SIZE_LIMIT ||
        !g_file_get_contents(path, &bytes, &size, NULL))
        return g_strsplit("", "\n", -1);
    Arena *arena = arena_new();
    const Source *source = source_decode(arena, path, bytes, size);
    g_autofree char *text = g_utf8_make_valid(source->text, (gssize)source->size);
    arena_free(arena);
    return g_strsplit_set(text, "\n", -1);
}

/* What follows `// KEY` or `# KEY` in a line, or NULL. */
static const char *after_marker(const char *line, const char *key)
{
    for (const char *at = line; (at = strpbrk(at, "/#")); at++) {
        if (*at == '/' && at[1] != '/')
            continue;
        const char *word = at + (*at == '/' ? 2 : 1);
        word += strspn(word, " \t");
        if (g_str_has_prefix(word, key))
            return word + strlen(key);
    }
    return NULL;
}

static const char *next_word(Arena *arena, const char **text)
{
    const char *start = *text + strspn(*text, " \t");
    *text = start + strspn(start, G_CSET_a_2_z G_CSET_A_2_Z "-");
    return *text > start ? arena_printf(arena, "%.*s", (int)(*text - start), start) : NULL;
}

static void read_claim(Arena *arena, Expectation *expectation, const char *text)
{
    Verdict verdict = VERDICT_ERROR;
    const char *written = text;
    expectation->verdict = next_word(arena, &text);
    expectation->code = next_word(arena, &text);
    if (!verdict_from_name(expectation->verdict, &verdict) &&
        g_strcmp0(expectation->verdict, "rejected") != 0)
        expectation->problem =
            arena_printf(arena, "it expects '%s', not verified, refuted, failed, unknown, error or rejected",
                         written + strspn(written, " \t"));
}

static void read_options(Arena *arena, Expectation *expectation, const char *text)
{
    int count = 0;
    char **words = NULL;
    g_autoptr(GError) error = NULL;
    if (!g_shell_parse_argv(text, &count, &words, &error)) {
        if (error->code != G_SHELL_ERROR_EMPTY_STRING)
            expectation->problem = "its options line has an open quotation";
        return;
    }
    const OptionGroup groups[] = {
        {NULL, PROOF_OPTIONS, &expectation->settings}, {NULL, CLAIM_OPTIONS, &expectation->settings}, {0}};
    g_autofree char *problem = options_read(groups, count, adopt_strings(arena, words));
    if (problem)
        expectation->problem = arena_printf(arena, "in its options line, %s", problem);
}

static void read_comments(Arena *arena, Expectation *expectation, const char *path)
{
    g_auto(GStrv) lines = read_lines(path);
    for (unsigned number = 1; lines[number - 1]; number++) {
        const char *line = g_strchomp(lines[number - 1]), *rest = NULL;
        if ((rest = after_marker(line, "expect:")) && !expectation->verdict)
            read_claim(arena, expectation, rest);
        if ((rest = after_marker(line, "options:")))
            read_options(arena, expectation, rest);
        if ((rest = after_marker(line, "here")) && !*rest)
            g_array_append_val(expectation->lines, number);
    }
}

/* Spreadsheets may put a cell in quotation marks. */
static char *bare_cell(char *cell)
{
    return g_strstrip(g_strdelimit(cell, "\"", ' '));
}

/* Maps names of files to verdicts. They are the first two columns, unless a row names the columns. */
static GHashTable *read_table(const char *folder)
{
    GHashTable *table = g_hash_table_new_full(g_str_hash, g_str_equal, g_free, g_free);
    g_autofree char *path = g_build_filename(folder, "expected.tsv", NULL);
    g_auto(GStrv) lines = read_lines(path);
    guint file_column = 0, verdict_column = 1;
    for (char **line = lines; *line; line++) {
        g_auto(GStrv) cells = g_strsplit(*line, "\t", -1);
        guint count = g_strv_length(cells);
        for (guint i = 0; i < count; i++) {
            if (g_ascii_strcasecmp(bare_cell(cells[i]), "file") == 0)
                file_column = i;
            if (g_ascii_strcasecmp(cells[i], "verdict") == 0)
                verdict_column = i;
        }
        if (file_column < count && verdict_column < count)
            g_hash_table_insert(table, g_path_get_basename(cells[file_column]),
                                g_ascii_strdown(cells[verdict_column], -1));
    }
    return table;
}

static void read_beside(Arena *arena, Expectation *expectation, const char *path, GHashTable *tables)
{
    g_autofree char *folder = g_path_get_dirname(path), *name = g_path_get_basename(path);
    if (!g_hash_table_contains(tables, folder))
        g_hash_table_insert(tables, g_strdup(folder), read_table(folder));
    const char *claim = g_hash_table_lookup(g_hash_table_lookup(tables, folder), name);
    if (claim)
        read_claim(arena, expectation, claim);
}

Expectation *expectations_read(Arena *arena, const GPtrArray *paths, const Settings *settings)
{
    g_autoptr(GHashTable) tables =
        g_hash_table_new_full(g_str_hash, g_str_equal, g_free, (GDestroyNotify)g_hash_table_unref);
    Expectation *expectations = ARENA_ARRAY(arena, Expectation, paths->len);
    for (guint i = 0; i < paths->len; i++) {
        Expectation *expectation = &expectations[i];
        expectation->settings = settings_copy(settings);
        arena_adopt(arena, &expectation->settings, (GDestroyNotify)settings_clear);
        expectation->lines =
            arena_adopt(arena, g_array_new(FALSE, FALSE, sizeof(unsigned)), (GDestroyNotify)g_array_unref);
        read_comments(arena, expectation, paths->pdata[i]);
        if (!expectation->verdict)
            read_beside(arena, expectation, paths->pdata[i], tables);
    }
    return expectations;
}

/* `lines` may be NULL or empty, for any line. */
static const Remark *find_remark(const File *file, const char *code, const GArray *lines)
{
    for (guint i = 0; i < file->remarks->len; i++) {
        const Remark *remark = file->remarks->pdata[i];
        if (!g_str_equal(remark->located.code, code))
            continue;
        if (!lines || lines->len == 0)
            return remark;
        for (guint j = 0; j < lines->len; j++)
            if (g_array_index(lines, unsigned, j) == span_line(remark->located.span))
                return remark;
    }
    return NULL;
}

/* The first thing that is said against the file, after a colon. */
static const char *first_complaint(const File *file)
{
    for (guint i = 0; i < file->remarks->len; i++) {
        const Located *located = &((const Remark *)file->remarks->pdata[i])->located;
        if (!g_str_equal(located->severity, "warning"))
            return arena_printf(file->program->arena, ": %s", located->message);
    }
    return "";
}

static bool has_verdict(const Expectation *expectation, const File *file)
{
    if (!g_str_equal(expectation->verdict, "rejected"))
        return g_str_equal(expectation->verdict, verdict_name(file->verdict));
    return file->verdict != VERDICT_VERIFIED && !find_remark(file, code_name(CODE_SYNTAX), NULL);
}

Outcome expectation_judge(const Expectation *expectation, const File *file, const char **reason)
{
    Arena *arena = file->program->arena;
    *reason = expectation->problem;
    if (expectation->problem)
        return OUTCOME_WRONG;
    if (!expectation->verdict) {
        if (file->verdict != VERDICT_ERROR)
            return OUTCOME_UNCHECKED;
        *reason = arena_printf(arena, "error%s", first_complaint(file));
        return OUTCOME_WRONG;
    }
    if (!has_verdict(expectation, file)) {
        *reason = arena_printf(arena, "expected %s, got %s%s", expectation->verdict,
                               verdict_name(file->verdict), first_complaint(file));
        return file->verdict == VERDICT_UNKNOWN ? OUTCOME_UNDECIDED : OUTCOME_WRONG;
    }
    if (expectation->code && !find_remark(file, expectation->code, expectation->lines)) {
        *reason = arena_printf(arena, "no %s diagnostic%s", expectation->code,
                               expectation->lines->len > 0 ? " on a line marked `// here`" : "");
        return OUTCOME_WRONG;
    }
    return OUTCOME_RIGHT;
}
