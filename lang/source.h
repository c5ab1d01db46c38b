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

enum { SOURCE_SIZE_LIMIT = 16 << 20, NESTING_LIMIT = 1000 };

/* Decodes UTF-8, or UTF-16 with a byte-order mark. What is invalid stays in the text as bytes that are not
 * UTF-8, for a lexer to judge, since comments may hold anything. A NUL follows the text. */
const Source *source_decode(Arena *arena, const char *path, const char *bytes, size_t size);

/* From the start of `first` to the end of `last`. */
Span span_join(Span first, Span last);

/* Line and column 0 for a span that points nowhere. */
Position span_position(Span span);
unsigned span_line(Span span);

/* The bytes of the character at `text`. A byte that is not UTF-8 counts as one character. */
size_t character_size(const char *text, const char *end);

/* The text of a span on one line, shortened with "..." where it is long. */
const char *span_excerpt(Arena *arena, Span span);

#endif
