#include "lang/prices.h"

#include <string.h>

const char *event_name(Event event)
{
    static const char *const names[EVENT_COUNT] = {
        [EVENT_TICK] = "tick",       [EVENT_CALL] = "call",   [EVENT_LOAD] = "load",
        [EVENT_STORE] = "store",     [EVENT_ALLOC] = "alloc", [EVENT_FREE] = "free",
        [EVENT_ATOMIC] = "atomic",   [EVENT_FORK] = "fork",   [EVENT_SAMPLE] = "sample",
        [EVENT_ENTROPY] = "entropy", [EVENT_ROUND] = "round",
    };
    return names[event];
}

bool event_from_name(const char *name, Event *event)
{
    for (int candidate = 0; candidate < EVENT_COUNT; candidate++) {
        if (strcmp(name, event_name((Event)candidate)) == 0) {
            *event = (Event)candidate;
            return true;
        }
    }
    return false;
}

Prices default_prices(Arena *arena)
{
    Prices prices;
    for (int event = 0; event < EVENT_COUNT; event++) {
        mpq_ptr price = arena_rational(arena);
        mpq_set_ui(price, event == EVENT_TICK, 1);
        prices.of[event] = price;
    }
    return prices;
}

Prices prices_copy(Arena *arena, Prices prices)
{
    for (int event = 0; event < EVENT_COUNT; event++) {
        mpq_ptr copy = arena_rational(arena);
        mpq_set(copy, prices.of[event]);
        prices.of[event] = copy;
    }
    return prices;
}
