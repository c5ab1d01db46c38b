/* Past a limit the refusal is clear, and below it long chains work. */
#include "tests/lang/cases.h"

enum { CHAIN = 100000 };

/* `before`, `count` times `item`, then `after`. In an item, `#` is its number and `%` the next one. */
static char *repeated(const char *before, const char *item, size_t count, const char *after)
{
    GString *text = g_string_new(before);
    for (size_t i = 0; i < count; i++) {
        for (const char *at = item; *at; at++) {
            if (*at == '#' || *at == '%')
                g_string_append_printf(text, "%zu", i + (*at == '%'));
            else
                g_string_append_c(text, *at);
        }
    }
    return g_string_free(g_string_append(text, after), FALSE);
}

static void check_repeated(const char *before, const char *item, size_t count, const char *after,
                           const char *expected)
{
    g_autofree char *text = repeated(before, item, count, after);
    check_report(text, expected);
}

static void long_chains_work(void)
{
    check_repeated("def f () requires $1 := ", "tick 1;; ", CHAIN, "()", "");
    check_repeated("def f x0 := ", "let x% := x# + 1 in\n", CHAIN, "x0", "");
    check_repeated("def f x := ", "if x = # then # else ", CHAIN, "0.5", "");
    check_repeated("def f x := !(x", " + 1", CHAIN, ")", "");
    check_repeated("def f x := x", " + x", CHAIN, "", "");
    check_repeated("def f := [", "#, ", CHAIN, "0.5]", "");
    check_repeated("def f := ", "# :: ", CHAIN, "[]", "");
    check_repeated("def f l requires ", "l + # |-> ?v# ** ", CHAIN / 4, "true := ()", "");
    check_repeated("def f x := match x with ", "# => # | ", CHAIN / 4, "_ => 0 end", "");
}

static void many_declarations_work(void)
{
    check_repeated("", "def f# x requires $1 := f% x\n", 20000, "def f20000 x := x", "");
    check_repeated("", "def f# x requires $1 := f% x\n", 20000, "def f20000 x := f0 x", "");
    check_repeated("", "type t# = C# of t%\n", 20000, "type t20000 = Last", "");
}

static void a_flood_of_errors_is_cut_short(void)
{
    g_autofree char *text = repeated("", "def f# () := g#\n", 20000, "");
    Program *program = read_text(text);
    CU_ASSERT_EQUAL(program->diagnostics->len, 1001);
    CU_ASSERT(g_str_has_suffix(list_diagnostics(program), "name 1000:16, limit 1001:17"));
    program_free(program);
}

static void files_and_brackets_have_limits(void)
{
    g_autofree char *blanks = g_strnfill(SOURCE_SIZE_LIMIT + 1, ' ');
    check_report(blanks, "limit 1:1");
    check_report(blanks + 1, "");
    g_autofree char *closing = repeated("1", ")", NESTING_LIMIT, "");
    check_repeated("def f := ", "(", NESTING_LIMIT, closing, "");
    check_repeated("def f := [", "(", NESTING_LIMIT, closing, "limit 1:1010");
}

static void numbers_have_a_limit(void)
{
    static const ErrorCase cases[] = {
        {CODE_LIMIT, "def c := @1e99999", "def c := 1e9999", "10,000 digits"},
        {CODE_LIMIT, "def c := @1e-99999999999999999999999", "def c := 1e-9999", NULL},
        {CODE_LIMIT, "def c := @10 ^ 10000", "def c := 10 ^ 9999", NULL},
        {CODE_LIMIT, "def c := @9 ^ 9 ^ 9", "def c := (-1) ^ 9 ^ 99", NULL},
        {CODE_LIMIT, "def c := @(2 ^ 1000) ^ 1000", "def c := (2 ^ 100) ^ 100", NULL},
        {CODE_LIMIT, "def f () requires $(@0.5 ^ (-k)) := () def k := 10 * 9999",
         "def f k requires $(0.5 ^ k) := ()", NULL},
        {CODE_LIMIT, "def f () := let a := 7 ^ 9000 in @a * a", "def f () := let a := 7 ^ 9000 in a / a",
         NULL},
    };
    CHECK_CASES(cases);
    check_repeated("def c := ", "9", 10000, "", "");
    check_repeated("def c := ", "9", 10001, "", "limit 1:10");
}

static void what_grows_exponentially_is_refused(void)
{
    check_repeated("def f x0 := ", "let x% := (x#, x#) in ", 60, "x60 def g := 1", "limit 1:5");
    check_repeated("def f0 x := (x, x)\n", "def f% x := f# (f# x)\n", 30, "", "limit 5:5");
    g_autofree char *closing = repeated("x", " < 2 then 1 else 0)", 40, "");
    g_autofree char *text = repeated("logic f x := ", "(if 0 < ", 40, closing);
    Program *program = read_text(text);
    CU_ASSERT(g_str_has_prefix(list_diagnostics(program), "limit") && program->diagnostics->len == 1);
    program_free(program);
}

const Test limit_tests[] = {TEST(long_chains_work),
                            TEST(many_declarations_work),
                            TEST(a_flood_of_errors_is_cut_short),
                            TEST(files_and_brackets_have_limits),
                            TEST(numbers_have_a_limit),
                            TEST(what_grows_exponentially_is_refused),
                            {0}};
