#include "exec/spec/operation.h"

#include "exec/operators.h"
#include "exec/value/interval.h"
#include "exec/value/list.h"
#include "exec/value/pure.h"

Value truth_not(Value a)
{
    return a == value_unknown ? a : value_bool(a == value_false);
}

Value truth_and(Value a, Value b)
{
    if (a == value_false || b == value_false)
        return value_false;
    return a == value_true ? b : value_unknown;
}

/* Two closures that differ may be one function that has been written twice. */
Value values_equal(Store *store, Value a, Value b)
{
    if (!value_is_vague(a) && !value_is_vague(b) &&
        (a == b || !value_has_function(a) || !value_has_function(b)))
        return value_bool(a == b);
    if (a == value_unknown || b == value_unknown || value_kind(a) == VALUE_CLOSURE ||
        budget_is_spent(store->budget))
        return value_unknown;
    if (value_kind(a) == VALUE_INTERVAL || value_kind(b) == VALUE_INTERVAL)
        return interval_equal(a, b);
    if (a->kind != b->kind || a->tag != b->tag)
        return value_false;
    store->budget->work++;
    Value equal = value_true;
    for (size_t i = 0; i < MIN(a->count, 2); i++)
        equal = truth_and(equal, values_equal(store, a->items[i], b->items[i]));
    return equal;
}

/* As in a program, where no operand is unknown. */
static Value strictly(Store *store, const Expr *operation, const Value *operands)
{
    for (size_t i = 0; i < operation->operation.operands.count; i++)
        if (operands[i] == value_unknown)
            return value_unknown;
    PureFailure failure;
    Value result = pure_apply(store, operation->operation.op, operation, operands, &failure);
    if (result)
        return result;
    return failure == PURE_ZERO_DIVISOR ? small_int(0) : value_unknown;
}

static size_t clamped(Value index, size_t length)
{
    return value_small(exact_max(small_int(0), exact_min(index, small_int((intptr_t)length))));
}

static Value slice_of(Store *store, Value list, Value from, Value to)
{
    if (list == value_unknown || from == value_unknown || to == value_unknown)
        return value_unknown;
    size_t first = clamped(from, list_length(list)), end = clamped(to, list_length(list));
    return first < end ? list_take(store, list_drop(list, first), end - first, value_nil) : value_nil;
}

static Value update_of(Store *store, Value list, Value index, Value item)
{
    if (list == value_unknown || index == value_unknown)
        return value_unknown;
    return list_has_index(list, index) ? list_update(store, list, value_small(index), item) : list;
}

static Value content_of(const Evaluator *evaluator, Value location)
{
    Value content =
        evaluator->heap && location != value_unknown ? heap_load(evaluator->heap, location) : NULL;
    return content ? content : value_unknown;
}

static bool is_interval(Value value)
{
    return value && value_kind(value) == VALUE_INTERVAL;
}

Value operation_value(Evaluator *evaluator, const Expr *operation, const Value *operands)
{
    Store *store = evaluator->store;
    Value a = operands[0], b = operands[1];
    bool is_rough = is_interval(a) || is_interval(b);
    switch (operation->operation.op) {
    case OP_ADD:
        return is_rough ? interval_add(store, a, b) : strictly(store, operation, operands);
    case OP_SUBTRACT:
        return is_rough ? interval_subtract(store, a, b) : strictly(store, operation, operands);
    case OP_POWER:
        return is_rough ? interval_power(store, a, b) : strictly(store, operation, operands);
    case OP_DIVIDE:
        return is_rough ? interval_divide(store, a, b) : strictly(store, operation, operands);
    case OP_MULTIPLY:
        return interval_multiply(store, a, b);
    case OP_NEGATE:
        return interval_negate(store, a);
    case OP_MIN:
        return interval_min(store, a, b);
    case OP_MAX:
        return interval_max(store, a, b);
    case OP_ABS:
        return interval_max(store, a, interval_negate(store, a));
    case OP_FLOOR:
        return interval_floor(store, a);
    case OP_CEIL:
        return interval_negate(store, interval_floor(store, interval_negate(store, a)));
    case OP_EQUAL:
        return values_equal(store, a, b);
    case OP_NOT_EQUAL:
        return truth_not(values_equal(store, a, b));
    case OP_LESS:
        return interval_less(a, b);
    case OP_AT_MOST:
        return truth_not(interval_less(b, a));
    case OP_GREATER:
        return interval_less(b, a);
    case OP_AT_LEAST:
        return truth_not(interval_less(a, b));
    case OP_AND:
        return truth_and(a, b);
    case OP_OR:
        return truth_not(truth_and(truth_not(a), truth_not(b)));
    case OP_IMPLIES:
        return truth_not(truth_and(a, truth_not(b)));
    case OP_CONS:
        return b == value_unknown ? b : list_cons(store, a, b);
    case OP_DIV:
    case OP_MOD:
    case OP_NOT:
    case OP_FST:
    case OP_SND:
    case OP_APPEND:
    case OP_LENGTH:
    case OP_INDEX:
        return strictly(store, operation, operands);
    case OP_SLICE:
        return slice_of(store, a, b, operands[2]);
    case OP_UPDATE:
        return update_of(store, a, b, operands[2]);
    case OP_LN:
        return interval_ln(store, a);
    case OP_LOG:
        return interval_log(store, a, b);
    case OP_LOG2:
        return interval_log(store, small_int(2), a);
    case OP_SQRT:
        return interval_sqrt(store, a);
    case OP_HARMONIC:
        return interval_harmonic(store, a);
    case OP_INFINITY:
        evaluator->met_infinity = true;
        return value_unknown;
    case OP_HOLE:
        return value_unknown;
    case PROGRAM_OPERATORS:
        return is_operation(operation, OP_LOAD) ? content_of(evaluator, a) : value_unknown;
    case ASSERTION_OPERATORS:
    case GHOST_OPERATORS:
        break;
    }
    return value_unknown;
}
