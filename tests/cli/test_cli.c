#include "cli/costs.h"
#include "cli/terminal.h"
#include "tests/support/suite.h"

static bool escapes_to(const char *text, size_t size, const char *wanted)
{
    g_autoptr(GString) escaped = g_string_new(NULL);
    append_escaped(escaped, text, size);
    return g_str_equal(escaped->str, wanted);
}

static void only_what_is_unprintable_is_escaped(void)
{
    CU_ASSERT(escapes_to("é↦", 5, "é↦"));
    CU_ASSERT(escapes_to("\0\033\177", 3, "\\x00\\x1b\\x7f"));
    CU_ASSERT(escapes_to("\xc2\x9b", 2, "\\u009b"));
    CU_ASSERT(escapes_to("\xe2\x86\xa6", 2, "\\xe2\\x86"));
}

static void widths_count_columns(void)
{
    CU_ASSERT_EQUAL(text_width("été"), 3);
    CU_ASSERT_EQUAL(text_width("e\xcc\x81"), 1);
    CU_ASSERT_EQUAL(text_width("漢"), 2);
    CU_ASSERT_EQUAL(text_width("\033"), 4);
}

static void prices_are_read_exactly(void)
{
    CostOverrides overrides = {0};
    CU_ASSERT_PTR_NULL(read_cost("tick=9", &overrides));
    CU_ASSERT_PTR_NULL(read_cost("tick=0,call=.25, load = 1e-3/0.5,store=2e2,fork=010", &overrides));
    Program program = {.arena = arena_new()};
    program.prices = default_prices(program.arena);
    costs_apply(&overrides, &program);
    CU_ASSERT_STRING_EQUAL(costs_to_text(program.arena, &program.prices),
                           "tick = 0, call = 1/4, load = 1/500, store = 200, fork = 10");
    arena_free(program.arena);
}

int main(void)
{
    const Test text[] = {TEST(only_what_is_unprintable_is_escaped),
                         TEST(widths_count_columns),
                         TEST(prices_are_read_exactly),
                         {0}};
    return run_suites((const Suite[]){{"text", text}, {0}});
}
