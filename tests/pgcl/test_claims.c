#include "tests/pgcl/reading.h"

#define LOOP "\nnat c; nat f; while (f = 1) { {f := 0} [1/2] {c := c + 1} }"

static const char *text_of(const Program *program, Assertion assertion)
{
    return span_excerpt(program->arena, potential_of(assertion)->span);
}

static void expect_claim(const char *text, const PgclOptions *options, const char *expected)
{
    const Program *program = read_text(text, options);
    expect_text(complaints(program), "", text);
    CU_ASSERT_FATAL(main_of(program)->has_contract);
    const Contract *contract = &main_of(program)->contract;
    expect_text(arena_printf(program->arena, "%s >= %s%s", text_of(program, contract->requires),
                             contract->ensures.formula ? text_of(program, contract->ensures) : "nothing",
                             mpq_sgn(program->prices.of[EVENT_TICK]) ? " + ticks" : ""),
                expected, text);
}

static void words_split_as_in_a_shell(void)
{
    expect_claim("// ARGS: --post c --pre \"c + 1\"" LOOP, NULL, "c + 1 >= c");
    expect_claim("//ARGS:\t--pre='c + 1'   --post=c" LOOP, NULL, "c + 1 >= c");
    expect_claim("# ARGS: --pre c\\ +\\ 1 --post \"[c=1]\"" LOOP, NULL, "c\\ +\\ 1 >= [c=1]");
    expect_claim("// ARGS: --post c --pre \"c*\\\\infty\"" LOOP, NULL, "c*\\\\infty >= c");
    expect_claim("// ARGS: --post c --pre \"c*\\infty\"" LOOP, NULL, "c*\\infty >= c");
    expect_claim("// expect: verified\n\n// ARGS: --post c --pre 1 --pre 2" LOOP, NULL, "2 >= c");
}

static void ticks_count_only_when_asked(void)
{
    expect_claim("// ARGS: --ert --post 0 --pre 2" LOOP, NULL, "2 >= 0 + ticks");
    expect_claim("// ARGS: --calculus \"ert\" --pre 2" LOOP, NULL, "2 >= nothing + ticks");
    expect_claim("// ARGS: --calculus wp --post 0 --pre 2" LOOP, NULL, "2 >= 0");
    expect_claim("// ARGS: --no-ert --post 0 --pre 2 --checker both --assert-inductive 3" LOOP, NULL,
                 "2 >= 0");
}

static void the_command_line_wins(void)
{
    expect_claim("// ARGS: --post c --pre 1" LOOP, &(PgclOptions){.pre = "c+2", .ert = true},
                 "c+2 >= c + ticks");
    expect_claim("// ARGS: --ert --post c --pre 1" LOOP, &(PgclOptions){.calculus = "wp"}, "1 >= c");
    expect_claim("// ARGS: --calculus wlp --post c --pre 1" LOOP, &(PgclOptions){.ert = true},
                 "1 >= c + ticks");
    expect_claim("# a.pgcl --invarianttype past" LOOP, &(PgclOptions){.pre = "1", .post = "f"}, "1 >= f");

    const Program *program = read_text(LOOP, &(PgclOptions){.pre = "c + d", .post = "c"});
    expect_text(complaints(program), "name 1:5", "an unknown name in --pre");
    expect_text(((Diagnostic *)program->diagnostics->pdata[0])->span.source->path, "--pre", "its source");
}

static void the_depth_is_passed_on(void)
{
    const Program *program = read_text("// ARGS: --encoding encode-bmc --post c --pre 1 --k 14" LOOP, NULL);
    CU_ASSERT_EQUAL(pgcl_suggested_depth(program, NULL), 14);
    CU_ASSERT_EQUAL(pgcl_suggested_depth(program, &(PgclOptions){.k = "3"}), 3);
    CU_ASSERT_EQUAL(pgcl_suggested_depth(read_text("// ARGS: --post c --pre 1" LOOP, NULL), NULL), 0);
}

