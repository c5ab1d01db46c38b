#include "exec/value/list.h"

enum { HEAD, TAIL, SKIP };

static Value skip_of(Value list)
{
    return list == value_nil ? list : list->items[SKIP];
}

/* Myers' random-access stack: two skips of one length join into a longer one. */
Value list_cons(Store *store, Value head, Value tail)
{
    Value near = skip_of(tail), far = skip_of(near);
    bool joins = list_length(tail) - list_length(near) == list_length(near) - list_length(far);
    Value items[] = {head, tail, joins ? far : tail};
    return store_node(store, VALUE_CONS, list_length(tail) + 1, NULL, items, G_N_ELEMENTS(items));
}

Value list_of(Store *store, const Value *items, size_t count, Value tail)
{
    while (count > 0)
        tail = list_cons(store, items[--count], tail);
    return tail;
}

static Value *first_items(Value list, size_t count)
{
    Value *items = g_new(Value, count + 1);
    for (size_t i = 0; i < count; i++, list = list->items[TAIL])
        items[i] = list->items[HEAD];
    return items;
}

Value *list_items(Value list)
{
    return first_items(list, list_length(list));
}

Value list_drop(Value list, size_t count)
{
    size_t length = list_length(list) - count;
    while (list_length(list) > length)
        list = list->items[list_length(list->items[SKIP]) >= length ? SKIP : TAIL];
    return list;
}

Value list_item(Value list, size_t index)
{
    return list_drop(list, index)->items[HEAD];
}

Value list_take(Store *store, Value list, size_t count, Value tail)
{
    Value *items = first_items(list, count);
    Value taken = list_of(store, items, count, tail);
    g_free(items);
    return taken;
}

Value list_update(Store *store, Value list, size_t index, Value item)
{
    return list_take(store, list, index, list_cons(store, item, list_drop(list, index + 1)));
}

bool list_has_index(Value list, Value index)
{
    return value_is_small(index) && value_small(index) >= 0 && (size_t)value_small(index) < list_length(list);
}
