#include "vcgen/state/heap.h"

#include "vcgen/state/contents.h"
#include "vcgen/state/step.h"

/* Disjointness takes a fact for each pair of chunks. In a larger heap it is not recorded. */
enum { MOST_CHUNKS_KEPT_APART = 64 };

Region region_of_cell(const Env *env, const Type *location_type, Term *address)
{
    ChunkKind kind = location_type->kind == TYPE_GHOST_REF ? CHUNK_GHOST_CELL : CHUNK_CELLS;
    return (Region){kind,
                    ground_type(env->prover, env->instance, location_type),
                    env_sort(env, location_type->first),
                    address,
                    term_int(1),
                    term_int(1)};
}

Term *region_end(const Region *region)
{
    return term_add(region->address, region->length);
}

bool regions_are_alike(const Region *a, const Region *b)
{
    return a->kind != CHUNK_PREDICATE && a->type == b->type;
}

const char *address_text(const Prover *prover, Term *address)
{
    for (size_t i = 0; address->kind == TERM_POLYNOMIAL && i < address->count; i++) {
        Term *base = address->operands[i];
        if (!g_hash_table_contains(prover->locations, base))
            continue;
        const char *offset = term_text(term_sub(address, base));
        return TEXT(offset[0] == '-' ? "%s + (%s)" : "%s + %s", term_text(base), offset);
    }
    return term_text(address);
}

const char *region_text(const Prover *prover, const Region *region)
{
    const char *address = address_text(prover, region->address);
    if (region->length == term_int(1))
        return TEXT("%s |-> _", address);
    return TEXT("%s |->* _, of length %s", address, term_text(region->length));
}

Chunk chunk_of_cells(const Path *path, Region region, Term *contents)
{
    return (Chunk){.region = region, .contents = contents, .guard = term_bool(true), .thread = path->thread};
}

Chunk chunk_of_predicate(const Path *path, Term *predicate)
{
    return (Chunk){
        .region.kind = CHUNK_PREDICATE,
        .predicate = predicate,
        .guard = term_bool(true),
        .thread = path->thread,
    };
}

bool chunk_is_lent(const Path *path, const Chunk *chunk)
{
    return chunk->thread < path->thread;
}

Term *chunk_content(const Chunk *chunk, Term *address)
{
    bool is_single = chunk->region.length == term_int(1);
    return contents_item(chunk, is_single ? term_int(0) : term_sub(address, chunk->region.address));
}

Term *chunk_view(const Chunk *chunk, Term *address, Term *length)
{
    const Region *region = &chunk->region;
    if (address == region->address && length == region->length)
        return chunk->contents;
    if (length == term_int(1))
        return term_list(region->sort, 1, (Term *[]){chunk_content(chunk, address)});
    Term *offset = term_sub(address, region->address);
    if (chunk->contents->kind == TERM_LIST && offset->kind == TERM_NUMBER && length->kind == TERM_NUMBER)
        return term_slice(chunk->contents, offset, term_add(offset, length));
    Term *index = term_fresh("k", sort_int());
    return term_tabulate(region->sort, index, length, chunk_content(chunk, term_add(address, index)));
}

static Term *regions_overlap(const Region *a, const Region *b)
{
    Term *zero = term_int(0), *one = term_int(1);
    if (a->length == one && b->length == one)
        return term_equal(a->address, b->address);
    Term *conditions[] = {term_less(zero, a->length), term_less(zero, b->length),
                          term_less(a->address, region_end(b)), term_less(b->address, region_end(a))};
    return term_all(G_N_ELEMENTS(conditions), conditions);
}

static Term *contents_agree(const Chunk *a, const Chunk *b)
{
    bool is_single = a->region.length == term_int(1);
    Term *index = is_single ? term_int(0) : term_fresh("k", sort_int());
    Term *address = term_add(a->region.address, index);
    Term *agree = term_implies(term_in_range(address, b->region.address, region_end(&b->region)),
                               term_equal(chunk_content(a, address), chunk_content(b, address)));
    return is_single ? agree : term_forall(index, term_int(0), a->region.length, agree);
}

/* a and b overlap  ==>  fraction a + fraction b <= 1, and their contents agree */
static Term *held_together(const Chunk *a, const Chunk *b)
{
    Term *can_share = term_at_most(term_add(a->region.fraction, b->region.fraction), term_int(1));
    Term *fact = term_implies(regions_overlap(&a->region, &b->region), can_share);
    if (!is_false(can_share))
        fact = term_and(fact, contents_agree(a, b));
    return term_implies(term_and(a->guard, b->guard), fact);
}

static bool is_alike_and_owned(const Path *path, const Chunk *chunk, const Chunk *other)
{
    return regions_are_alike(&chunk->region, &other->region) && !chunk_is_lent(path, other);
}

/* The check of termination skips ghost code that could change a cell, so its heap must stay empty. */
static void hold(Path *path, Chunk chunk)
{
    if (path->prover->mode != PROVER_TERMINATION)
        path->heap = heap_with(path->heap, chunk);
}

void heap_add_new(Path *path, Chunk chunk)
{
    if (heap_size(path->heap) < MOST_CHUNKS_KEPT_APART)
        for (Held *node = NULL; (node = heap_next(path->heap, node));)
            if (is_alike_and_owned(path, &chunk, &node->chunk))
                path_assume(path, held_together(&chunk, &node->chunk));
    hold(path, chunk);
}

static Chunk concatenated(const Chunk *left, const Chunk *right)
{
    Chunk joined = *left;
    joined.region.length = term_add(left->region.length, right->region.length);
    if (left->contents->kind == TERM_LIST && right->contents->kind == TERM_LIST) {
        joined.contents = term_append(left->contents, right->contents);
        return joined;
    }
    Term *index = term_fresh("k", sort_int());
    Term *item = term_ite(term_less(index, left->region.length), term_item_within(left->contents, index),
                          term_item_within(right->contents, term_sub(index, left->region.length)));
    joined.contents = term_tabulate(left->region.sort, index, joined.region.length, item);
    return joined;
}

