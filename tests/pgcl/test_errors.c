#include "tests/pgcl/reading.h"

static const PgclOptions runs = {.only_runs = true};

#define DECLARED "nat x; real r; bool b;\n"

static void expect_each(const char *const (*cases)[2], size_t count)
{
    for (size_t i = 0; i < count; i++) {
        const Program *program = read_text(cases[i][0], &runs);
        expect_text(complaints(program), cases[i][1], cases[i][0]);
        CU_ASSERT_EQUAL(program->decls.items[0]->has_errors, cases[i][1][0] != '\0');
    }
}

static void every_form_is_read(void)
{
    static const char *const cases[][2] = {
        {"const top := 2 * half; const half := n; nat n; nat x [1, top]; nat y [0, ∞]; x := 1", ""},
        {DECLARED "skip x := unif(1, x) tick(r) r := x / 2 x := 4 / 2 b := not b;;", ""},
        {DECLARED "x := 1 : 1/3 + (x + 1) : 2/3 + 7 : 0; b := true : r + false : (1 - r); x := 3 : 1", ""},
        {DECLARED "if (b) {} {} {} [.5] {} if (b = b) {} else if (x % 2 != 0) {} else {} while (b) {}", ""},
        {DECLARED "b := x > 1 && x >= 2 || x == 3 ∧ ¬(x ≤ 1) ∨ x ≠ 2 · 3 − 1\xC2\xA0# end", ""},
        {"nat größe; nat 数; größe := 数", ""},
    };
    expect_each(cases, G_N_ELEMENTS(cases));
}

static void each_syntax_error_is_reported_once(void)
{
    static const char *const cases[][2] = {
        {DECLARED "x = 1\nx := 2\nx := * 3\nskip", "syntax 2:3, syntax 4:6"},
        {DECLARED "while (x <) { x := 1 }\nx := y", "syntax 2:11, name 3:6"},
        {DECLARED "while x < 1 { x := 1 }", "syntax 2:7"},
        {DECLARED "if (x := 1) { skip } else { skip }", "syntax 2:7"},
        {DECLARED "if (b) { skip }\nx := 1", "syntax 3:1"},
        {DECLARED "{ skip } [1/] { skip }\nx := -1", "syntax 2:13, syntax 3:6"},
        {DECLARED "while (b) {\n  x := 1", "syntax 2:11"},
        {DECLARED "x := 1 }", "syntax 2:8"},
        {DECLARED "x := 1 @ 2", "syntax 2:8"},
        {DECLARED "x := 1\nnat y", "syntax 3:1"},
        {DECLARED "x := x + 1 : 1/2 + x : 1/2", "syntax 2:10, syntax 2:20"},
        {"int y; y := 1", "syntax 1:5"},
        {"nat y [0,]; const c = 1; y := c", "syntax 1:10, syntax 1:21"},
        {"nat é; é := é → 1", "syntax 1:15"},
    };
    expect_each(cases, G_N_ELEMENTS(cases));
}

static void names_and_types_are_checked(void)
{
    static const char *const cases[][2] = {
        {DECLARED "y := y + z", "name 2:1, name 2:10"},
        {DECLARED "nat x", "name 2:5"},
        {"const a := b + 1; const b := a; nat x; x := a + b", "name 1:30"},
        {"const a := 1; a := 2", "type 1:15"},
        {DECLARED "x := 0.5\nx := x / 2\nx := r", "type 2:6, type 3:6, type 4:6"},
        {DECLARED "x := 1 : 1/2 + 0.5 : 1/2", "type 2:16"},
        {DECLARED "x := b\nb := 1\nb := unif(0, 1)\nx := unif(0, r)",
         "type 2:6, type 3:6, type 4:6, type 5:14"},
        {DECLARED "while (not x) {}\nwhile (x) {}\nb := b = 1", "type 2:12, type 3:8, type 4:10"},
        {DECLARED "x := 1 : 1/2 + 2 : 1/3", "type 2:6"},
        {DECLARED "tick(∞)\nb := x < \\infty", "type 2:6, type 3:10"},
        {DECLARED "r := 1 / (2 - 3)\nx := r % 2", "type 2:6, type 3:6"},
        {"const a := ∞ - ∞; const b := ∞ / ∞", "type 1:12, type 1:30"},
        {"nat n; nat x [0, n]; n := 0", "type 1:18"},
        {"const d := 0 : 1/2 + 1 : 1/2; nat x; x := d; x := d * 2", "type 1:51"},
        {"const d := y : 1; const e := 0 : 1/2; nat x; x := d; x := e", "name 1:12, type 1:59"},
        {"const a := b; const b := a; nat x; x := a", "name 1:26"},
        {"nat y; nat x [0, [y > 0] * ∞]; y := 0", "type 1:18"},
        {DECLARED "x := 5 % x - ∞\nb := x < 1 / ∞ + 1 / x\nb := x < 1 / ∞ + (5 - ∞)", "type 2:6, type 3:10"},
    };
    expect_each(cases, G_N_ELEMENTS(cases));
}

#define EXPECT_BYTES(bytes, expected)                                                                        \
    expect_text(complaints(read_bytes(bytes, sizeof(bytes) - 1, &runs)), expected, #bytes)

static void only_comments_may_hold_any_bytes(void)
{
    EXPECT_BYTES("# \xFF\0\xC3\r\nnat x // \0\rx := y", "name 3:6");
    EXPECT_BYTES("\xEF\xBB\xBFnat x\n\tx := y", "name 2:7");
    EXPECT_BYTES("\xFF\xFEy\0:\0=\0\x31\0", "name 1:1");
    EXPECT_BYTES("nat x\nx := \0 1", "encoding 2:6");
    EXPECT_BYTES("nat x\nx := \xE9 1", "encoding 2:6");
    EXPECT_BYTES("nat x\nx := x\xED\xA0\x80", "encoding 2:7");
}

static void expect_repeated(const char *start, const char *item, size_t count, const char *end,
                            const char *expected)
{
    g_autoptr(GString) text = g_string_new(start);
    for (size_t i = 0; i < count; i++)
        g_string_append(text, item);
    g_string_append(text, end);
    expect_text(complaints(read_text(text->str, &runs)), expected, item);
}

static void chains_are_not_nesting(void)
{
    expect_repeated("nat x\n", "x := x + 1\n", 100000, "", "");
    expect_repeated("nat x\nx := 0", " + x", 100000, "", "");
    expect_repeated("nat x\n", "if (x = 1) {} else ", 100000, "{}", "");
    expect_repeated("nat x\nx := 0 : 0", " + 1 : 1/100000", 100000, "", "");
}

static void limits_are_refused(void)
{
    expect_repeated("nat x\nx := ", "(", 1001, "", "limit 2:1006");
    expect_repeated("nat x\nx := ", "9", 10001, "", "limit 2:6");
    expect_repeated("nat x\nx := 1", " * 1e5000", 3, "", "limit 2:6");

    g_autoptr(GString) doubling = g_string_new("nat x; const c0 := x;");
    for (int i = 0; i < 100; i++)
        g_string_append_printf(doubling, "const c%d := c%d + c%d;", i + 1, i, i);
    g_string_append(doubling, "\nx := c100");
    expect_text(complaints(read_text(doubling->str, &runs)), "limit 2:6", "constants that double");
}

const Test error_tests[] = {
    TEST(every_form_is_read),
    TEST(each_syntax_error_is_reported_once),
    TEST(names_and_types_are_checked),
    TEST(only_comments_may_hold_any_bytes),
    TEST(chains_are_not_nesting),
    TEST(limits_are_refused),
    {0},
};
