/* Files as people save them, and all the programs in the source tree. */
#include "tests/lang/cases.h"
#include "tests/lang/validate.h"

#include <string.h>

static void check_bytes(const char *bytes, size_t size, const char *expected)
{
    Program *program = program_from_bytes("test.phl", bytes, size);
    check_equal_text(list_diagnostics(program), expected, "these bytes");
    program_free(program);
}

#define CHECK_LITERAL(bytes, expected) check_bytes(bytes, sizeof(bytes) - 1, expected)

static void encodings_and_line_ends_change_nothing(void)
{
    const char *const encodings[] = {"UTF-8", "UTF-16LE", "UTF-16BE"}, *const line_ends[] = {"\n", "\r\n",
                                                                                             "\r"};
    for (size_t i = 0; i < G_N_ELEMENTS(encodings) * G_N_ELEMENTS(line_ends); i++) {
        const char *end = line_ends[i % G_N_ELEMENTS(line_ends)];
        g_autofree char *text =
            g_strdup_printf("\uFEFF// 🎲%s%sdef 𝑓 é :=%s\t/* ü */ é + nowhere", end, end, end);
        gsize size;
        g_autofree char *bytes =
            g_convert(text, -1, encodings[i / G_N_ELEMENTS(line_ends)], "UTF-8", NULL, &size, NULL);
        check_bytes(bytes, size, "name 4:14");
    }
}

static void only_comments_may_hold_any_bytes(void)
{
    CHECK_LITERAL("// \xE9\0\xFF\ndef f := /* \0\xC3 */ 1 // \xF0", "");
    CHECK_LITERAL("def f := 1 \0", "encoding 1:12");
    CHECK_LITERAL("def caf\xE9 := 1\ndef g := \xED\xA0\x80", "encoding 1:8, encoding 2:10");
    CHECK_LITERAL("d\0e\0f\0 \0", "encoding 1:2");
    CHECK_LITERAL("\xFF\xFE/\0/\0\0\xD8\n\0", "");
    CHECK_LITERAL("\xFF\xFE \0\0\xD8", "encoding 1:2");
    CHECK_LITERAL("def f := 1\xE2\x80\x8B", "syntax 1:11");
    CHECK_LITERAL("", "");
}

static void what_cannot_be_read_is_an_io_error(void)
{
    const char *const paths[] = {"no such file.phl", "."};
    for (size_t i = 0; i < G_N_ELEMENTS(paths); i++) {
        Program *program = program_from_file(paths[i]);
        check_equal_text(list_diagnostics(program), "io 0:0", paths[i]);
        program_free(program);
    }
}

static void the_name_or_the_claim_picks_the_dialect(void)
{
    static const struct {
        const char *path, *text;
        Dialect dialect;
    } rows[] = {{"GEO.PGCL", "", DIALECT_PGCL},
                {"a.pgcl.phl", "// ARGS: --pre 1", DIALECT_PHL},
                {"-", "// \xFF\n// ARGS: --pre 1", DIALECT_PGCL},
                {"-", "def f := 1", DIALECT_PHL}};
    for (size_t i = 0; i < G_N_ELEMENTS(rows); i++) {
        Program *program = program_from_bytes(rows[i].path, rows[i].text, strlen(rows[i].text));
        CU_ASSERT_EQUAL(program->dialect, rows[i].dialect);
        program_free(program);
    }
}

static void excerpts_are_one_short_line(void)
{
    Arena *arena = arena_new();
    const char text[] =
        "a  + // one\n  b /* two */ + 1234567890123456789012345678901234567890123456789012345678901234567890";
    const Source *source = source_decode(arena, "test.phl", text, strlen(text));
    CU_ASSERT_STRING_EQUAL(span_excerpt(arena, (Span){source, 0, 15}), "a + b");
    CU_ASSERT(g_str_has_suffix(span_excerpt(arena, (Span){source, 0, (uint32_t)source->size}), "12..."));
    arena_free(arena);
}

/* Only a file that expects an error may fail in the front end. */
static void check_program_file(const char *path)
{
    Program *program = program_from_file(path);
    const char *fault = find_invalid(program), *text = program->source->text;
    check_equal_text(fault ? fault : "a valid tree", "a valid tree", path);
    if (!strstr(text, "// expect: error") && !program_can_run(program))
        check_equal_text(list_diagnostics(program), "", path);
    program_free(program);
}

static size_t check_folder(const char *folder)
{
    g_autoptr(GDir) listing = g_dir_open(folder, 0, NULL);
    size_t count = 0;
    for (const char *name; listing && (name = g_dir_read_name(listing));) {
        g_autofree char *path = g_build_filename(folder, name, NULL);
        if (g_str_has_suffix(name, ".phl"))
            check_program_file(path);
        count += g_str_has_suffix(name, ".phl") ? 1 : check_folder(path);
    }
    return count;
}

static void the_programs_of_the_source_tree_have_valid_trees(void)
{
    const char *top = g_getenv("srcdir") ? g_getenv("srcdir") : ".";
    g_autofree char *tests = g_build_filename(top, "tests", NULL),
                    *benchmarks = g_build_filename(top, "benchmarks", NULL);
    CU_ASSERT(check_folder(tests) + check_folder(benchmarks) > 0);
}

const Test file_tests[] = {TEST(encodings_and_line_ends_change_nothing),
                           TEST(only_comments_may_hold_any_bytes),
                           TEST(what_cannot_be_read_is_an_io_error),
                           TEST(the_name_or_the_claim_picks_the_dialect),
                           TEST(excerpts_are_one_short_line),
                           TEST(the_programs_of_the_source_tree_have_valid_trees),
                           {0}};
