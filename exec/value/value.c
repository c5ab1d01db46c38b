#include "exec/value/value.h"

#include <mpfr.h>

enum { FIRST_BUCKET_COUNT = 256, NODE_WORK = 3, MALLOC_OVERHEAD = 16, SWEEP_SIZE = 1 << 17 };

static const ValueNode UNIT = {.kind = VALUE_UNIT, .is_kept = true};
static const ValueNode TRUTH = {.kind = VALUE_BOOL, .is_kept = true, .tag = 1};
static const ValueNode FALSEHOOD = {.kind = VALUE_BOOL, .is_kept = true};
static const ValueNode NIL = {.kind = VALUE_NIL, .is_kept = true};
static const ValueNode UNKNOWN = {.kind = VALUE_UNKNOWN, .is_kept = true, .is_vague = true};

const Value value_unit = &UNIT, value_true = &TRUTH, value_false = &FALSEHOOD, value_nil = &NIL,
            value_unknown = &UNKNOWN;

/* A number's node holds a rational in place of items. */
static mpq_ptr rational_of(ValueNode *node)
{
    return (mpq_ptr)node->items;
}

static size_t node_size(ValueNode *node)
{
    size_t size = sizeof(ValueNode) + MALLOC_OVERHEAD + (node->count + 2) * sizeof(Value);
    if (node->kind != VALUE_NUMBER)
        return size;
    size_t limbs = mpz_size(mpq_numref(rational_of(node))) + mpz_size(mpq_denref(rational_of(node)));
    return size + sizeof(mpq_t) + 2 * MALLOC_OVERHEAD + limbs * sizeof(mp_limb_t);
}

static void node_free(Store *store, ValueNode *node)
{
    store->budget->memory -= node_size(node);
    store->node_count--;
    if (node->kind == VALUE_NUMBER)
        mpq_clear(rational_of(node));
    g_free(node);
}

Store *store_new(Budget *budget)
{
    Store *store = g_new0(Store, 1);
    store->budget = budget;
    store->bucket_count = FIRST_BUCKET_COUNT;
    store->buckets = g_new0(ValueNode *, store->bucket_count);
    store->young = g_ptr_array_new();
    store->pending = g_ptr_array_new();
    mpq_init(store->scratch);
    return store;
}

void store_free(Store *store)
{
    for (size_t i = 0; i < store->bucket_count; i++)
        for (ValueNode *node = store->buckets[i], *next; node; node = next) {
            next = node->chain;
            node_free(store, node);
        }
    g_free(store->buckets);
    g_ptr_array_unref(store->young);
    g_ptr_array_unref(store->pending);
    mpq_clear(store->scratch);
    g_free(store);
    mpfr_free_cache(); /* it belongs to the thread, which may be about to end */
}

static ValueNode **bucket_of(const Store *store, uint32_t hash)
{
    return &store->buckets[hash & (store->bucket_count - 1)];
}

static void link_node(Store *store, ValueNode *node)
{
    ValueNode **bucket = bucket_of(store, node->hash);
    node->chain = *bucket;
    *bucket = node;
}

static void grow(Store *store)
{
    ValueNode **old = store->buckets;
    size_t old_count = store->bucket_count;
    store->bucket_count *= 4;
    store->buckets = g_new0(ValueNode *, store->bucket_count);
    for (size_t i = 0; i < old_count; i++)
        for (ValueNode *node = old[i], *next; node; node = next) {
            next = node->chain;
            link_node(store, node);
        }
    g_free(old);
}

static Value adopt(Store *store, ValueNode *node)
{
    if (++store->node_count > store->bucket_count)
        grow(store);
    link_node(store, node);
    g_ptr_array_add(store->young, node);
    size_t size = node_size(node);
    store->young_size += size;
    store->budget->memory += size;
    return node;
}

static uint64_t mix(uint64_t hash, uint64_t word)
{
    hash = (hash ^ word) * UINT64_C(0x9e3779b97f4a7c15);
    return hash ^ hash >> 32;
}

static bool same_items(const Value *a, const Value *b, size_t count)
{
    for (size_t i = 0; i < count; i++)
        if (a[i] != b[i])
            return false;
    return true;
}