static bool proves_where(const Path *path, Term *guard, Term *goal)
{
    return !is_false(goal) && path_proves(path, term_implies(guard, goal));
}

static bool add_fractions(Path *path, Chunk *chunk, const Chunk *other)
{
    const Region *a = &chunk->region, *b = &other->region;
    Term *same_cells = term_and(term_equal(a->address, b->address), term_equal(a->length, b->length));
    if (a->fraction == term_int(1) || b->fraction == term_int(1) ||
        !proves_where(path, chunk->guard, same_cells))
        return false;
    path_assume(path, held_together(chunk, other));
    Term *fraction = term_add(a->fraction, b->fraction);
    *chunk = *other;
    chunk->region.fraction = fraction;
    return true;
}

static bool join_neighbours(const Path *path, Chunk *chunk, const Chunk *other, bool asks_solver)
{
    if (chunk->region.kind != CHUNK_CELLS || chunk->region.fraction != other->region.fraction)
        return false;
    const Chunk *pair[] = {other, chunk};
    for (size_t left = 0; left < 2; left++) {
        Term *adjacent = term_equal(region_end(&pair[left]->region), pair[1 - left]->region.address);
        if (asks_solver ? proves_where(path, chunk->guard, adjacent) : is_true(adjacent)) {
            *chunk = concatenated(pair[left], pair[1 - left]);
            return true;
        }
    }
    return false;
}

/* Whether the solver is asked if two chunks are adjacent: never, for related addresses, or for all. */
typedef enum { JOIN_BY_FORM, JOIN_RELATED, JOIN_ANY } JoinEffort;

static Held *next_to_join(Heap *heap, const Chunk *chunk, JoinEffort effort, Held *after)
{
    return effort == JOIN_ANY ? heap_next(heap, after)
                              : heap_next_related(heap, chunk->region.address, after);
}

/* Merges one held chunk into `chunk`, if any fits. */
static bool absorb_one(Path *path, Chunk *chunk, JoinEffort effort)
{
    for (Held *node = NULL; (node = next_to_join(path->heap, chunk, effort, node));) {
        const Chunk *other = &node->chunk;
        if (!is_alike_and_owned(path, chunk, other) || other->guard != chunk->guard)
            continue;
        if (add_fractions(path, chunk, other) ||
            join_neighbours(path, chunk, other, effort != JOIN_BY_FORM)) {
            path->heap = heap_without(path->heap, node);
            return true;
        }
    }
    return false;
}

static void add_joined(Path *path, Chunk chunk, JoinEffort effort)
{
    while (absorb_one(path, &chunk, JOIN_BY_FORM) || absorb_one(path, &chunk, effort))
        continue;
    heap_add_new(path, chunk);
}

void heap_add(Path *path, Chunk chunk)
{
    if (chunk.region.kind == CHUNK_PREDICATE)
        hold(path, chunk);
    else if (!is_zero(chunk.region.length))
        add_joined(path, chunk, JOIN_RELATED);
}

static bool is_same_chunk(const Chunk *a, const Chunk *b)
{
    return a->guard == b->guard && a->thread == b->thread && a->predicate == b->predicate &&
           a->contents == b->contents && a->region.type == b->region.type &&
           a->region.address == b->region.address && a->region.length == b->region.length &&
           a->region.fraction == b->region.fraction;
}

static Held *next_like(Heap *heap, const Chunk *chunk, Held *after)
{
    return chunk->region.kind == CHUNK_PREDICATE ? heap_next_predicate(heap, after)
                                                 : heap_next_related(heap, chunk->region.address, after);
}

Held *heap_find(Heap *heap, const Chunk *chunk)
{
    Held *node = next_like(heap, chunk, NULL);
    while (node && !is_same_chunk(&node->chunk, chunk))
        node = next_like(heap, chunk, node);
    return node;
}

void heap_adopt_used(Path *path, Heap *unused)
{
    Heap *before = path->thread > 0 ? path->heap : NULL;
    for (Held *node = NULL; (node = heap_next(before, node));) {
        Chunk chunk = node->chunk;
        if (!chunk_is_lent(path, &chunk))
            continue;
        Held *untouched = heap_find(unused, &chunk);
        if (untouched) {
            unused = heap_without(unused, untouched);
            continue;
        }
        path->heap = heap_without(path->heap, heap_find(path->heap, &chunk));
        chunk.thread = path->thread;
        heap_add(path, chunk);
    }
}

static void add_tidied(Path *path, Chunk chunk, JoinEffort effort)
{
    bool is_lent = chunk_is_lent(path, &chunk);
    if (!is_lent)
        chunk.guard = path_decide(path, chunk.guard);
    if (is_false(chunk.guard))
        return;
    if (is_lent || chunk.region.kind == CHUNK_PREDICATE)
        path->heap = heap_with(path->heap, chunk);
    else
        add_joined(path, chunk, effort);
}

void heap_tidy(Path *path)
{
    Moment start = moment_now(path);
    g_autoptr(GPtrArray) untidy = heap_difference(path->heap, NULL);
    path->heap = NULL;
    for (guint i = 0; i < untidy->len; i++)
        add_tidied(path, ((Held *)untidy->pdata[i])->chunk,
                   i + 1 < MOST_CHUNKS_KEPT_APART / 4 ? JOIN_ANY : JOIN_RELATED);
    Term *learned = facts_since(path->facts, start.facts);
    path->facts = start.facts;
    step_know(path, learned, true);
}
