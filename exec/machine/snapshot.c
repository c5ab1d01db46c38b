#include "exec/machine/snapshot.h"

enum { SHORT_NODE = 16 };

typedef struct {
    Store *store;
    uint32_t *new_numbers; /* plus 1, by the old number; 0 until the block is reached */
    uint32_t *old_numbers; /* by the new number */
    uint32_t reached;
    uint32_t settled;  /* the blocks below this have been reached, and keep their numbers */
    GHashTable *known; /* what nodes have become; NULL until there is one */
} BlockRenumbering;

static uint32_t new_number(BlockRenumbering *renaming, uint32_t block)
{
    if (renaming->new_numbers[block] == 0) {
        if (block == renaming->reached && block == renaming->settled)
            renaming->settled++;
        renaming->old_numbers[renaming->reached++] = block;
        renaming->new_numbers[block] = renaming->reached;
    }
    return renaming->new_numbers[block] - 1;
}

static Value renamed(BlockRenumbering *renaming, Value value);

/* The last item comes first, so that a frame's own variables settle their blocks before its callers are seen.
 */
static Value with_renamed_items(BlockRenumbering *renaming, Value node)
{
    Value nearby[SHORT_NODE], *items = node->count <= SHORT_NODE ? nearby : g_new(Value, node->count);
    bool has_changed = false;
    for (size_t step = 0; step < node->count; step++) {
        size_t i = node->kind == VALUE_FRAME ? node->count - 1 - step : step;
        items[i] = renamed(renaming, node->items[i]);
        has_changed |= items[i] != node->items[i];
    }
    if (has_changed)
        node = store_node(renaming->store, node->kind, node->tag, node->label, items, node->count);
    if (items != nearby)
        g_free(items);
    return node;
}

static Value renamed(BlockRenumbering *renaming, Value value)
{
    if (value_blocks(value) <= renaming->settled)
        return value;
    if (value->kind == VALUE_LOCATION) {
        uint32_t block = new_number(renaming, value->tag);
        return block == value->tag ? value : value_location(renaming->store, block, value->items[0]);
    }
    Value known = renaming->known ? g_hash_table_lookup(renaming->known, value) : NULL;
    if (known)
        return known;
    renaming->store->budget->work += 4;
    Value result = with_renamed_items(renaming, value);
    /* No two frames of a thread are alike, so they are not worth remembering. */
    if (value->kind != VALUE_FRAME && value_blocks(value) > renaming->settled) {
        if (!renaming->known)
            renaming->known = g_hash_table_new(NULL, NULL);
        g_hash_table_insert(renaming->known, (void *)value, (void *)result);
    }
    return result;
}

static uint32_t state_tag(uint32_t pinned, bool awaits_result)
{
    return 2 * pinned + awaits_result;
}

Value snapshot_take(Machine *machine)
{
    size_t threads = machine->threads->len, blocks = machine->heap->len, count = 0;
    uint32_t *numbers = g_new0(uint32_t, 2 * blocks + 1);
    BlockRenumbering renaming = {machine->store, numbers, numbers + blocks, 0, 0, NULL};
    for (uint32_t block = 0; block < machine->pinned; block++)
        new_number(&renaming, block);

    Value *items = g_new(Value, 1 + threads + blocks);
    items[count++] = small_int((intptr_t)threads);
    for (size_t i = 0; i < threads; i++)
        items[count++] = renamed(&renaming, machine_thread(machine, i)->frame);
    for (uint32_t block = 0; block < renaming.reached; block++)
        items[count++] = renamed(&renaming, machine->heap->pdata[renaming.old_numbers[block]]);
    uint32_t tag = state_tag(machine->pinned, machine->awaits_result);
    Value state = store_node(machine->store, VALUE_STATE, tag, NULL, items, count);

    if (renaming.known)
        g_hash_table_unref(renaming.known);
    g_free(items);
    g_free(numbers);
    return state;
}

void snapshot_restore(Machine *machine, Value state)
{
    size_t threads = snapshot_thread_count(state), blocks = state->count - 1 - threads;
    machine->pinned = state->tag / 2;
    machine->awaits_result = state->tag % 2;
    g_array_set_size(machine->threads, threads);
    for (size_t i = 0; i < threads; i++)
        machine_thread(machine, i)->frame = snapshot_thread(state, i);
    g_ptr_array_set_size(machine->heap, (gint)blocks);
    for (size_t i = 0; i < blocks; i++)
        machine->heap->pdata[i] = (void *)state->items[1 + threads + i];
}

Value snapshot_of_frames(Store *store, Value frame)
{
    return store_node(store, VALUE_STATE, state_tag(0, true), NULL, (Value[]){small_int(1), frame}, 2);
}
