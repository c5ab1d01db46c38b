/* Source text and places in it. */
#ifndef PURSE_LANG_SOURCE_H
#define PURSE_LANG_SOURCE_H

#include "base/arena.h"

#include <stdint.h>

typedef struct {
    const char *path;
    const char *text; /* decoded: no byte-order mark, LF line ends, and UTF-8 outside comments */
    size_t size;
    const uint32_t *line_starts;
    size_t line_count;
} Source;

/* The bytes from `start` up to `end`. A span with no source points nowhere. */
typedef struct {
    const Source *source;
    uint32_t start, end;
} Span;

/* Both count from 1; columns count characters. */
typedef struct {
    unsigned line, column;
} Position;

Position span_position(Span span);

/* The text of a span on one line, shortened with "..." where it is long. */
const char *span_excerpt(Arena *arena, Span span);

#endif
