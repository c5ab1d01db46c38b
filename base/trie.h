/* Maps from numbers to pointers that never change: an update makes a new map, which shares all but one
 * path with the old. They are big-endian Patricia trees. */
#ifndef PURSE_BASE_TRIE_H
#define PURSE_BASE_TRIE_H

#include "base/arena.h"

#include <stdint.h>

/* NULL is the empty map. */
typedef const struct Trie Trie;

/* The value is not NULL. */
Trie *trie_with(Arena *arena, Trie *trie, uint64_t key, const void *value);
Trie *trie_without(Arena *arena, Trie *trie, uint64_t key);

/* NULL if the key has no value. */
const void *trie_get(Trie *trie, uint64_t key);

/* The value of the largest key with from <= key < to, or NULL. */
const void *trie_last_in(Trie *trie, uint64_t from, uint64_t to);

/* Adds the values of `trie` that `other` does not have at the same key, in the order of their keys. It takes
 * no time for the parts that the two share. */
void trie_difference(Trie *trie, Trie *other, GPtrArray *values);

#endif
