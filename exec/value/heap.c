#include "exec/value/heap.h"

enum { FAN_BITS = 3, FAN = 1 << FAN_BITS };

/* No program holds an unknown, so it can mark a freed cell. */
#define FREED value_unknown

static size_t cells_under_item(uint32_t height)
{
    return (size_t)1 << (FAN_BITS * height);
}

static uint32_t height_for(size_t count)
{
    uint32_t height = 0;
    while ((count - 1) / cells_under_item(height) >= FAN)
        height++;
    return height;
}

/* Cell i holds `contents[i * stride]`. */
static Value tree_of(Store *store, uint32_t height, const Value *contents, size_t stride, size_t count)
{
    Value items[FAN];
    size_t width = cells_under_item(height), used = 0;
    for (size_t at = 0; at < count; at += width, used++) {
        if (height == 0)
            items[used] = contents[at * stride];
        else if (stride == 0 && used > 0 && count - at >= width)
            items[used] = items[0];
        else
            items[used] = tree_of(store, height - 1, contents + at * stride, stride, MIN(width, count - at));
    }
    return store_node(store, VALUE_CELLS, height, NULL, items, used);
}

static Value add_block(Store *store, RunHeap *heap, const Value *contents, size_t stride, size_t count)
{
    g_ptr_array_add(heap, (void *)tree_of(store, height_for(count), contents, stride, count));
    return value_location(store, heap->len - 1, small_int(0));
}

Value heap_allocate(Store *store, RunHeap *heap, const Value *contents, size_t count)
{
    return add_block(store, heap, contents, 1, count);
}

Value heap_allocate_filled(Store *store, RunHeap *heap, Value content, size_t count)
{
    return add_block(store, heap, &content, 0, count);
}

static Value slot_at(const RunHeap *heap, Value location)
{
    Value offset = location->items[0];
    if (location->tag >= heap->len || !value_is_small(offset) || value_small(offset) < 0)
        return NULL;
    size_t index = value_small(offset);
    for (Value tree = heap->pdata[location->tag];;) {
        size_t item = index >> (FAN_BITS * tree->tag);
        if (item >= tree->count)
            return NULL;
        if (tree->tag == 0)
            return tree->items[item];
        index &= cells_under_item(tree->tag) - 1;
        tree = tree->items[item];
    }
}

Value heap_load(const RunHeap *heap, Value location)
{
    Value content = slot_at(heap, location);
    return content == FREED ? NULL : content;
}

bool heap_was_freed(const RunHeap *heap, Value location)
{
    return slot_at(heap, location) == FREED;
}

size_t heap_block_size(const RunHeap *heap, Value location)
{
    size_t size = 0;
    Value tree = heap->pdata[location->tag];
    for (; tree->tag > 0; tree = tree->items[tree->count - 1])
        size += (tree->count - 1) * cells_under_item(tree->tag);
    return size + tree->count;
}

static Value tree_with(Store *store, Value tree, size_t index, Value content)
{
    Value items[FAN];
    memcpy(items, tree->items, tree->count * sizeof(Value));
    size_t item = index >> (FAN_BITS * tree->tag), rest = index & (cells_under_item(tree->tag) - 1);
    items[item] = tree->tag == 0 ? content : tree_with(store, tree->items[item], rest, content);
    return store_node(store, VALUE_CELLS, tree->tag, NULL, items, tree->count);
}

void heap_store(Store *store, RunHeap *heap, Value location, Value content)
{
    gpointer *block = &heap->pdata[location->tag];
    *block = (void *)tree_with(store, *block, value_small(location->items[0]), content);
}

void heap_free(Store *store, RunHeap *heap, Value location)
{
    heap_store(store, heap, location, FREED);
}
