#include "base/arena.h"

#include <stdalign.h>
#include <stdlib.h>
#include <string.h>
#include <sys/mman.h>

enum { FIRST_BLOCK_SIZE = 256, HUGE_PAGE = 2 << 20, LARGEST_BLOCK_SIZE = HUGE_PAGE };

typedef struct Adopted {
    void *object;
    GDestroyNotify destroy;
    struct Adopted *earlier;
} Adopted;

struct Arena {
    GPtrArray *blocks;
    char *next;
    size_t room;
    size_t block_size;
    Adopted *adopted;
};

Arena *arena_new(void)
{
    Arena *arena = g_new0(Arena, 1);
    arena->blocks = g_ptr_array_new_with_free_func(g_free);
    arena->block_size = FIRST_BLOCK_SIZE;
    return arena;
}

void arena_free(Arena *arena)
{
    if (!arena)
        return;
    for (const Adopted *adopted = arena->adopted; adopted; adopted = adopted->earlier)
        adopted->destroy(adopted->object);
    g_ptr_array_unref(arena->blocks);
    g_free(arena);
}

/* A fork copies an entry for each page, and there is a fork for each item of a file. With small pages that
 * would take time quadratic in the size of the file. */
static char *new_block(size_t size)
{
#ifdef MADV_HUGEPAGE
    char *block = size == HUGE_PAGE ? aligned_alloc(HUGE_PAGE, size) : NULL;
    if (block) {
        madvise(block, size, MADV_HUGEPAGE);
        return memset(block, 0, size);
    }
#endif
    return g_malloc0(size);
}

static char *add_block(Arena *arena, size_t size)
{
    char *block = new_block(size);
    g_ptr_array_add(arena->blocks, block);
    return block;
}

void *arena_alloc(Arena *arena, size_t size)
{
    const size_t alignment = alignof(max_align_t);
    size = (MAX(size, 1) + alignment - 1) / alignment * alignment;
    if (size > arena->block_size / 2 && size > arena->room)
        return add_block(arena, size);
    if (size > arena->room) {
        arena->next = add_block(arena, arena->block_size);
        arena->room = arena->block_size;
        arena->block_size = MIN(2 * arena->block_size, LARGEST_BLOCK_SIZE);
    }
    char *memory = arena->next;
    arena->next += size;
    arena->room -= size;
    return memory;
}

void *arena_copy(Arena *arena, const void *bytes, size_t size)
{
    void *copy = arena_alloc(arena, size);
    return size ? memcpy(copy, bytes, size) : copy;
}

char *arena_strdup(Arena *arena, const char *text)
{
    return arena_copy(arena, text, strlen(text) + 1);
}

char *arena_printf(Arena *arena, const char *format, ...)
{
    va_list arguments;
    va_start(arguments, format);
    char *text = g_strdup_vprintf(format, arguments);
    va_end(arguments);
    char *copy = arena_strdup(arena, text);
    g_free(text);
    return copy;
}

static void clear_rational(void *rational)
{
    mpq_clear(rational);
}

mpq_ptr arena_rational(Arena *arena)
{
    mpq_ptr rational = arena_alloc(arena, sizeof(mpq_t));
    mpq_init(rational);
    return arena_adopt(arena, rational, clear_rational);
}

void *arena_adopt(Arena *arena, void *object, GDestroyNotify destroy)
{
    Adopted *adopted = ARENA_NEW(arena, Adopted);
    *adopted = (Adopted){object, destroy, arena->adopted};
    arena->adopted = adopted;
    return object;
}

GPtrArray *arena_list(Arena *arena)
{
    return arena_adopt(arena, g_ptr_array_new(), (GDestroyNotify)g_ptr_array_unref);
}

GHashTable *arena_table(Arena *arena, GHashFunc hash, GEqualFunc equal)
{
    return arena_adopt(arena, g_hash_table_new(hash, equal), (GDestroyNotify)g_hash_table_unref);
}
