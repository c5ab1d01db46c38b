#include "exec/value/typing.h"

#include "exec/value/exact.h"
#include "exec/value/text.h"

static bool items_have_type(Store *store, Value list, const Type *type)
{
    while (value_kind(list) == VALUE_CONS && value_has_type(store, list->items[0], type))
        list = list->items[1];
    return list == value_nil;
}

static bool is_constructed_of(Store *store, Value value, const Type *type)
{
    if (value_kind(value) != VALUE_CONSTRUCTED || value->tag >= constructor_count(type))
        return false;
    const Type *payload = constructor_payload(type, value->tag);
    return payload ? value->count == 1 && value_has_type(store, value->items[0], payload) : value->count == 0;
}

bool value_has_type(Store *store, Value value, const Type *type)
{
    store->budget->work++;
    if (budget_is_spent(store->budget))
        return false;
    ValueKind kind = value_kind(value);
    switch (type->kind) {
    case TYPE_INT:
        return kind == VALUE_NUMBER && exact_is_integer(value);
    case TYPE_REAL:
        return kind == VALUE_NUMBER || kind == VALUE_INTERVAL;
    case TYPE_BOOL:
        return kind == VALUE_BOOL;
    case TYPE_UNIT:
        return kind == VALUE_UNIT;
    case TYPE_REF:
        return kind == VALUE_LOCATION;
    case TYPE_LIST:
        return items_have_type(store, value, type->first);
    case TYPE_PAIR:
        return kind == VALUE_PAIR && value_has_type(store, value->items[0], type->first) &&
               value_has_type(store, value->items[1], type->second);
    case TYPE_SUM:
    case TYPE_VARIANT:
        return is_constructed_of(store, value, type);
    case TYPE_FUNCTION:
    case TYPE_ASSERTION:
        return kind == VALUE_CLOSURE;
    case TYPE_PARAMETER:
        return true;
    case TYPE_GHOST_REF:
        break;
    }
    return false;
}
