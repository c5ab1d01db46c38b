#include "lang/uses.h"

typedef Decls Neighbours(const Decl *decl, void *data);

/* Breadth first. Maps each declaration that is reached to the start that it was reached from. */
static GHashTable *spread(const GPtrArray *starts, Neighbours *neighbours, void *data)
{
    GHashTable *origins = g_hash_table_new(NULL, NULL);
    g_autoptr(GPtrArray) queue = g_ptr_array_copy((GPtrArray *)starts, NULL, NULL);
    for (guint i = 0; i < queue->len; i++)
        g_hash_table_add(origins, queue->pdata[i]);
    for (guint i = 0; i < queue->len; i++) {
        Decls next = neighbours(queue->pdata[i], data);
        for (size_t j = 0; j < next.count; j++) {
            if (g_hash_table_contains(origins, next.items[j]))
                continue;
            g_hash_table_insert(origins, (void *)next.items[j],
                                g_hash_table_lookup(origins, queue->pdata[i]));
            g_ptr_array_add(queue, (void *)next.items[j]);
        }
    }
    return origins;
}

static Decls direct_uses(const Decl *decl, void *unused)
{
    (void)unused;
    return decl->has_errors ? (Decls){0} : decl->uses;
}

static Decls direct_users(const Decl *decl, void *users)
{
    const GPtrArray *found = g_hash_table_lookup(users, decl);
    return found ? (Decls){(const Decl **)found->pdata, found->len} : (Decls){0};
}

GHashTable *used_by(const GPtrArray *roots)
{
    return spread(roots, direct_uses, NULL);
}

GHashTable *used_by_all(Decls decls)
{
    g_autoptr(GPtrArray) roots = g_ptr_array_new();
    for (size_t i = 0; i < decls.count; i++)
        g_ptr_array_add(roots, (void *)decls.items[i]);
    return used_by(roots);
}

GHashTable *users_of(const Program *program, const GPtrArray *culprits)
{
    g_autoptr(GHashTable) users = g_hash_table_new_full(NULL, NULL, NULL, (GDestroyNotify)g_ptr_array_unref);
    for (size_t i = 0; i < program->decls.count && culprits->len > 0; i++) {
        const Decl *user = program->decls.items[i];
        Decls uses = direct_uses(user, NULL);
        for (size_t j = 0; j < uses.count; j++) {
            if (!g_hash_table_contains(users, uses.items[j]))
                g_hash_table_insert(users, (void *)uses.items[j], g_ptr_array_new());
            g_ptr_array_add(g_hash_table_lookup(users, uses.items[j]), (void *)user);
        }
    }
    return spread(culprits, direct_users, users);
}
