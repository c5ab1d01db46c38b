/* Objects and containers that live as long as the terms do: until terms_reset. */
#ifndef PURSE_SMT_SCRATCH_H
#define PURSE_SMT_SCRATCH_H

#include "smt/term.h"

#define NEW(Type) ARENA_NEW(terms_arena(), Type)
#define NEW_ARRAY(Type, count) ARENA_ARRAY(terms_arena(), Type, (count))
#define KEEP(object) arena_copy(terms_arena(), &(object), sizeof(object))
#define TEXT(...) arena_printf(terms_arena(), __VA_ARGS__)

static inline GPtrArray *pointers_new(void)
{
    return arena_adopt(terms_arena(), g_ptr_array_new(), (GDestroyNotify)g_ptr_array_unref);
}

static inline GArray *array_new(size_t item_size)
{
    return arena_adopt(terms_arena(), g_array_new(FALSE, TRUE, item_size), (GDestroyNotify)g_array_unref);
}

static inline GHashTable *map_new(GHashFunc hash, GEqualFunc equal)
{
    return arena_adopt(terms_arena(), g_hash_table_new(hash, equal), (GDestroyNotify)g_hash_table_unref);
}

static inline GHashTable *pointer_map_new(void)
{
    return map_new(NULL, NULL);
}

#endif
