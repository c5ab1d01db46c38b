#include "lang/pgcl/quantity.h"

#include "lang/number.h"

static bool is_number(const Expr *expr, unsigned number)
{
    return expr->kind == EXPR_NUMBER && mpq_cmp_ui(expr->number, number, 1) == 0;
}

/* In these two, NULL stands for the neutral element. */
static Expr *both(Arena *arena, Span span, Expr *a, Expr *b)
{
    if (!a || !b)
        return a ? a : b;
    return build_parallel_and(arena, span, a, b);
}

static Expr *either(Arena *arena, Span span, Expr *a, Expr *b)
{
    if (!a || !b)
        return a ? a : b;
    return build_operation(arena, span, &type_bool, OP_OR, EXPRS(a, b));
}

Expr *quantity_finite(Arena *arena, Span span, Quantity quantity)
{
    if (!quantity.guard || (is_number(quantity.value, 0) && !where_defined(quantity.guard)))
        return quantity.value;
    return build_if(arena, span, quantity.guard, quantity.value, build_integer(arena, span, 0));
}

Expr *quantity_potential(Arena *arena, Span span, Quantity quantity)
{
    Expr *amount = quantity_finite(arena, span, quantity);
    if (quantity.infinite) {
        Expr *infinity = build_operation(arena, span, &type_real, OP_INFINITY, (Exprs){0});
        amount = build_if(arena, span, quantity.infinite, infinity, amount);
    }
    return build_operation(arena, span, &type_assertion, OP_POTENTIAL, EXPRS(amount));
}

static Expr *is_positive(Arena *arena, Span span, Quantity quantity)
{
    Expr *value = quantity.value;
    Expr *above_zero = value->kind == EXPR_NUMBER
                           ? build_bool(arena, span, !is_number(value, 0))
                           : build_operation(arena, span, &type_bool, OP_GREATER,
                                             EXPRS(value, build_integer(arena, span, 0)));
    return either(arena, span, quantity.infinite, both(arena, span, quantity.guard, above_zero));
}

/* Where `factor` makes its product with `other` infinite: 0 * infinity is 0. */
static Expr *spreads_infinity(Arena *arena, Span span, Quantity factor, Quantity other)
{
    return factor.infinite ? both(arena, span, factor.infinite, is_positive(arena, span, other)) : NULL;
}

static void compute(mpq_ptr result, Operator op, mpq_srcptr a, mpq_srcptr b)
{
    if (op == OP_ADD)
        mpq_add(result, a, b);
    else if (op == OP_MULTIPLY)
        mpq_mul(result, a, b);
    else if (op == OP_DIVIDE)
        mpq_div(result, a, b);
    else if (op == OP_MOD)
        mpz_mod(mpq_numref(result), mpq_numref(a), mpq_numref(b));
    else if (mpq_cmp(a, b) > 0)
        mpq_sub(result, a, b);
}

static Expr *fold(Reporter *reporter, Span span, Operator op, mpq_srcptr a, mpq_srcptr b)
{
    mpq_ptr result = arena_rational(reporter->arena);
    compute(result, op, a, b);
    /* GMP may count one digit too many. */
    if (MAX(mpz_sizeinbase(mpq_numref(result), 10), mpz_sizeinbase(mpq_denref(result), 10)) >
        DIGIT_LIMIT + 1) {
        report_error(reporter, CODE_LIMIT, span, "this number has over %d digits", DIGIT_LIMIT);
        return NULL;
    }
    return build_number(reporter->arena, span, result);
}

static bool divides(Operator op)
{
    return op == OP_DIVIDE || op == OP_MOD;
}

static Expr *apply(Reporter *reporter, Span span, Operator op, Expr *a, Expr *b)
{
    Arena *arena = reporter->arena;
    if (a->kind == EXPR_NUMBER && b->kind == EXPR_NUMBER && !(divides(op) && is_number(b, 0)))
        return fold(reporter, span, op, a->number, b->number);
    if (op == OP_MULTIPLY && (is_number(a, 1) || is_number(b, 1)))
        return is_number(a, 1) ? b : a;
    const Type *type = op == OP_DIVIDE ? &type_real : wider_type(a, b);
    Expr *result = build_operation(arena, span, type, op, EXPRS(a, b));
    if (op == OP_SUBTRACT)
        return build_operation(arena, span, type, OP_MAX, EXPRS(build_integer(arena, span, 0), result));
    return result;
}

static Quantity multiply(Reporter *reporter, Span span, Quantity a, Quantity b)
{
    Arena *arena = reporter->arena;
    Expr *guard = both(arena, span, a.guard, b.guard);
    Expr *infinite =
        either(arena, span, spreads_infinity(arena, span, a, b), spreads_infinity(arena, span, b, a));
    return (Quantity){apply(reporter, span, OP_MULTIPLY, a.value, b.value), guard, infinite, .domain = guard};
}

static bool has_value(Reporter *reporter, Span span, Operator op, Quantity a, Quantity b)
{
    if (op == OP_MOD && (a.infinite || b.infinite || wider_type(a.value, b.value) != &type_int))
        report_error(reporter, CODE_TYPE, span, "`%%` takes two whole numbers");
    else if (op != OP_ADD && a.infinite && b.infinite)
        report_error(reporter, CODE_TYPE, span, "both sides may be infinite, and `∞ %c ∞` has no value",
                     op == OP_DIVIDE ? '/' : '-');
    else if (divides(op) && !b.infinite && is_number(b.value, 0))
        report_error(reporter, CODE_TYPE, span, "this divides by zero");
    else
        return true;
    return false;
}

static Quantity combine(Reporter *reporter, Span span, Operator op, Quantity left, Quantity right)
{
    Arena *arena = reporter->arena;
    if (op == OP_MULTIPLY)
        return multiply(reporter, span, left, right);
    if (!has_value(reporter, span, op, left, right))
        return (Quantity){0};
    Expr *a = quantity_finite(arena, span, left), *b = quantity_finite(arena, span, right);
    if (op != OP_ADD && right.infinite && right.infinite->kind == EXPR_BOOL && right.infinite->truth &&
        !where_defined(a) && !where_defined(b))
        return (Quantity){.value = build_integer(arena, span, 0)};
    Quantity result = {.value = apply(reporter, span, op, a, b)};
    if (op == OP_ADD) {
        result.infinite = either(arena, span, left.infinite, right.infinite);
        result.domain = left.domain && right.domain ? either(arena, span, left.domain, right.domain) : NULL;
        return result;
    }
    /* x - infinity and x / infinity are 0; so is infinity / 0, as x / 0 is in any claim. */
    result.infinite = op == OP_DIVIDE ? spreads_infinity(arena, span, left, right) : left.infinite;
    if (right.infinite && result.value)
        result.value = build_if(arena, span, right.infinite, build_integer(arena, span, 0), result.value);
    return result;
}

Quantity quantity_combine(Reporter *reporter, Span span, Operator op, Quantity left, Quantity right)
{
    if (!left.value || !right.value)
        return (Quantity){0};
    Quantity result = combine(reporter, span, op, left, right);
    result.mentions_infinity = left.mentions_infinity || right.mentions_infinity;
    return result;
}
