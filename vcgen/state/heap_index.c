/* How a heap is kept. Holding or dropping a chunk, and finding the next one of a group, take logarithmic time
 * and memory, and leave the old heap as it was.
 *
 * Each chunk is listed under its place, and again in some groups: either that of the
 * predicates or one for each summand of its address. */
#include "vcgen/state/heap.h"

#include "base/trie.h"

enum { GROUP_PREDICATES, GROUP_OF_FIRST_TERM };

struct Heap {
    Trie *all, *groups; /* of Held */
    size_t size;
    unsigned next_place;
};

static uint64_t key_of(uint64_t group, unsigned place)
{
    return group << 32U | place;
}

static size_t summand_count(Term *address)
{
    return address->kind == TERM_POLYNOMIAL ? address->count : 1;
}

static uint64_t summand_group(Term *address, size_t i)
{
    return GROUP_OF_FIRST_TERM +
           (uint64_t)(address->kind == TERM_POLYNOMIAL ? address->operands[i] : address)->id;
}

bool addresses_are_related(Term *a, Term *b)
{
    for (size_t i = 0; i < summand_count(a); i++)
        for (size_t j = 0; j < summand_count(b); j++)
            if (summand_group(a, i) == summand_group(b, j))
                return true;
    return false;
}

static size_t group_count(const Chunk *chunk)
{
    return chunk->region.kind == CHUNK_PREDICATE ? 1 : summand_count(chunk->region.address);
}

static uint64_t key_in_group(Held *held, size_t i)
{
    const Region *region = &held->chunk.region;
    return key_of(region->kind == CHUNK_PREDICATE ? GROUP_PREDICATES : summand_group(region->address, i),
                  held->place);
}

size_t heap_size(Heap *heap)
{
    return heap ? heap->size : 0;
}

Heap *heap_with(Heap *heap, Chunk chunk)
{
    struct Heap larger = heap ? *heap : (struct Heap){0};
    Held placed = {chunk, larger.next_place++};
    Held *held = KEEP(placed);
    larger.all = trie_with(terms_arena(), larger.all, held->place, held);
    for (size_t i = 0; i < group_count(&chunk); i++)
        larger.groups = trie_with(terms_arena(), larger.groups, key_in_group(held, i), held);
    larger.size++;
    return KEEP(larger);
}

Heap *heap_without(Heap *heap, Held *held)
{
    g_assert(heap && trie_get(heap->all, held->place) == held);
    struct Heap smaller = *heap;
    smaller.all = trie_without(terms_arena(), smaller.all, held->place);
    for (size_t i = 0; i < group_count(&held->chunk); i++)
        smaller.groups = trie_without(terms_arena(), smaller.groups, key_in_group(held, i));
    smaller.size--;
    return KEEP(smaller);
}

static unsigned place_of(Held *held)
{
    return held ? held->place : UINT_MAX;
}

static Held *next_in_group(Heap *heap, uint64_t group, Held *after)
{
    return heap ? trie_last_in(heap->groups, key_of(group, 0), key_of(group, place_of(after))) : NULL;
}

Held *heap_next(Heap *heap, Held *after)
{
    return heap ? trie_last_in(heap->all, 0, place_of(after)) : NULL;
}

Held *heap_next_predicate(Heap *heap, Held *after)
{
    return next_in_group(heap, GROUP_PREDICATES, after);
}

Held *heap_next_related(Heap *heap, Term *address, Held *after)
{
    Held *newest = NULL;
    for (size_t i = 0; i < summand_count(address); i++) {
        Held *held = next_in_group(heap, summand_group(address, i), after);
        if (held && (!newest || held->place > newest->place))
            newest = held;
    }
    return newest;
}

GPtrArray *heap_difference(Heap *heap, Heap *other)
{
    GPtrArray *chunks = g_ptr_array_new();
    trie_difference(heap ? heap->all : NULL, other ? other->all : NULL, chunks);
    return chunks;
}
