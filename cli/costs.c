#include "cli/costs.h"

#include <string.h>

static const char *read_one_cost(const char *text, CostOverrides *overrides)
{
    size_t length = strcspn(text, "=,");
    if (text[length] != '=')
        return "EVENT=PRICE, as in sample=1/2";
    Arena *arena = arena_new();
    bool is_price = price_from_text(arena, text + length + 1) != NULL;
    arena_free(arena);
    g_autofree char *name = g_strstrip(g_strndup(text, length));
    Event event = EVENT_TICK;
    if (!event_from_name(name, &event))
        return "one of the events tick, call, load, store, alloc, free, atomic, fork, sample, entropy and "
               "round";
    overrides->of[event] = text + length + 1;
    return is_price ? NULL : "a price of 0 or more, as in 2, 0.25 or 1/3";
}

const char *read_cost(const char *text, void *field)
{
    const char *wanted = read_one_cost(text, field);
    for (const char *comma = strchr(text, ','); comma && !wanted; comma = strchr(comma + 1, ','))
        wanted = read_one_cost(comma + 1, field);
    return wanted;
}

/* NULL for a price that reports leave out. */
static char *shown_price(const Prices *prices, Event event)
{
    mpq_srcptr price = prices->of[event];
    if (!price || (event != EVENT_TICK && mpq_sgn(price) == 0))
        return NULL;
    size_t size = mpz_sizeinbase(mpq_numref(price), 10) + mpz_sizeinbase(mpq_denref(price), 10) + 3;
    return mpq_get_str(g_malloc(size), 10, price);
}

json_t *costs_to_json(const Prices *prices)
{
    json_t *object = json_object();
    for (int event = 0; event < EVENT_COUNT; event++) {
        g_autofree char *price = shown_price(prices, event);
        if (price)
            json_object_set_new(object, event_name(event), json_string(price));
    }
    return object;
}

const char *costs_to_text(Arena *arena, const Prices *prices)
{
    g_autoptr(GString) text = g_string_new(NULL);
    for (int event = 0; event < EVENT_COUNT; event++) {
        g_autofree char *price = shown_price(prices, event);
        if (price)
            g_string_append_printf(text, "%s%s = %s", text->len ? ", " : "", event_name(event), price);
    }
    return arena_strdup(arena, text->str);
}
