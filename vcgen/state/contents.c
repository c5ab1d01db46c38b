#include "vcgen/state/contents.h"

/* After so many writes, two arms are merged item by item. */
enum { FEW_WRITES = 8 };

typedef const struct {
    Term *offset, *item;
} Write;

/* `after` is `before` with each item at `start` + its offset. */
struct Writes {
    Term *before, *after;
    Term *start;  /* has no constant; NULL while there is no write */
    Trie *latest; /* of Write, by the id of the offset */
    size_t count; /* of all writes, those inside `before` too */
};

static struct Writes no_writes(Term *list, size_t count)
{
    return (struct Writes){list, list, .count = count};
}

/* The table is stale if the chunk's contents have since been set by other means than contents_write. */
static struct Writes writes_of(const Chunk *chunk)
{
    return chunk->writes && chunk->writes->after == chunk->contents ? *chunk->writes
                                                                    : no_writes(chunk->contents, 0);
}

static Term *offset_of(Term *index)
{
    return index->kind == TERM_NUMBER || index->kind == TERM_POLYNOMIAL ? term_number(index->number)
                                                                        : term_int(0);
}

Term *contents_item(const Chunk *chunk, Term *index)
{
    struct Writes writes = writes_of(chunk);
    index = term_floor(index);
    Term *offset = offset_of(index);
    if (term_sub(index, offset) != writes.start)
        return term_item_within(chunk->contents, index);
    Write *write = trie_get(writes.latest, offset->id);
    return write ? write->item : term_item_within(writes.before, index);
}

void contents_write(Chunk *chunk, Term *index, Term *item)
{
    struct Writes writes = writes_of(chunk);
    index = term_floor(index);
    Term *offset = offset_of(index), *start = term_sub(index, offset);
    if (start != writes.start)
        writes = no_writes(writes.after, writes.count);
    Write write = {offset, chunk->region.sort == sort_int() ? term_floor(item) : item};
    writes.start = start;
    writes.after = chunk->contents = term_update(chunk->contents, index, item);
    writes.latest = trie_with(terms_arena(), writes.latest, offset->id, KEEP(write));
    writes.count++;
    chunk->writes = KEEP(writes);
}

/* Whether a and b have the same `before` and `start`. If so, collects the writes that only one of them has.
 */
static bool differ_by_writes(struct Writes a, struct Writes b, GPtrArray *differences)
{
    if (a.before != b.before || (a.start && b.start && a.start != b.start))
        return false;
    trie_difference(a.latest, b.latest, differences);
    trie_difference(b.latest, a.latest, differences);
    return true;
}

static Term *merge_lists(Term *condition, const Sort *sort, Term *a, Term *b)
{
    if (a == b || a->kind != TERM_LIST || b->kind != TERM_LIST || a->count != b->count)
        return term_ite(condition, a, b);
    g_autofree Term **items = g_new(Term *, a->count);
    for (size_t i = 0; i < a->count; i++)
        items[i] = term_ite(condition, a->operands[i], b->operands[i]);
    return term_list(sort, a->count, items);
}

void contents_merge(Chunk *merged, Term *condition, const Chunk *a, const Chunk *b)
{
    struct Writes then = writes_of(a), otherwise = writes_of(b);
    size_t count = MAX(then.count, otherwise.count);
    g_autoptr(GPtrArray) differences = g_ptr_array_new();
    if (count <= FEW_WRITES || !differ_by_writes(then, otherwise, differences)) {
        struct Writes none =
            no_writes(merge_lists(condition, a->region.sort, a->contents, b->contents), count);
        merged->contents = none.after;
        merged->writes = KEEP(none);
        return;
    }
    merged->contents = b->contents;
    merged->writes = b->writes;
    for (guint i = 0; i < differences->len; i++) {
        Term *index =
            term_add(then.start ? then.start : otherwise.start, ((Write *)differences->pdata[i])->offset);
        contents_write(merged, index, term_ite(condition, contents_item(a, index), contents_item(b, index)));
    }
}
