#include "vcgen/state/prover.h"

GPtrArray *pointers_new(void)
{
    return arena_adopt(terms_arena(), g_ptr_array_new(), (GDestroyNotify)g_ptr_array_unref);
}

GArray *array_new(size_t item_size)
{
    return arena_adopt(terms_arena(), g_array_new(FALSE, TRUE, item_size), (GDestroyNotify)g_array_unref);
}

static GHashTable *map_new(GHashFunc hash, GEqualFunc equal)
{
    return arena_adopt(terms_arena(), g_hash_table_new(hash, equal), (GDestroyNotify)g_hash_table_unref);
}

GHashTable *pointer_map_new(void)
{
    return map_new(NULL, NULL);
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
        .abstractions = array_new(sizeof(Abstraction)),
        .reported = pointers_new(),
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
