/* Values, and the frames, heaps and states that are made of them.
 *
 * All are immutable and hash-consed, so equal ones are the same pointer. An int that fits is no node at all,
 * but a pointer with its lowest bit set. Ints and reals are not told apart.
 *
 * A new node is young: it dies at the next sweep unless it has been kept. */
#ifndef PURSE_EXEC_VALUE_VALUE_H
#define PURSE_EXEC_VALUE_VALUE_H

#include "exec/budget.h"
#include "lang/datum.h"

typedef enum {
    VALUE_NUMBER,
    VALUE_INTERVAL, /* low, high: some real between them. Terms only */
    VALUE_UNKNOWN,  /* terms only */
    VALUE_BOOL,
    VALUE_UNIT,
    VALUE_PAIR,
    VALUE_NIL,
    VALUE_CONS,        /* head, tail, and a later tail to skip to; `tag` is the length */
    VALUE_CONSTRUCTED, /* the payload, if there is one; `tag` is the constructor */
    VALUE_LOCATION,    /* offset; `tag` is the block */
    VALUE_CLOSURE,     /* the captures of the Lambda `label`, then the arguments so far */
    VALUE_CELLS,       /* see heap.h */
    VALUE_RANGE,       /* see distribution.h */
    VALUE_WEIGHTED,    /* likewise */
    VALUE_FRAME,       /* see machine.h */
    VALUE_STATE,       /* likewise */
} ValueKind;

typedef const struct ValueNode *Value;

typedef struct ValueNode {
    uint8_t kind;
    bool is_kept, is_marked;
    bool is_vague : 1; /* it holds an interval or an unknown */
    bool has_function : 1;
    uint32_t count;  /* of `items` */
    uint32_t tag;    /* 0 where its kind gives it no meaning */
    uint32_t blocks; /* every location in it lies in a block below this */
    uint32_t hash;
    const void *label;
    struct ValueNode *chain;
    Value items[];
} ValueNode;

typedef struct {
    Budget *budget; /* is charged for the work and the memory */
    ValueNode **buckets;
    size_t bucket_count, node_count;
    GPtrArray *young, *pending;
    size_t young_size, survived_size; /* in bytes, now and after the last sweep */
    mpq_t scratch;
} Store;

extern const Value value_unit, value_true, value_false, value_nil, value_unknown;

Store *store_new(Budget *budget);
void store_free(Store *store);

Value store_node(Store *store, ValueKind kind, uint32_t tag, const void *label, const Value *items,
                 size_t count);

/* For number.c: `number` is no small int. */
Value store_rational(Store *store, mpq_srcptr number);

/* Makes `value` live as long as the store, and returns it. */
Value store_keep(Store *store, Value value);

/* If there are many young nodes, frees all but those of `survivor`, which may be NULL. */
void store_sweep(Store *store, Value survivor);

static inline bool value_is_small(Value value)
{
    return (uintptr_t)value & 1;
}

static inline intptr_t value_small(Value value)
{
    return (intptr_t)value >> 1;
}

/* `n` has one bit to spare. */
static inline Value small_int(intptr_t n)
{
    return (Value)((uintptr_t)n << 1 | 1);
}

static inline ValueKind value_kind(Value value)
{
    return value_is_small(value) ? VALUE_NUMBER : (ValueKind)value->kind;
}

static inline uint32_t value_blocks(Value value)
{
    return value_is_small(value) ? 0 : value->blocks;
}

static inline bool value_is_vague(Value value)
{
    return !value_is_small(value) && value->is_vague;
}

static inline bool value_has_function(Value value)
{
    return !value_is_small(value) && value->has_function;
}

static inline Value value_bool(bool truth)
{
    return truth ? value_true : value_false;
}

Value value_pair(Store *store, Value first, Value second);

/* `payload` may be NULL. */
Value value_constructed(Store *store, size_t tag, Value payload);

Value value_location(Store *store, uint32_t block, Value offset);

/* A function that has captured nothing, or a declaration. */
Value value_function(Store *store, const Lambda *lambda);

/* `node` with more items. */
Value value_extended(Store *store, Value node, const Value *more, size_t count);

#endif
