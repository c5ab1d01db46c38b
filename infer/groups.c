/* The groups are the strongly connected components of "uses", once that also leads back from whatever is
 * inferred for the sake of its users. */
#include "infer/groups.h"

#include "base/components.h"
#include "infer/logic_facts.h"
#include "infer/sketch/site.h"

typedef struct DeclNode {
    const Decl *decl;
    GPtrArray *successors;
    bool is_open, serves_users;
} DeclNode;

static const GPtrArray *successors_of(const void *node)
{
    return ((const DeclNode *)node)->successors;
}

static void add_group(Arena *arena, GPtrArray *groups, const GPtrArray *component)
{
    GPtrArray *items = arena_list(arena);
    bool is_open = false;
    for (guint i = 0; i < component->len; i++) {
        const DeclNode *node = component->pdata[i];
        is_open |= node->is_open;
        if (node->decl->is_item && !node->decl->has_errors)
            g_ptr_array_add(items, (void *)node->decl);
    }
    const Decls group = {(const Decl **)items->pdata, items->len};
    if (is_open && items->len > 0)
        g_ptr_array_add(groups, arena_copy(arena, &group, sizeof group));
}

/* Its users see its body, and not a contract. */
static bool is_unfolded(const Decl *decl)
{
    return !decl->is_item || decl->kind == DECL_PRED;
}

static void open_users(const DeclNode *node, GHashTable *users, GHashTable *opened)
{
    const GPtrArray *own = g_hash_table_lookup(users, node);
    for (guint i = 0; i < own->len; i++) {
        DeclNode *user = own->pdata[i];
        user->is_open = true;
        if ((is_unfolded(user->decl) || user->decl->kind == DECL_LOGIC) && g_hash_table_add(opened, user))
            open_users(user, users, opened);
    }
}

static void mark_as_serving(DeclNode *node, GHashTable *users)
{
    if (node->serves_users)
        return;
    node->serves_users = true;
    const GPtrArray *own = g_hash_table_lookup(users, node);
    for (guint i = 0; i < own->len; i++) {
        DeclNode *user = own->pdata[i];
        g_ptr_array_add(node->successors, user);
        if (is_unfolded(user->decl))
            mark_as_serving(user, users);
    }
}

GPtrArray *inference_groups(Arena *arena, const Program *program)
{
    const size_t count = program->decls.count;
    DeclNode *nodes = ARENA_ARRAY(arena, DeclNode, count);
    g_autoptr(GHashTable) node_of = g_hash_table_new(NULL, NULL);
    g_autoptr(GHashTable) users = g_hash_table_new(NULL, NULL);
    for (size_t i = 0; i < count; i++) {
        const Decl *decl = program->decls.items[i];
        nodes[i] = (DeclNode){decl, arena_list(arena), .is_open = has_sites(decl) || decl->rests_on_hole};
        g_hash_table_insert(node_of, (void *)decl, &nodes[i]);
        g_hash_table_insert(users, &nodes[i], arena_list(arena));
    }
    for (size_t i = 0; i < count; i++)
        for (size_t j = 0; !nodes[i].decl->has_errors && j < nodes[i].decl->uses.count; j++) {
            DeclNode *used = g_hash_table_lookup(node_of, nodes[i].decl->uses.items[j]);
            if (used) {
                g_ptr_array_add(nodes[i].successors, used);
                g_ptr_array_add(g_hash_table_lookup(users, used), &nodes[i]);
            }
        }
    g_autoptr(GHashTable) opened = g_hash_table_new(NULL, NULL);
    for (size_t i = 0; i < count; i++) {
        const Decl *decl = nodes[i].decl;
        if (has_sites(decl) && (is_unfolded(decl) || has_hole(decl->lambda.contract.ensures.formula)))
            mark_as_serving(&nodes[i], users);
        if (may_get_logic_fact(decl))
            open_users(&nodes[i], users, opened);
    }
    GPtrArray *all = arena_list(arena), *groups = arena_list(arena);
    for (size_t i = 0; i < count; i++)
        g_ptr_array_add(all, &nodes[i]);
    const GPtrArray *components = strong_components(arena, all, successors_of);
    for (guint i = 0; i < components->len; i++)
        add_group(arena, groups, components->pdata[i]);
    return groups;
}

static void add_reached(GPtrArray *decls, GHashTable *wanted, const Decl *decl)
{
    for (size_t i = 0; i < decl->uses.count; i++) {
        const Decl *used = decl->uses.items[i];
        const int state = GPOINTER_TO_INT(g_hash_table_lookup(wanted, used));
        if (state >= 0 && (state > 0 || (!used->is_item && !used->is_trusted))) {
            g_hash_table_insert(wanted, (void *)used, GINT_TO_POINTER(-1));
            add_reached(decls, wanted, used);
            g_ptr_array_add(decls, (void *)used);
        }
    }
}

GPtrArray *group_declarations(Arena *arena, Decls items)
{
    GPtrArray *decls = arena_list(arena);
    g_autoptr(GHashTable) wanted = g_hash_table_new(NULL, NULL); /* 1 for an item, -1 once it is taken */
    for (size_t i = 0; i < items.count; i++)
        g_hash_table_insert(wanted, (void *)items.items[i], GINT_TO_POINTER(1));
    add_reached(decls, wanted, &(Decl){.uses = items});
    return decls;
}
