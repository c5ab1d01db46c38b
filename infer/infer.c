#include "infer/infer.h"

#include "lang/walk.h"

typedef struct {
    GHashTable *seen;
    bool is_open;
} OpenScan;

static void scan(Expr **slot, void *data)
{
    OpenScan *found = data;
    const Expr *expr = *slot;
    const Decl *used = expr->kind == EXPR_GLOBAL ? expr->global.decl : NULL;
    found->is_open |= expr->kind == EXPR_LOOP && !expr->loop->invariant.formula;
    if (used && !used->is_item && !used->has_errors && g_hash_table_add(found->seen, (void *)used))
        visit_declaration((Decl *)used, scan, data);
    visit_children(*slot, scan, data);
}

GPtrArray *inference_groups(Arena *arena, const Program *program)
{
    GPtrArray *groups = arena_adopt(arena, g_ptr_array_new(), (GDestroyNotify)g_ptr_array_unref);
    for (size_t i = 0; i < program->decls.count; i++) {
        const Decl *decl = program->decls.items[i];
        if (!decl->is_item || decl->has_errors)
            continue;
        g_autoptr(GHashTable) seen = g_hash_table_new(NULL, NULL);
        OpenScan found = {seen, decl->lacks_contract || decl->rests_on_hole};
        visit_declaration((Decl *)decl, scan, &found);
        if (found.is_open)
            g_ptr_array_add(groups, arena_copy(arena, &(Decls){&program->decls.items[i], 1}, sizeof(Decls)));
    }
    return groups;
}

void infer_group(const Program *program, Decls items, const InferenceListener *listener)
{
    (void)program;
    listener->failed(&(InferenceFailure){items.items[0]->lambda.span, "no bound was found", NULL},
                     listener->data);
}
