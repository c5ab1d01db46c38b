#include "verify/explain/counterexample.h"

#include <string.h>

const Counterexample *with_distinct_names(Arena *arena, const Counterexample *example)
{
    if (!example)
        return NULL;
    g_autoptr(GHashTable) taken = g_hash_table_new(g_str_hash, g_str_equal);
    NamedValue *values = ARENA_ARRAY(arena, NamedValue, example->value_count);
    for (size_t i = 0; i < example->value_count; i++) {
        values[i] = example->values[i];
        while (g_hash_table_contains(taken, values[i].name))
            values[i].name = arena_printf(arena, "%s'", values[i].name);
        g_hash_table_add(taken, (void *)values[i].name);
    }
    Counterexample *copy = arena_copy(arena, example, sizeof *example);
    copy->values = values;
    return copy;
}

/* A later value of a name replaces the earlier one. */
static void set_value(GArray *values, NamedValue value)
{
    guint index = 0;
    while (index < values->len && !g_str_equal(g_array_index(values, NamedValue, index).name, value.name))
        index++;
    g_array_set_size(values, MAX(values->len, index + 1));
    g_array_index(values, NamedValue, index) = value;
}

/* Splits "x = 0, n = [1, 2]". Only a comma outside brackets starts the next name. */
static const GArray *values_of_setting(Arena *arena, const char *setting)
{
    GArray *values =
        arena_adopt(arena, g_array_new(FALSE, FALSE, sizeof(NamedValue)), (GDestroyNotify)g_array_unref);
    for (const char *equals = NULL; setting && (equals = strstr(setting, " = "));) {
        const char *value = equals + strlen(" = "), *end = value;
        for (int depth = 0; *end && (*end != ',' || depth > 0); end++)
            depth += (*end == '(' || *end == '[') - (*end == ')' || *end == ']');
        char *name = arena_printf(arena, "%.*s", (int)(equals - setting), setting);
        set_value(values,
                  (NamedValue){g_strstrip(name), arena_printf(arena, "%.*s", (int)(end - value), value)});
        setting = end + (*end == ',');
    }
    return values;
}

const Counterexample *counterexample_of_run(Arena *arena, const Refutation *refutation)
{
    const GArray *values = values_of_setting(arena, refutation->setting);
    TraceRow row = {.span = refutation->span,
                    .step = arena_printf(arena, "exact execution of %s", refutation->call),
                    .probability = "1",
                    .needs = refutation->at_least};
    Counterexample example = {.values = (const NamedValue *)values->data,
                              .value_count = values->len,
                              .provided = refutation->provided,
                              .needed = refutation->at_least,
                              .trace = arena_copy(arena, &row, sizeof row),
                              .row_count = 1};
    return arena_copy(arena, &example, sizeof example);
}
