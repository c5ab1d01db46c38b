/* The cost model: what each kind of event costs. */
#ifndef PURSE_LANG_PRICES_H
#define PURSE_LANG_PRICES_H

#include "base/arena.h"

#include <stdbool.h>

typedef enum {
    EVENT_TICK,
    EVENT_CALL,
    EVENT_LOAD,
    EVENT_STORE,
    EVENT_ALLOC,
    EVENT_FREE,
    EVENT_ATOMIC,
    EVENT_FORK,
    EVENT_SAMPLE,
    EVENT_ENTROPY,
    EVENT_ROUND,
} Event;

enum { EVENT_COUNT = EVENT_ROUND + 1 };

typedef struct {
    mpq_srcptr of[EVENT_COUNT]; /* each >= 0 */
} Prices;

const char *event_name(Event event);

/* False if no event has that name. */
bool event_from_name(const char *name, Event *event);

/* A tick costs 1 and all else is free. */
Prices default_prices(Arena *arena);

Prices prices_copy(Arena *arena, Prices prices);

#endif
