#include "tests/exec/support.h"

#include "exec/value/text.h"

#include <stdio.h>

enum { AMPLE_WORK = 400 * 1000 * 1000 };

static Program *current;

static void expect_clean(bool is_clean)
{
    for (guint i = 0; i < current->diagnostics->len && !is_clean; i++)
        printf("%s\n", ((const Diagnostic *)current->diagnostics->pdata[i])->message);
    CU_ASSERT_FATAL(is_clean);
}

Program *load_as(const char *path, const char *text)
{
    g_clear_pointer(&current, program_free);
    current = program_from_bytes(path, text, strlen(text));
    expect_clean(program_can_run(current));
    return current;
}

Program *load(const char *text)
{
    return load_as("test.phl", text);
}

int run_exec_suites(const Suite *suites)
{
    int status = run_suites(suites);
    g_clear_pointer(&current, program_free);
    return status;
}

const Decl *declaration(const char *name)
{
    for (size_t i = 0; i < current->decls.count; i++)
        if (g_str_equal(current->decls.items[i]->lambda.name, name))
            return current->decls.items[i];
    g_assert_not_reached();
}

const Expr *expression(const char *text)
{
    const Expr *expr = program_expression(current, text);
    expect_clean(expr != NULL);
    return expr;
}

Expectation run_within(const char *text, Budget budget)
{
    const Expr *expr = expression(text);
    Machine *machine = machine_new(current, &budget);
    Expectation expectation;
    expectation_find(current->arena, machine, initial_state(machine, expr), NULL, NULL, &expectation);
    machine_free(machine);
    CU_ASSERT_EQUAL(budget.memory, 0);
    return expectation;
}

Expectation run(const char *text)
{
    Budget budget = budget_unlimited();
    budget.work_limit = AMPLE_WORK;
    return run_within(text, budget);
}

const char *cost_of(const char *text)
{
    Expectation expectation = run(text);
    if (expectation.exact)
        return fraction_text(current->arena, expectation.exact);
    return expectation.is_unbounded ? "infinite" : "?";
}

void expect_same_text(const char *got, const char *wanted, const char *file, unsigned line)
{
    bool is_same = g_strcmp0(got, wanted) == 0;
    if (!is_same)
        printf("%s:%u: got %s, not %s\n", file, line, got ? got : "NULL", wanted ? wanted : "NULL");
    CU_assertImplementation(is_same, line, "the texts are the same", file, "", CU_FALSE);
}
