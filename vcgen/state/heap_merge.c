/* Merging the heaps of two arms. A pair of chunks, one from each arm, becomes one chunk of `ite`s. A chunk
 * with no partner is guarded by its arm's condition. Every pairing is exact, but guards make cells harder to
 * find. */
#include "vcgen/state/contents.h"

static Term *identity_of(const Chunk *chunk)
{
    return chunk->region.kind == CHUNK_PREDICATE ? chunk->predicate : chunk->region.address;
}

static bool can_pair(const Chunk *a, const Chunk *b)
{
    if (a->thread != b->thread || a->region.kind != b->region.kind)
        return false;
    if (a->region.kind != CHUNK_PREDICATE)
        return regions_are_alike(&a->region, &b->region);
    return a->predicate == b->predicate ||
           (a->predicate->kind == TERM_APPLY && a->predicate->symbol == b->predicate->symbol);
}

static Term *merge_predicates(Term *condition, Term *a, Term *b)
{
    if (a == b)
        return a;
    Term **arguments = NEW_ARRAY(Term *, a->count);
    for (size_t i = 0; i < a->count; i++)
        arguments[i] = term_ite(condition, a->operands[i], b->operands[i]);
    return term_apply(a->symbol, arguments);
}

static Chunk merge_chunks(Term *condition, const Chunk *a, const Chunk *b)
{
    Chunk merged = *a;
    merged.guard = term_ite(condition, a->guard, b->guard);
    if (a->region.kind == CHUNK_PREDICATE) {
        merged.predicate = merge_predicates(condition, a->predicate, b->predicate);
        return merged;
    }
    merged.region.address = term_ite(condition, a->region.address, b->region.address);
    merged.region.length = term_ite(condition, a->region.length, b->region.length);
    merged.region.fraction = term_ite(condition, a->region.fraction, b->region.fraction);
    contents_merge(&merged, condition, a, b);
    return merged;
}

typedef struct {
    Term *condition;
    unsigned first_age;
    GPtrArray *then, *otherwise; /* of Held: those not yet placed, the oldest first */
    Heap *merged;
} Merge;

/* The first pass pairs chunks with the same address or predicate. The second pairs those that are new: their
 * address or predicate mentions a symbol made in the arm. */
static bool are_partners(const Merge *merge, const Chunk *a, const Chunk *b, bool by_identity)
{
    if (!can_pair(a, b))
        return false;
    if (by_identity)
        return identity_of(a) == identity_of(b);
    return identity_of(a)->age >= merge->first_age && identity_of(b)->age >= merge->first_age;
}

static void place_partners(Merge *merge, bool by_identity)
{
    for (guint i = 0; i < merge->then->len; i++)
        for (guint j = 0; merge->then->pdata[i] && j < merge->otherwise->len; j++) {
            Held *a = merge->then->pdata[i], *b = merge->otherwise->pdata[j];
            if (b && are_partners(merge, &a->chunk, &b->chunk, by_identity)) {
                merge->merged =
                    heap_with(merge->merged, merge_chunks(merge->condition, &a->chunk, &b->chunk));
                merge->then->pdata[i] = merge->otherwise->pdata[j] = NULL;
            }
        }
}

static void place_guarded(Merge *merge, const GPtrArray *chunks, Term *condition)
{
    for (guint i = 0; i < chunks->len; i++) {
        if (!chunks->pdata[i])
            continue;
        Chunk chunk = ((Held *)chunks->pdata[i])->chunk;
        chunk.guard = term_and(condition, chunk.guard);
        if (!is_false(chunk.guard))
            merge->merged = heap_with(merge->merged, chunk);
    }
}

Heap *heap_merge(Term *condition, unsigned first_age, Heap *then, Heap *otherwise)
{
    if (then == otherwise)
        return then;
    Merge merge = {condition, first_age, heap_difference(then, otherwise), heap_difference(otherwise, then),
                   then};
    for (guint i = 0; i < merge.then->len; i++)
        merge.merged = heap_without(merge.merged, merge.then->pdata[i]);
    place_partners(&merge, true);
    place_partners(&merge, false);
    place_guarded(&merge, merge.then, condition);
    place_guarded(&merge, merge.otherwise, term_not(condition));
    g_ptr_array_unref(merge.then);
    g_ptr_array_unref(merge.otherwise);
    return merge.merged;
}
