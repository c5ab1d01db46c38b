#include "base/trie.h"

#include <stdbool.h>

/* All keys below a fork agree with `key` in the bits above `bit`, and `bit` says on which side they are. */
struct Trie {
    uint64_t key;
    uint64_t bit; /* 0 for a leaf */
    union {
        const void *value;
        Trie *sides[2];
    };
};

static Trie *keep(Arena *arena, struct Trie node)
{
    return arena_copy(arena, &node, sizeof node);
}

/* The bits in which the keys below the node may differ. */
static uint64_t free_bits(Trie *trie)
{
    return trie->bit ? trie->bit | (trie->bit - 1) : 0;
}

static bool spans(Trie *trie, uint64_t key)
{
    return ((trie->key ^ key) & ~free_bits(trie)) == 0;
}

static Trie *side_of(Trie *fork, uint64_t key)
{
    return fork->sides[(key & fork->bit) != 0];
}

static Trie *fork_of(Arena *arena, uint64_t bit, uint64_t key, Trie *side_of_key, Trie *other_side)
{
    struct Trie fork = {key, bit, .sides = {other_side, other_side}};
    fork.sides[(key & bit) != 0] = side_of_key;
    return keep(arena, fork);
}

static uint64_t highest_bit(uint64_t bits)
{
    while (bits & (bits - 1))
        bits &= bits - 1;
    return bits;
}

Trie *trie_with(Arena *arena, Trie *trie, uint64_t key, const void *value)
{
    if (trie && !spans(trie, key))
        return fork_of(arena, highest_bit(trie->key ^ key), key, trie_with(arena, NULL, key, value), trie);
    if (!trie || !trie->bit)
        return keep(arena, (struct Trie){key, .value = value});
    return fork_of(arena, trie->bit, key, trie_with(arena, side_of(trie, key), key, value),
                   side_of(trie, ~key));
}

Trie *trie_without(Arena *arena, Trie *trie, uint64_t key)
{
    if (!trie || !spans(trie, key))
        return trie;
    if (!trie->bit)
        return NULL;
    Trie *rest = trie_without(arena, side_of(trie, key), key);
    return rest ? fork_of(arena, trie->bit, key, rest, side_of(trie, ~key)) : side_of(trie, ~key);
}

/* The first node on the way to the key that forks at `bit` or lower. */
static Trie *descend(Trie *trie, uint64_t key, uint64_t bit)
{
    while (trie && trie->bit > bit)
        trie = side_of(trie, key);
    return trie;
}

const void *trie_get(Trie *trie, uint64_t key)
{
    Trie *leaf = descend(trie, key, 0);
    return leaf && leaf->key == key ? leaf->value : NULL;
}

const void *trie_last_in(Trie *trie, uint64_t from, uint64_t to)
{
    if (!trie || (trie->key | free_bits(trie)) < from || (trie->key & ~free_bits(trie)) >= to)
        return NULL;
    if (!trie->bit)
        return trie->value;
    const void *value = trie_last_in(trie->sides[1], from, to);
    return value ? value : trie_last_in(trie->sides[0], from, to);
}

void trie_difference(Trie *trie, Trie *other, GPtrArray *values)
{
    if (!trie || descend(other, trie->key, trie->bit) == trie)
        return;
    if (trie->bit) {
        trie_difference(trie->sides[0], other, values);
        trie_difference(trie->sides[1], other, values);
    } else if (trie_get(other, trie->key) != trie->value) {
        g_ptr_array_add(values, (void *)trie->value);
    }
}
