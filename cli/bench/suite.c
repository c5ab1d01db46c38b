#include "cli/bench/suite.h"

#include "cli/bench/verdict_table.h"
#include "cli/paths.h"
#include "lang/spelling.h"

#include <glib/gstdio.h>
#include <string.h>

static const char TABLE_NAME[] = "expected.tsv";

/* What a row of a table says. */
typedef struct {
    const char *path; /* of the file that it names */
    const char *claim;
    const char *place; /* as in "suite/expected.tsv:3" */
    const char *folder;
    bool is_found; /* the file exists */
} SuiteEntry;

typedef struct {
    Arena *arena;
    const Settings *settings;
    BenchSuite suite;
    GHashTable *by_file;  /* from a canonical path to its ExpectedVerdict */
    GHashTable *searched; /* the folders whose tables have been read */
    GHashTable *whole;    /* the folders of which every row counts */
    GPtrArray *entries;   /* of SuiteEntry */
} SuiteReader;

static char *keep(const SuiteReader *reader, char *text)
{
    return arena_adopt(reader->arena, text, g_free);
}

static char *canonical(const SuiteReader *reader, const char *path)
{
    return keep(reader, g_canonicalize_filename(path, NULL));
}

static void refuse(SuiteReader *reader, const char *problem)
{
    reader->suite.problem = reader->suite.problem ? reader->suite.problem : problem;
}

/* A file that is named twice, in whatever way, has one expectation. */
static ExpectedVerdict *add_file(SuiteReader *reader, const char *path)
{
    char *key = canonical(reader, path);
    ExpectedVerdict *expectation = g_hash_table_lookup(reader->by_file, key);
    if (!expectation) {
        expectation = expectation_read(reader->arena, path, reader->settings);
        g_hash_table_insert(reader->by_file, key, expectation);
    }
    g_ptr_array_add(reader->suite.expectations, expectation);
    return expectation;
}

/* A row may give a path from its table's folder, or from anywhere else to a file in that folder. */
static void add_entry(SuiteReader *reader, const char *folder, const char *table, const TableRow *row)
{
    SuiteEntry *entry = ARENA_NEW(reader->arena, SuiteEntry);
    *entry = (SuiteEntry){.path = keep(reader, g_build_filename(folder, row->file, NULL)),
                          .claim = row->claim,
                          .place = arena_printf(reader->arena, "%s:%u", table, row->line),
                          .folder = canonical(reader, folder)};
    if (!*row->file)
        refuse(reader, arena_printf(reader->arena, "%s: this row names no file", entry->place));
    entry->is_found = g_file_test(entry->path, G_FILE_TEST_IS_REGULAR);
    const char *slash = strrchr(g_strdelimit(arena_strdup(reader->arena, row->file), "\\", '/'), '/');
    const char *beside = slash ? keep(reader, g_build_filename(folder, slash + 1, NULL)) : NULL;
    if (!entry->is_found && beside && g_file_test(beside, G_FILE_TEST_IS_REGULAR)) {
        entry->path = beside;
        entry->is_found = true;
    }
    g_ptr_array_add(reader->entries, entry);
}

static void read_table(SuiteReader *reader, const char *folder)
{
    Arena *arena = reader->arena;
    const char *path = keep(reader, g_build_filename(folder, TABLE_NAME, NULL)), *fault = NULL;
    GStatBuf status;
    if (!g_hash_table_add(reader->searched, canonical(reader, folder)) || g_lstat(path, &status) != 0)
        return;
    g_auto(GStrv) lines = read_lines(path, &fault);
    const GArray *rows = verdict_table_rows(arena, lines);
    if (fault)
        refuse(reader, arena_printf(arena, "cannot read '%s': %s", path, fault));
    if (rows->len == 0)
        refuse(reader, arena_printf(arena, "'%s' has no row: a file's name, a tab and a verdict", path));
    for (guint i = 0; i < rows->len; i++)
        add_entry(reader, folder, path, &g_array_index(rows, TableRow, i));
}

/* A table in any folder from `top` down to the file's may have a row for it. */
static void read_tables_above(SuiteReader *reader, const char *path, const char *top)
{
    const char *outermost = canonical(reader, top);
    for (bool is_last = false; !is_last;) {
        path = keep(reader, g_path_get_dirname(path));
        char *folder = canonical(reader, path);
        g_hash_table_add(reader->whole, folder);
        read_table(reader, path);
        is_last = strlen(folder) <= strlen(outermost);
    }
}

