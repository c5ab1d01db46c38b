#include "base/arena.h"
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

int main(void)
{
    const Test tests[] = {TEST(memory_is_zeroed_and_aligned), TEST(adopted_objects_die_with_the_arena), {0}};
    return run_suites((const Suite[]){{"arena", tests}, {0}});
}
