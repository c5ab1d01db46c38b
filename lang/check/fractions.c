/* A parameter with no annotation is an int. If the `requires` keeps it between 0 and 1, a fraction was meant,
 * and the claim would be proved for 0 and 1 alone. Bounds come in many forms, so the `requires` is evaluated
 * on intervals: it must be false below 0 and above 1, and not between them. No proof rests on this
 * arithmetic. */
#include "lang/check/passes.h"
#include "lang/operators.h"
#include "lang/walk.h"

#include <math.h>

enum { BASE_FUEL = 100000, FUEL_PER_BYTE = 100, ROUNDS = 3 };

/* A truth value is within [0, 1], and is 1 for true. */
typedef struct {
    double low, high;
} FloatInterval;

typedef struct {
    GHashTable *values; /* Binding -> FloatInterval */
    size_t fuel;
} Estimator;

static const double margin = 1e-9;
static const FloatInterval anything = {-INFINITY, INFINITY};

static FloatInterval estimate(Estimator *estimator, const Expr *expr);

static FloatInterval hull(FloatInterval a, FloatInterval b)
{
    return (FloatInterval){fmin(a.low, b.low), fmax(a.high, b.high)};
}

static FloatInterval negated(FloatInterval a)
{
    return (FloatInterval){-a.high, -a.low};
}

static FloatInterval truth(bool is_sure, bool is_possible)
{
    return (FloatInterval){is_sure, is_possible};
}

static bool is_true(FloatInterval a)
{
    return a.low > 0;
}

static bool is_false(FloatInterval a)
{
    return a.high <= 0;
}

static double times(double a, double b)
{
    return a == 0 || b == 0 ? 0 : a * b;
}

static FloatInterval product(FloatInterval a, FloatInterval b)
{
    const double corners[] = {times(a.low, b.low), times(a.low, b.high), times(a.high, b.low),
                              times(a.high, b.high)};
    return (FloatInterval){fmin(fmin(corners[0], corners[1]), fmin(corners[2], corners[3])),
                           fmax(fmax(corners[0], corners[1]), fmax(corners[2], corners[3]))};
}

static FloatInterval compare(Operator op, FloatInterval a, FloatInterval b)
{
    if (op == OP_GREATER || op == OP_AT_LEAST)
        return compare(op == OP_GREATER ? OP_LESS : OP_AT_MOST, b, a);
    if (op == OP_LESS)
        return truth(a.high < b.low, !(a.low >= b.high));
    if (op == OP_AT_MOST)
        return truth(a.high <= b.low, !(a.low > b.high));
    const bool are_apart = a.high < b.low || b.high < a.low;
    return op == OP_EQUAL ? truth(false, !are_apart) : truth(are_apart, true);
}

static FloatInterval calculate(Operator op, FloatInterval a, FloatInterval b)
{
    if (op == OP_ADD)
        return (FloatInterval){a.low + b.low, a.high + b.high};
    if (op == OP_SUBTRACT)
        return calculate(OP_ADD, a, negated(b));
    if (op == OP_MULTIPLY)
        return product(a, b);
    if (op == OP_DIVIDE && (b.low > 0 || b.high < 0))
        return product(a, (FloatInterval){1 / b.high, 1 / b.low});
    if (op == OP_MIN)
        return (FloatInterval){fmin(a.low, b.low), fmin(a.high, b.high)};
    if (op == OP_MAX)
        return (FloatInterval){fmax(a.low, b.low), fmax(a.high, b.high)};
    if (op == OP_NEGATE)
        return negated(a);
    if (op == OP_ABS)
        return (FloatInterval){fmax(0, fmax(a.low, -a.high)), fmax(a.high, -a.low)};
    if (op == OP_POWER && b.low == 2 && b.high == 2)
        return product(calculate(OP_ABS, a, a), calculate(OP_ABS, a, a));
    return anything;
}

static FloatInterval estimate_operation(Estimator *estimator, Operator op, Exprs operands)
{
    FloatInterval a = estimate(estimator, operands.items[0]), b = a;
    for (size_t i = 1; i < operands.count; i++) {
        b = estimate(estimator, operands.items[i]);
        if (op == OP_AND || op == OP_STAR)
            a = truth(is_true(a) && is_true(b), !is_false(a) && !is_false(b));
    }
    if (op == OP_AND || op == OP_STAR)
        return a;
    if (op == OP_NOT || op == OP_IMPLIES)
        a = truth(is_false(a), !is_true(a));
    if (op == OP_OR || op == OP_IMPLIES)
        return truth(is_true(a) || is_true(b), !is_false(a) || !is_false(b));
    return op == OP_NOT ? a : is_comparison(op) ? compare(op, a, b) : calculate(op, a, b);
}

static void suppose(Estimator *estimator, const Binding *binding, FloatInterval value)
{
    g_hash_table_insert(estimator->values, (Binding *)binding, g_memdup2(&value, sizeof value));
}

