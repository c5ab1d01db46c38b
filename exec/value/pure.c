#include "exec/value/pure.h"

#include "exec/operators.h"
#include "exec/value/exact.h"
#include "exec/value/list.h"

Value location_shifted(Store *store, Value location, Value offset)
{
    return value_location(store, location->tag, exact_add(store, location->items[0], offset));
}

static Value sum_of(Store *store, Value a, Value b)
{
    if (value_kind(a) == VALUE_LOCATION)
        return location_shifted(store, a, b);
    return value_kind(b) == VALUE_LOCATION ? location_shifted(store, b, a) : exact_add(store, a, b);
}

static Value difference_of(Store *store, Value a, Value b)
{
    if (value_kind(a) == VALUE_LOCATION)
        return location_shifted(store, a, exact_negate(store, b));
    return exact_subtract(store, a, b);
}

static Value fail(PureFailure *failure, PureFailure why)
{
    *failure = why;
    return NULL;
}

static Value within_limit(Value result, PureFailure *failure)
{
    bool is_long = result && !value_is_small(result) && result->kind == VALUE_NUMBER;
    return !result || (is_long && exact_bits(result) > EXACT_BIT_LIMIT) ? fail(failure, PURE_TOO_LARGE)
                                                                        : result;
}

static Value quotient_of(Store *store, Value (*divide)(Store *, Value, Value), Value a, Value b,
                         PureFailure *failure)
{
    return b == small_int(0) ? fail(failure, PURE_ZERO_DIVISOR) : within_limit(divide(store, a, b), failure);
}

static Value power_of(Store *store, const Expr *source, Value base, Value exponent, PureFailure *failure)
{
    bool is_real = source->operation.operands.items[0]->type->kind == TYPE_REAL;
    if (exact_sign(exponent) < 0 && (!is_real || base == small_int(0)))
        return fail(failure, PURE_BAD_POWER);
    return within_limit(exact_power(store, base, exponent), failure);
}

Value pure_apply(Store *store, Operator op, const Expr *source, const Value *operands, PureFailure *failure)
{
    Value a = operands[0], b = operands[1];
    switch (op) {
    case OP_ADD:
        return within_limit(sum_of(store, a, b), failure);
    case OP_SUBTRACT:
        return within_limit(difference_of(store, a, b), failure);
    case OP_MULTIPLY:
        return within_limit(exact_multiply(store, a, b), failure);
    case OP_DIVIDE:
        return quotient_of(store, exact_divide, a, b, failure);
    case OP_DIV:
        return quotient_of(store, exact_div, a, b, failure);
    case OP_MOD:
        return quotient_of(store, exact_mod, a, b, failure);
    case OP_NEGATE:
        return exact_negate(store, a);
    case OP_POWER:
        return power_of(store, source, a, b, failure);
    case OP_MIN:
        return exact_min(a, b);
    case OP_MAX:
        return exact_max(a, b);
    case OP_ABS:
        return exact_abs(store, a);
    case OP_FLOOR:
        return exact_floor(store, a);
    case OP_CEIL:
        return exact_ceil(store, a);
    case OP_EQUAL:
        return value_bool(a == b);
    case OP_NOT_EQUAL:
        return value_bool(a != b);
    case OP_LESS:
        return value_bool(exact_compare(a, b) < 0);
    case OP_AT_MOST:
        return value_bool(exact_compare(a, b) <= 0);
    case OP_GREATER:
        return value_bool(exact_compare(a, b) > 0);
    case OP_AT_LEAST:
        return value_bool(exact_compare(a, b) >= 0);
    case OP_NOT:
        return value_bool(a == value_false);
    case OP_AND:
        return a == value_true ? b : a;
    case OP_OR:
        return a == value_true ? a : b;
    case OP_FST:
        return a->items[0];
    case OP_SND:
        return a->items[1];
    case OP_CONS:
        return list_cons(store, a, b);
    case OP_APPEND:
        if (list_length(a) + list_length(b) > store->budget->memory_limit / (16 * sizeof(ValueNode)))
            return fail(failure, PURE_TOO_LARGE);
        return list_take(store, a, list_length(a), b);
    case OP_LENGTH:
        return small_int((intptr_t)list_length(a));
    case OP_INDEX:
        return list_has_index(a, b) ? list_item(a, value_small(b)) : fail(failure, PURE_BAD_INDEX);
    case TERM_OPERATORS:
    case PROGRAM_OPERATORS:
    case ASSERTION_OPERATORS:
    case GHOST_OPERATORS:
        break;
    }
    g_assert_not_reached();
}
