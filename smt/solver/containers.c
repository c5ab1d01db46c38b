#include "smt/solver/containers.h"

GHashTable *table_new(void)
{
    return g_hash_table_new(NULL, NULL);
}

GHashTable *table_in(Arena *arena)
{
    return arena_adopt(arena, table_new(), (GDestroyNotify)g_hash_table_unref);
}

static void drop_table(void *variable)
{
    g_clear_pointer((GHashTable **)variable, g_hash_table_unref);
}

GHashTable *lasting_table(GHashTable **variable)
{
    if (!*variable) {
        *variable = table_new();
        arena_adopt(terms_arena(), variable, drop_table);
    }
    return *variable;
}

GPtrArray *table_row(Arena *arena, GHashTable *table, const void *key)
{
    GPtrArray *row = g_hash_table_lookup(table, key);
    if (!row) {
        row = arena_list(arena);
        table_put(table, key, row);
    }
    return row;
}