static FloatInterval estimate_call(Estimator *estimator, const Expr *expr)
{
    const Decl *callee = callee_of(expr);
    const size_t count = expr->kind == EXPR_APPLY ? expr->apply.count : 0;
    if (!callee || callee->is_recursive || callee->has_errors || callee->lambda.parameters.count != count)
        return anything;
    FloatInterval *arguments = g_new(FloatInterval, count);
    for (size_t i = 0; i < count; i++)
        arguments[i] = estimate(estimator, expr->apply.arguments[i].value);
    for (size_t i = 0; i < count; i++)
        suppose(estimator, callee->lambda.parameters.items[i], arguments[i]);
    g_free(arguments);
    return estimate(estimator, callee->kind == DECL_PRED ? callee->definition.formula : callee->lambda.body);
}

static FloatInterval estimate_if(Estimator *estimator, const Expr *expr)
{
    const FloatInterval condition = estimate(estimator, expr->branch.condition);
    if (is_true(condition) || is_false(condition))
        return estimate(estimator, is_true(condition) ? expr->branch.then : expr->branch.otherwise);
    return hull(estimate(estimator, expr->branch.then), estimate(estimator, expr->branch.otherwise));
}

static FloatInterval estimate(Estimator *estimator, const Expr *expr)
{
    if (!expr || !estimator->fuel || is_operation(expr, OP_HOLE))
        return anything;
    estimator->fuel--;
    if (expr->kind == EXPR_NUMBER)
        return (FloatInterval){mpq_get_d(expr->number), mpq_get_d(expr->number)};
    if (expr->kind == EXPR_BOOL)
        return truth(expr->truth, expr->truth);
    if (expr->kind == EXPR_OPERATION)
        return estimate_operation(estimator, expr->operation.op, expr->operation.operands);
    if (expr->kind == EXPR_CONVERT)
        return estimate(estimator, expr->inner);
    if (expr->kind == EXPR_IF)
        return estimate_if(estimator, expr);
    if (expr->kind == EXPR_LET) {
        suppose(estimator, expr->let.pattern->binding, estimate(estimator, expr->let.value));
        return estimate(estimator, expr->let.body);
    }
    const FloatInterval *known =
        expr->kind == EXPR_LOCAL ? g_hash_table_lookup(estimator->values, expr->binding) : NULL;
    return known ? *known : estimate_call(estimator, expr);
}

static bool excludes(Estimator *estimator, const Expr *requires, const Binding *parameter,
                     FloatInterval values)
{
    suppose(estimator, parameter, values);
    return is_false(estimate(estimator, requires));
}

/* Records the bounds that it finds, since they may bound other parameters. True if it is a fraction. */
static bool bound(Estimator *estimator, const Expr *requires, const Binding *parameter)
{
    const bool has_floor = excludes(estimator, requires, parameter, (FloatInterval){-INFINITY, -margin});
    const bool has_ceiling = excludes(estimator, requires, parameter, (FloatInterval){1 + margin, INFINITY});
    const bool is_fraction = has_floor && has_ceiling &&
                             !excludes(estimator, requires, parameter, (FloatInterval){margin, 1 - margin});
    suppose(estimator, parameter, (FloatInterval){has_floor ? 0 : -INFINITY, has_ceiling ? 1 : INFINITY});
    return is_fraction;
}

static void add_numbers(GPtrArray *numbers, Bindings names, bool only_hidden)
{
    for (size_t i = 0; i < names.count; i++) {
        const Type *type = names.items[i]->type;
        if ((type == &type_int || type == &type_real) &&
            (!only_hidden || local_of(names.items[i])->is_hidden))
            g_ptr_array_add(numbers, names.items[i]);
    }
}

static bool is_int_by_default(const Binding *number)
{
    return number->type == &type_int && !local_of(number)->is_annotated;
}

static bool has_int_by_default(const GPtrArray *numbers)
{
    for (size_t i = 0; i < numbers->len; i++)
        if (is_int_by_default(numbers->pdata[i]))
            return true;
    return false;
}

void check_fractions(Checker *checker, DeclEntry *entry)
{
    const Lambda *lambda = &entry->decl->lambda;
    const Assertion *requires = &lambda->contract.requires;
    g_autoptr(GPtrArray) numbers = g_ptr_array_new();
    add_numbers(numbers, lambda->parameters, false);
    add_numbers(numbers, lambda->ghosts, false);
    add_numbers(numbers, requires->names, true);
    if (!has_int_by_default(numbers))
        return;
    g_autoptr(GHashTable) values = g_hash_table_new_full(NULL, NULL, NULL, g_free);
    Estimator estimator = {
        values,
        FUEL_PER_BYTE * (size_t)(entry->syntax ? entry->syntax->span.end - entry->syntax->span.start : 0) +
            BASE_FUEL};
    for (int round = 1; requires->formula && round <= ROUNDS; round++) {
        for (size_t i = 0; i < numbers->len; i++) {
            const Binding *number = numbers->pdata[i];
            if (bound(&estimator, requires->formula, number) && round == ROUNDS && is_int_by_default(number))
                report_error(&checker->reporter, CODE_TYPE, number->span,
                             "the `requires` keeps `%s` between 0 and 1, but with no annotation it is an int",
                             number->name)
                    ->hint = arena_printf(checker->arena,
                                          "annotate it `%s: real`, or `%s: int` if only 0 and 1 are meant",
                                          number->name, number->name);
        }
    }
}
