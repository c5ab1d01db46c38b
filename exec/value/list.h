/* Lists: constant time at the front, and logarithmic time to any item. */
#ifndef PURSE_EXEC_VALUE_LIST_H
#define PURSE_EXEC_VALUE_LIST_H

#include "exec/value/value.h"

static inline size_t list_length(Value list)
{
    return list->tag;
}

Value list_cons(Store *store, Value head, Value tail);

/* The items in front of `tail`. */
Value list_of(Store *store, const Value *items, size_t count, Value tail);

/* The items, in an array to be freed. */
Value *list_items(Value list);

/* These take indices that lie in the list. */
Value list_drop(Value list, size_t count);
Value list_item(Value list, size_t index);
Value list_update(Store *store, Value list, size_t index, Value item);

/* The first `count` items of `list` in front of `tail`. */
Value list_take(Store *store, Value list, size_t count, Value tail);

/* Whether the number `index` names an item. */
bool list_has_index(Value list, Value index);

#endif