Value store_node(Store *store, ValueKind kind, uint32_t tag, const void *label, const Value *items,
                 size_t count)
{
    store->budget->work += NODE_WORK + count / 4;
    uint64_t wide = mix(mix(kind, (uint64_t)tag << 8), (uintptr_t)label);
    for (size_t i = 0; i < count; i++)
        wide = mix(wide, (uintptr_t)items[i]);
    uint32_t hash = (uint32_t)wide;
    for (ValueNode *node = *bucket_of(store, hash); node; node = node->chain)
        if (node->hash == hash && node->kind == kind && node->tag == tag && node->label == label &&
            node->count == count && same_items(node->items, items, count))
            return node;

    ValueNode *node = g_malloc(sizeof(ValueNode) + count * sizeof(Value));
    *node = (ValueNode){.kind = kind, .count = count, .tag = tag, .hash = hash, .label = label};
    node->blocks = kind == VALUE_LOCATION ? tag + 1 : 0;
    node->is_vague = kind == VALUE_INTERVAL;
    node->has_function = kind == VALUE_CLOSURE;
    for (size_t i = 0; i < count; i++) {
        node->items[i] = items[i];
        node->blocks = MAX(node->blocks, value_blocks(items[i]));
        node->is_vague |= value_is_vague(items[i]);
        node->has_function |= value_has_function(items[i]);
    }
    return adopt(store, node);
}

static uint64_t mix_integer(uint64_t hash, mpz_srcptr n)
{
    const mp_limb_t *limbs = mpz_limbs_read(n);
    for (size_t i = 0; i < mpz_size(n); i++)
        hash = mix(hash, limbs[i]);
    return mix(hash, mpz_sgn(n) + 2);
}

Value store_rational(Store *store, mpq_srcptr number)
{
    store->budget->work += 4 * NODE_WORK;
    uint32_t hash = (uint32_t)mix_integer(mix_integer(1, mpq_numref(number)), mpq_denref(number));
    for (ValueNode *node = *bucket_of(store, hash); node; node = node->chain)
        if (node->hash == hash && node->kind == VALUE_NUMBER && mpq_equal(rational_of(node), number))
            return node;

    ValueNode *node = g_malloc(sizeof(ValueNode) + sizeof(mpq_t));
    *node = (ValueNode){.kind = VALUE_NUMBER, .hash = hash};
    mpq_init(rational_of(node));
    mpq_set(rational_of(node), number);
    return adopt(store, node);
}

static void mark_one(Store *store, Value value, bool for_good)
{
    if (value_is_small(value) || value->is_kept || value->is_marked)
        return;
    ValueNode *node = (ValueNode *)value;
    *(for_good ? &node->is_kept : &node->is_marked) = true;
    if (node->count > 0)
        g_ptr_array_add(store->pending, node);
}

static void mark(Store *store, Value root, bool for_good)
{
    mark_one(store, root, for_good);
    while (store->pending->len > 0) {
        Value node = g_ptr_array_steal_index_fast(store->pending, store->pending->len - 1);
        for (size_t i = 0; i < node->count; i++)
            mark_one(store, node->items[i], for_good);
    }
}

Value store_keep(Store *store, Value value)
{
    mark(store, value, true);
    return value;
}

static void unlink_node(Store *store, const ValueNode *node)
{
    ValueNode **link = bucket_of(store, node->hash);
    while (*link != node)
        link = &(*link)->chain;
    *link = node->chain;
}

void store_sweep(Store *store, Value survivor)
{
    bool is_full = store->budget->memory >= store->budget->memory_limit;
    if (!is_full && store->young_size < SWEEP_SIZE + (survivor ? 3 * store->survived_size : 0))
        return;
    if (survivor)
        mark(store, survivor, false);
    guint survivors = 0;
    store->young_size = 0;
    for (guint i = 0; i < store->young->len; i++) {
        ValueNode *node = store->young->pdata[i];
        if (node->is_marked) {
            node->is_marked = false;
            store->young->pdata[survivors++] = node;
            store->young_size += node_size(node);
        } else if (!node->is_kept) {
            unlink_node(store, node);
            node_free(store, node);
        }
    }
    g_ptr_array_set_size(store->young, (gint)survivors);
    store->survived_size = store->young_size;
}

Value value_pair(Store *store, Value first, Value second)
{
    return store_node(store, VALUE_PAIR, 0, NULL, (Value[]){first, second}, 2);
}

Value value_constructed(Store *store, size_t tag, Value payload)
{
    return store_node(store, VALUE_CONSTRUCTED, tag, NULL, &payload, payload != NULL);
}

Value value_location(Store *store, uint32_t block, Value offset)
{
    return store_node(store, VALUE_LOCATION, block, NULL, &offset, 1);
}

Value value_function(Store *store, const Lambda *lambda)
{
    return store_node(store, VALUE_CLOSURE, 0, lambda, NULL, 0);
}

Value value_extended(Store *store, Value node, const Value *more, size_t count)
{
    Value *items = g_new(Value, node->count + count + 1);
    memcpy(items, node->items, node->count * sizeof(Value));
    memcpy(items + node->count, more, count * sizeof(Value));
    Value extended = store_node(store, node->kind, node->tag, node->label, items, node->count + count);
    g_free(items);
    return extended;
}
