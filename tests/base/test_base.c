#include "base/arena.h"
#include "base/trie.h"
#include "tests/support/suite.h"

#include <stdint.h>

static void memory_is_zeroed_and_aligned(void)
{
    Arena *arena = arena_new();
    for (size_t size = 1; size < 4000000; size *= 3) {
        char *bytes = arena_alloc(arena, size);
        CU_ASSERT_EQUAL((uintptr_t)bytes % _Alignof(max_align_t), 0);
        CU_ASSERT(bytes[0] == 0 && bytes[size - 1] == 0);
        memset(bytes, 1, size);
    }
    arena_free(arena);
}

static void count_destruction(void *counter)
{
    ++*(int *)counter;
}

static void adopted_objects_die_with_the_arena(void)
{
    int destroyed = 0;
    Arena *arena = arena_new();
    arena_adopt(arena, &destroyed, count_destruction);
    CU_ASSERT_EQUAL(destroyed, 0);
    arena_free(arena);
    CU_ASSERT_EQUAL(destroyed, 1);
}

enum { KEY_COUNT = 40 };

/* They rise with i, and differ in high bits as well as in low ones. */
static uint64_t key_at(size_t i)
{
    return (uint64_t)(i / 5) << 61U | i % 5 * 3;
}

static void assert_trie_is(Trie *trie, const void *const *values)
{
    for (size_t from = 0; from < KEY_COUNT; from++) {
        CU_ASSERT_PTR_EQUAL(trie_get(trie, key_at(from)), values[from]);
        const void *last = NULL;
        for (size_t to = from; to < KEY_COUNT; to++) {
            CU_ASSERT_PTR_EQUAL(trie_last_in(trie, key_at(from), key_at(to)), last);
            last = values[to] ? values[to] : last;
        }
    }
}

static void assert_difference(Trie *trie, Trie *other)
{
    g_autoptr(GPtrArray) found = g_ptr_array_new();
    trie_difference(trie, other, found);
    size_t count = 0;
    for (size_t i = 0; i < KEY_COUNT; i++) {
        const void *value = trie_get(trie, key_at(i));
        if (value && value != trie_get(other, key_at(i))) {
            CU_ASSERT(count < found->len && found->pdata[count] == value);
            count++;
        }
    }
    CU_ASSERT_EQUAL(count, found->len);
}

static void every_version_of_a_trie_agrees_with_an_array(void)
{
    enum { VERSIONS = 300 };
    static const void *values[VERSIONS][KEY_COUNT];
    Trie *tries[VERSIONS] = {NULL};
    Arena *arena = arena_new();
    g_autoptr(GRand) random = g_rand_new_with_seed(1);
    for (int i = 1; i < VERSIONS; i++) {
        int parent = g_rand_int_range(random, MAX(0, i - 3), i);
        size_t changed = g_rand_int(random) % KEY_COUNT;
        const void *value = g_rand_int(random) % 3 ? &tries[i] : NULL;
        memcpy(values[i], values[parent], sizeof values[i]);
        values[i][changed] = value;
        tries[i] = value ? trie_with(arena, tries[parent], key_at(changed), value)
                         : trie_without(arena, tries[parent], key_at(changed));
    }
    for (int i = 0; i < VERSIONS; i++) {
        assert_trie_is(tries[i], values[i]);
        assert_difference(tries[i], tries[g_rand_int_range(random, 0, VERSIONS)]);
        assert_difference(tries[i], tries[MAX(0, i - 1)]);
    }
    arena_free(arena);
}

int main(void)
{
    const Test tests[] = {TEST(memory_is_zeroed_and_aligned), TEST(adopted_objects_die_with_the_arena), {0}};
    const Test trie_tests[] = {TEST(every_version_of_a_trie_agrees_with_an_array), {0}};
    return run_suites((const Suite[]){{"arena", tests}, {"trie", trie_tests}, {0}});
}
