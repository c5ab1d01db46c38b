/* "Did you mean": the known name that is closest to one that is not known. */
#ifndef PURSE_LANG_SPELLING_H
#define PURSE_LANG_SPELLING_H

#include "base/arena.h"

/* Start from {.written = name}, and offer each known name. */
typedef struct {
    const char *written;
    const char *best; /* NULL until one is close enough */
    size_t rank;
} Spelling;

void spelling_offer(Spelling *spelling, const char *known);

/* As in "did you mean `toss`?", or NULL. */
const char *spelling_hint(Arena *arena, const Spelling *spelling);

#endif
