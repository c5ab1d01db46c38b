/* Region memory: everything in an arena is zeroed when handed out and freed together. */
#ifndef PURSE_BASE_ARENA_H
#define PURSE_BASE_ARENA_H

#include <glib.h>
#include <gmp.h>
#include <stddef.h>

typedef struct Arena Arena;

Arena *arena_new(void);
void arena_free(Arena *arena);

void *arena_alloc(Arena *arena, size_t size) __attribute__((returns_nonnull));
void *arena_copy(Arena *arena, const void *bytes, size_t size) __attribute__((returns_nonnull));
char *arena_strdup(Arena *arena, const char *text);
char *arena_printf(Arena *arena, const char *format, ...) G_GNUC_PRINTF(2, 3);

/* A rational, at first 0, that is cleared with the arena. */
mpq_ptr arena_rational(Arena *arena);

/* Makes the arena call `destroy(object)` when it is freed. Returns `object`. */
void *arena_adopt(Arena *arena, void *object, GDestroyNotify destroy);

/* Empty containers that are freed with the arena. */
GPtrArray *arena_list(Arena *arena);
GHashTable *arena_table(Arena *arena, GHashFunc hash, GEqualFunc equal);

#define ARENA_NEW(arena, Type) ((Type *)arena_alloc((arena), sizeof(Type)))
#define ARENA_ARRAY(arena, Type, count) ((Type *)arena_alloc((arena), sizeof(Type) * (count)))

#endif
