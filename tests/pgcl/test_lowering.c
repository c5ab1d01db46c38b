/* Evaluates lowered expectations in floating point, on values where that is exact. */
#include "tests/pgcl/reading.h"

#include <math.h>

static double apply(Operator op, double a, double b)
{
    const double results[] = {
        [OP_ADD] = a + b,
        [OP_SUBTRACT] = a - b,
        [OP_MULTIPLY] = a * b,
        [OP_DIVIDE] = b != 0 ? a / b : 0,
        [OP_MOD] = fmod(a, b),
        [OP_MAX] = fmax(a, b),
        [OP_EQUAL] = a == b,
        [OP_NOT_EQUAL] = a != b,
        [OP_LESS] = a<b, [OP_AT_MOST] = a <= b, [OP_GREATER] = a> b,
        [OP_AT_LEAST] = a >= b,
        [OP_NOT] = a == 0,
        [OP_AND] = a != 0 && b != 0,
        [OP_OR] = a != 0 || b != 0,
        [OP_INFINITY] = INFINITY,
        [OP_POTENTIAL] = a,
    };
    CU_ASSERT(op == OP_POTENTIAL || (isfinite(a) && isfinite(b)));
    return results[op];
}

static double evaluate(const Expr *expr, double x)
{
    if (expr->kind == EXPR_NUMBER)
        return mpq_get_d(expr->number);
    if (expr->kind == EXPR_BOOL)
        return expr->truth;
    if (expr->kind == EXPR_IF)
        return evaluate(evaluate(expr->branch.condition, x) != 0 ? expr->branch.then : expr->branch.otherwise,
                        x);
    if (expr->kind != EXPR_OPERATION)
        return x;
    const Exprs operands = expr->operation.operands;
    return apply(expr->operation.op, operands.count > 0 ? evaluate(operands.items[0], x) : 0,
                 operands.count > 1 ? evaluate(operands.items[1], x) : 0);
}

/* `expected` lists its values at x = 0, 1, 2 and 3. */
static void expect_values(const char *option, const char *expectation, const char *expected)
{
    g_autofree char *text =
        g_strdup_printf("// ARGS: --post 0 %s '%s'\nnat x; const k := x + 1", option, expectation);
    const Program *program = read_text(text, NULL);
    CU_ASSERT_FATAL(program->diagnostics->len == 0);
    const Expr *pre = potential_of(main_of(program)->contract.requires);
    expect_text(arena_printf(program->arena, "%g %g %g %g", evaluate(pre, 0), evaluate(pre, 1),
                             evaluate(pre, 2), evaluate(pre, 3)),
                expected, expectation);
}

static void operators_bind_as_in_pgcl(void)
{
    expect_values("--pre", "1 + 2 * x", "1 3 5 7");
    expect_values("--pre", "8 / 4 / 2 * k", "1 2 3 4");
    expect_values("--pre", "2 * k % 3", "2 1 0 2");
    expect_values("--pre", "[x = 0 || x = 1 & x = 2]", "1 0 0 0");
    expect_values("--pre", "[not (x < 2) & x != 3] * k * [true]", "0 0 3 0");
}

static void subtraction_stops_at_zero(void)
{
    expect_values("--pre", "x - 2", "0 0 0 1");
    expect_values("--pre", "1 - x + 1", "2 1 1 1");
    expect_values("--pre", "1 - 2 + x - 0.5", "0 0.5 1.5 2.5");
    expect_values("--pre", "[x - 2 = 0]", "1 1 1 0");
}

static void zero_times_infinity_is_zero(void)
{
    expect_values("--pre", "0 * ∞ + 1", "1 1 1 1");
    expect_values("--pre", "(x - 1) * ∞", "0 0 inf inf");
    expect_values("--pre", "∞ * [x = 1] + x", "0 inf 2 3");
    expect_values("--pre", "([x < 2] * ∞) * ([0 < x] * ∞)", "0 inf 0 0");
    expect_values("--pre", "(1 + [x < 2] * ∞) * x", "0 inf 2 3");
}

static void infinity_subtracts_and_divides(void)
{
    expect_values("--pre", "(5 + [x = 1] * ∞) - x", "5 inf 3 2");
    expect_values("--pre", "5 - ([x = 1] * ∞ + x)", "5 0 3 2");
    expect_values("--pre", "∞ / x", "0 inf inf inf");
    expect_values("--pre", "6 / (k + [x = 1] * ∞)", "6 0 2 1.5");
}

static void a_property_is_infinite_outside_its_brackets(void)
{
    expect_values("--prop", "[x = 1] * 0.5 + [x = 2] * 0", "inf 0.5 0 inf");
    expect_values("--prop", "x", "0 1 2 3");
}

const Test lowering_tests[] = {
    TEST(operators_bind_as_in_pgcl),
    TEST(subtraction_stops_at_zero),
    TEST(zero_times_infinity_is_zero),
    TEST(infinity_subtracts_and_divides),
    TEST(a_property_is_infinite_outside_its_brackets),
    {0},
};
