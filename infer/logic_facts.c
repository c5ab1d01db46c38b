#include "infer/logic_facts.h"

#include "infer/groups.h"
#include "infer/sketch/site.h"
#include "lang/uses.h"
#include "vcgen/proof.h"

bool may_get_logic_fact(const Decl *decl)
{
    const Lambda *lambda = &decl->lambda;
    return decl->kind == DECL_LOGIC && decl->is_recursive && !decl->has_errors && !decl->is_trusted &&
           !lambda->contract.ensures.formula &&
           (lambda->result_type->kind == TYPE_INT || lambda->result_type->kind == TYPE_REAL);
}

bool item_is_proved(const Program *program, const Decl *item)
{
    static const ProofOptions OPTIONS = {.backend = BACKEND_Z3, .induction = 1};
    return prove_item(program, item, &OPTIONS, NULL).holds;
}

static bool proves_last(const Program *program, size_t index, const GArray *facts)
{
    Program *completed = program_completed(program, (const InferredClause *)facts->data, facts->len);
    const bool holds =
        !program_has_errors(completed) && item_is_proved(completed, completed->decls.items[index]);
    program_free(completed);
    return holds;
}

/* The stronger fact is what a logarithm needs. The proof may rest on the earlier facts. */
static void add_fact(GArray *facts, const Program *program, size_t index)
{
    static const char *const TEXTS[] = {"result >= 1", "result >= 0"};
    const uint32_t end = program->decls.items[index]->lambda.clauses_end;
    for (size_t i = 0; i < G_N_ELEMENTS(TEXTS); i++) {
        const InferredClause fact = {INFERRED_ENSURES, {program->source, end, end}, TEXTS[i]};
        g_array_append_val(facts, fact);
        if (proves_last(program, index, facts))
            return;
        g_array_set_size(facts, facts->len - 1);
    }
}

/* The set of what the items use, with the measures that their sites can speak of. */
static GHashTable *within_reach(Arena *arena, const Program *program, Decls items)
{
    GPtrArray *roots = arena_list(arena);
    for (size_t i = 0; i < items.count; i++)
        g_ptr_array_add(roots, (void *)items.items[i]);
    const GPtrArray *sites = find_sites(arena, program, group_declarations(arena, items));
    for (guint i = 0; i < sites->len; i++) {
        const OpenSite *site = sites->pdata[i];
        for (guint j = 0; j < site->variables->len; j++)
            if (site_variable(site, j)->measure)
                g_ptr_array_add(roots, (void *)site_variable(site, j)->measure);
    }
    return used_by(roots);
}

GArray *find_logic_facts(Arena *arena, const Program *program, Decls items)
{
    GArray *facts = g_array_new(FALSE, FALSE, sizeof(InferredClause));
    g_autoptr(GHashTable) wanted = NULL;
    for (size_t i = 0; i < program->decls.count; i++) {
        if (!may_get_logic_fact(program->decls.items[i]))
            continue;
        wanted = wanted ? wanted : within_reach(arena, program, items);
        if (g_hash_table_contains(wanted, program->decls.items[i]))
            add_fact(facts, program, i);
    }
    return arena_adopt(arena, facts, (GDestroyNotify)g_array_unref);
}
