/* Arrays and tables of terms. Tables are keyed by pointers, whose order changes from run to run, so nothing
 * iterates over one. */
#ifndef PURSE_SMT_SOLVER_CONTAINERS_H
#define PURSE_SMT_SOLVER_CONTAINERS_H

#include "smt/term.h"

#include <glib.h>

typedef GPtrArray Terms;

static inline void terms_add(Terms *terms, Term *term)
{
    g_ptr_array_add(terms, (void *)term);
}

static inline Term *terms_at(const Terms *terms, size_t i)
{
    return terms->pdata[i];
}

static inline Term *const *terms_items(const Terms *terms)
{
    return (Term *const *)terms->pdata;
}

static inline void table_put(GHashTable *table, const void *key, const void *value)
{
    g_hash_table_insert(table, (void *)key, (void *)value);
}

/* Whether the key is new. */
static inline bool set_add(GHashTable *set, const void *key)
{
    return g_hash_table_add(set, (void *)key);
}

GHashTable *table_new(void);
GHashTable *table_in(Arena *arena);

/* The table in a static variable. It is made on demand and goes away with the terms. */
GHashTable *lasting_table(GHashTable **variable);

/* The array that a table holds for a key. It is made on demand. */
GPtrArray *table_row(Arena *arena, GHashTable *table, const void *key);

#endif
