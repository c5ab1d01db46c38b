#include "vcgen/state/prover.h"

#include "vcgen/state/sorts.h"

enum { MOST_LOCALS_SHOWN = 6 };

bool is_worth_showing(const Type *type, const Sort *sort)
{
    bool is_location = type && (type->kind == TYPE_REF || type->kind == TYPE_GHOST_REF);
    return !is_location && sort->kind != SORT_OPAQUE && !sort_is_unit(sort);
}

GPtrArray *names_to_show(NamedTerm *names)
{
    g_autoptr(GPtrArray) newest_first = g_ptr_array_new();
    size_t locals = 0;
    for (NamedTerm *name = names, *later = NULL; name; later = name, name = name->earlier) {
        bool is_renamed = !name->binding && !name->is_state && later && later->value == name->value;
        if (!is_renamed && !g_str_equal(name->text, "_") && is_worth_showing(name->type, name->value->sort) &&
            (name->is_state || locals++ < MOST_LOCALS_SHOWN))
            g_ptr_array_add(newest_first, (void *)name);
    }
    GPtrArray *shown = pointers_new();
    for (guint i = newest_first->len; i-- > 0;)
        g_ptr_array_add(shown, newest_first->pdata[i]);
    return shown;
}

void provers_reset(void)
{
    solver_reset();
    terms_reset();
}

Prover *prover_new(const Program *program, const Decl *item, const ProofOptions *options,
                   const ProofListener *listener, ProofSummary *summary)
{
    provers_reset();
    Prover *prover = NEW(Prover);
    *prover = (Prover){
        .program = program,
        .item = item,
        .options = options,
        .listener = listener ? listener : NEW(ProofListener),
        .summary = summary,
        .obligations = pointers_new(),
        .claims = pointers_new(),
        .havocs = array_new(sizeof(Havoc)),
        .failures = array_new(sizeof(ProofFailure)),
        .interned = map_new(g_str_hash, g_str_equal),
        .infinity = term_fresh("infinity", sort_real()),
        .ground_types = pointer_map_new(),
        .locations = pointer_map_new(),
        .nesting = pointer_map_new(),
    };
    return prover;
}

void *prover_recall(const Prover *prover, const char *key)
{
    return g_hash_table_lookup(prover->interned, key);
}

void prover_remember(Prover *prover, const char *key, const void *object)
{
    g_hash_table_insert(prover->interned, arena_strdup(terms_arena(), key), (void *)object);
}

const char *excerpt(Span span)
{
    return span_excerpt(terms_arena(), span);
}