static void bad_claims_are_located(void)
{
    static const char *const cases[][2] = {
        {"", "contract 1:1"},
        {LOOP, "contract 1:1"},
        {"nat c\n// ARGS: --post c --pre c", "contract 1:1"},
        {"// ARGS: --pre c" LOOP, "contract 1:9"},
        {"// ARGS: --post c --pre \"c" LOOP, "syntax 1:25"},
        {"// ARGS: --post c --pre c + 1" LOOP, "syntax 1:27"},
        {"// ARGS: --post --pre c" LOOP, "syntax 1:10"},
        {"// ARGS: --post c --pre \"c +\"" LOOP, "syntax 1:29"},
        {"// ARGS: --post d --pre \"c < 1\"" LOOP, "name 1:17, type 1:26"},
        {"// ARGS: --post c --pre c --k two" LOOP, "syntax 1:31"},
        {"// ARGS: --post c --pre c --etr" LOOP, "warning contract 1:27"},
        {"// ARGS: --post c --pre c --calculus wlp" LOOP, "contract 1:38"},
        {"// ARGS: --post c --pre c --calculus pw" LOOP, "contract 1:38"},
        {"// ARGS: --post c --pre c --ert --calculus wp" LOOP, "contract 1:44"},
        {"// ARGS: --encoding encode-ast --invariant true --variant c" LOOP, "contract 1:21"},
        {"# a.pgcl --invarianttype sub --post c --prop c" LOOP, "contract 1:26"},
        {"// ARGS: --post c --pre c --invariant 1 --invariant 2" LOOP, "contract 1:53"},
        {"// ARGS: --post c --pre c" LOOP " while (c < 1) {c := 1}", "contract 1:9"},
        {"// ARGS: --post c --pre c --invariant c" LOOP " while (c < 1) {c := 1}", "contract 1:9"},
    };
    for (size_t i = 0; i < G_N_ELEMENTS(cases); i++)
        expect_text(complaints(read_text(cases[i][0], NULL)), cases[i][1], cases[i][0]);
}

static void a_run_needs_no_claim(void)
{
    const Program *program = read_text(LOOP " while (c < 1) {c := 1}", &(PgclOptions){.only_runs = true});
    expect_text(complaints(program), "", "no claim");
    CU_ASSERT_FALSE(main_of(program)->has_contract);
    CU_ASSERT_EQUAL(mpq_cmp_ui(program->prices.of[EVENT_TICK], 1, 1), 0);
}

static const Loop *outer_loop(const Program *program)
{
    const Expr *body = main_of(program)->body;
    while (body->kind == EXPR_LET)
        body = body->let.body;
    return body->items.items[0]->loop;
}

static void invariants_go_to_loops_in_source_order(void)
{
    const char *nested =
        "// ARGS: --post 0 --pre 1 --invariant 2\nnat x; while (x < 1) { while (x < 2) { x := 2 } }";
    const Program *program = read_text(nested, NULL);
    expect_text(text_of(program, outer_loop(program)->invariant), "1", "outer, from --pre");
    expect_text(text_of(program, outer_loop(program)->body->loop->invariant), "2", "inner");

    program = read_text(nested, &(PgclOptions){.invariants = (const char *[]){"3", "4", NULL}});
    expect_text(text_of(program, outer_loop(program)->invariant), "3", "outer");
    expect_text(text_of(program, outer_loop(program)->body->loop->invariant), "4", "inner");
}

static void a_loop_captures_what_it_and_its_invariant_name(void)
{
    const Loop *loop = outer_loop(read_text(
        "// ARGS: --post 0 --pre k\nnat a; nat n; nat x; nat z; const k := a; while (x < n) { x := x + 1 }",
        NULL));
    CU_ASSERT(loop->covers_rest);
    CU_ASSERT_FATAL(loop->captures.count == 3);
    CU_ASSERT_EQUAL(loop->captures.items[0]->type->kind, TYPE_REF);
    expect_text(loop->captures.items[1]->name, "n", "second capture");
    expect_text(loop->captures.items[2]->name, "a", "third capture");
}

const Test claim_tests[] = {
    TEST(words_split_as_in_a_shell),
    TEST(ticks_count_only_when_asked),
    TEST(the_command_line_wins),
    TEST(the_depth_is_passed_on),
    TEST(bad_claims_are_located),
    TEST(a_run_needs_no_claim),
    TEST(invariants_go_to_loops_in_source_order),
    TEST(a_loop_captures_what_it_and_its_invariant_name),
    {0},
};