static void add_operand(SuiteReader *reader, const char *operand)
{
    GStatBuf status;
    if (g_stat(operand, &status) == 0 && !S_ISREG(status.st_mode) && !S_ISDIR(status.st_mode)) {
        refuse(reader, arena_printf(reader->arena, "a suite is made of files, and '%s' is a pipe or a device",
                                    operand));
        return;
    }
    g_autoptr(GPtrArray) operands = g_ptr_array_new();
    g_ptr_array_add(operands, (char *)operand);
    g_autoptr(GPtrArray) paths = expand_paths(operands);
    for (guint i = 0; i < paths->len; i++) {
        const char *path = arena_strdup(reader->arena, paths->pdata[i]);
        add_file(reader, path);
        if (g_str_equal(path, operand))
            read_table(reader, keep(reader, g_path_get_dirname(path)));
        else
            read_tables_above(reader, path, operand);
    }
}

static void apply_entry(SuiteReader *reader, const SuiteEntry *entry)
{
    ExpectedVerdict *expectation = g_hash_table_lookup(reader->by_file, canonical(reader, entry->path));
    if (expectation && !expectation->is_from_comment)
        expectation_add_claim(reader->arena, expectation, entry->claim, entry->place);
}

/* As a spreadsheet or Windows may have saved it. */
static void refuse_misnamed_table(SuiteReader *reader, const char *folder)
{
    g_autoptr(GDir) names = g_dir_open(folder, 0, NULL);
    for (const char *name = NULL; names && (name = g_dir_read_name(names));)
        if (g_str_equal(name, TABLE_NAME))
            return;
    if (names)
        g_dir_rewind(names);
    for (const char *name = NULL; names && (name = g_dir_read_name(names));)
        if (g_regex_match_simple("^expected\\.[ct]sv(\\.txt)?$", name, G_REGEX_CASELESS | G_REGEX_RAW, 0))
            refuse(reader, arena_printf(reader->arena, "'%s/%s' is not read; rename it to %s", folder, name,
                                        TABLE_NAME));
}

/* Of files that are named one by one, the others in their table need not be at hand. But if one has no
 * expectation, a row that names no file may be meant for it. Returns the folders where that is so. */
static GHashTable *folders_with_unchecked_files(SuiteReader *reader)
{
    GHashTable *folders = g_hash_table_new(g_str_hash, g_str_equal);
    for (guint i = 0; i < reader->suite.expectations->len; i++) {
        const ExpectedVerdict *expectation = reader->suite.expectations->pdata[i];
        g_autofree char *folder = g_path_get_dirname(expectation->path);
        if (!expectation->verdict && g_hash_table_add(folders, canonical(reader, folder)))
            refuse_misnamed_table(reader, folder);
    }
    return folders;
}

static const char *describe_stray(const SuiteReader *reader, const SuiteEntry *entry)
{
    const char *written = keep(reader, g_path_get_basename(entry->path));
    Spelling spelling = {.written = written};
    g_autoptr(GDir) names = g_dir_open(entry->folder, 0, NULL);
    for (const char *name = NULL; names && (name = g_dir_read_name(names));)
        if (is_program_name(name) && !g_str_equal(name, written))
            spelling_offer(&spelling, arena_strdup(reader->arena, name));
    const char *hint = spelling_hint(reader->arena, &spelling);
    return arena_printf(reader->arena, "%s names it, but there is no such file%s%s", entry->place,
                        hint ? "; " : "", hint ? hint : "");
}

/* A row that matches no file of the suite adds the file that it names. A missing one counts as wrong. */
static void add_unmet_entries(SuiteReader *reader)
{
    g_autoptr(GHashTable) doubtful = folders_with_unchecked_files(reader);
    for (guint i = 0; i < reader->entries->len; i++) {
        const SuiteEntry *entry = reader->entries->pdata[i];
        bool counts = g_hash_table_contains(reader->whole, entry->folder) ||
                      (!entry->is_found && g_hash_table_contains(doubtful, entry->folder));
        if (counts && !g_hash_table_contains(reader->by_file, canonical(reader, entry->path))) {
            ExpectedVerdict *added = add_file(reader, entry->path);
            added->problem = entry->is_found ? added->problem : describe_stray(reader, entry);
        }
        apply_entry(reader, entry);
    }
}

BenchSuite suite_read(Arena *arena, const GPtrArray *operands, const Settings *settings)
{
    g_autoptr(GHashTable) by_file = g_hash_table_new(g_str_hash, g_str_equal);
    g_autoptr(GHashTable) searched = g_hash_table_new(g_str_hash, g_str_equal);
    g_autoptr(GHashTable) whole = g_hash_table_new(g_str_hash, g_str_equal);
    g_autoptr(GPtrArray) entries = g_ptr_array_new();
    BenchSuite suite = {.expectations = arena_list(arena)};
    SuiteReader reader = {arena, settings, suite, by_file, searched, whole, entries};
    for (guint i = 0; i < operands->len; i++)
        add_operand(&reader, operands->pdata[i]);
    for (guint i = 0; i < entries->len; i++)
        apply_entry(&reader, entries->pdata[i]);
    add_unmet_entries(&reader);
    return reader.suite;
}
