/* The machine's state as one value, a VALUE_STATE: the number of threads, the threads, and then the blocks.
 *
 * Blocks are numbered in the order in which the threads reach them, and those out of reach are dropped. So
 * states that differ only in their addresses or their garbage are the same value. */
#ifndef PURSE_EXEC_MACHINE_SNAPSHOT_H
#define PURSE_EXEC_MACHINE_SNAPSHOT_H

#include "exec/machine/machine.h"

Value snapshot_take(Machine *machine);

/* The threads keep the names of those in their places. */
void snapshot_restore(Machine *machine, Value state);

/* A thread on its own with no heap, whose result is awaited. */
Value snapshot_of_frames(Store *store, Value frame);

static inline size_t snapshot_thread_count(Value state)
{
    return value_small(state->items[0]);
}

static inline Value snapshot_thread(Value state, size_t index)
{
    return state->items[1 + index];
}

#endif
