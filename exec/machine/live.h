/* Persistent sets of registers. NULL is the empty set; sets that differ little share nearly all their nodes.
 */
#ifndef PURSE_EXEC_MACHINE_LIVE_H
#define PURSE_EXEC_MACHINE_LIVE_H

#include "base/arena.h"

#include <stdbool.h>
#include <stdint.h>

typedef uint32_t Register;
typedef const struct LiveNode *Live;

bool live_has(Live set, Register member);
Live live_with(Arena *arena, Live set, Register member);
Live live_without(Arena *arena, Live set, Register member);
Live live_union(Arena *arena, Live a, Live b);

/* Appends the members to an array of Register, in an order that depends on them alone. */
void live_list(Live set, GArray *members);

#endif
