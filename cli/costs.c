#include "cli/costs.h"

#include <string.h>

/* A natural or decimal number, as in 2, 0.25 or 1e-3. */
static bool parse_decimal(mpq_ptr value, const char *text)
{
    g_autoptr(GRegex) form =
        g_regex_new("^(?=\\.?[0-9])([0-9]*)\\.?([0-9]*)(?:[eE]([-+]?[0-9]{1,3}))?$", G_REGEX_RAW, 0, NULL);
    g_autoptr(GMatchInfo) match = NULL;
    if (!g_regex_match(form, text, 0, &match))
        return false;
    g_auto(GStrv) parts = g_match_info_fetch_all(match);
    g_autofree char *digits = g_strconcat(parts[1], parts[2], NULL);
    gint64 shift = (parts[3] ? g_ascii_strtoll(parts[3], NULL, 10) : 0) - (gint64)strlen(parts[2]);
    mpz_set_str(mpq_numref(value), digits, 10);
    mpz_ui_pow_ui(mpq_denref(value), 10, (unsigned long)ABS(shift));
    if (shift > 0) {
        mpz_mul(mpq_numref(value), mpq_numref(value), mpq_denref(value));
        mpz_set_ui(mpq_denref(value), 1);
    }
    mpq_canonicalize(value);
    return true;
}

/* price ::= number ['/' number], up to a comma. NULL if it is none. */
static mpq_srcptr parse_price(Arena *arena, const char *text)
{
    g_autofree char *price = g_strndup(text, strcspn(text, ","));
    g_auto(GStrv) parts = g_strsplit(price, "/", 2);
    mpq_ptr value = arena_rational(arena), divisor = arena_rational(arena);
    if (!parts[0] || !parse_decimal(value, g_strstrip(parts[0])))
        return NULL;
    if (!parse_decimal(divisor, parts[1] ? g_strstrip(parts[1]) : "1") || mpq_sgn(divisor) == 0)
        return NULL;
    mpq_div(value, value, divisor);
    return value;
}

static const char *read_one_cost(const char *text, CostOverrides *overrides)
{
    size_t length = strcspn(text, "=,");
    if (text[length] != '=')
        return "EVENT=PRICE, as in sample=1/2";
    Arena *arena = arena_new();
    bool is_price = parse_price(arena, text + length + 1) != NULL;
    arena_free(arena);
    g_autofree char *name = g_strstrip(g_strndup(text, length));
    Event event = EVENT_TICK;
    if (!event_from_name(name, &event))
        return "one of the events tick, call, load, store, alloc, free, atomic, fork, sample and entropy";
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

void costs_apply(const CostOverrides *overrides, Program *program)
{
    for (int event = 0; event < EVENT_COUNT; event++)
        if (overrides->of[event])
            program->prices.of[event] = parse_price(program->arena, overrides->of[event]);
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
