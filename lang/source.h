/* Source text and places in it. */
#ifndef PURSE_LANG_SOURCE_H
#define PURSE_LANG_SOURCE_H

#include "base/arena.h"

#include <stdbool.h>
#include <stdint.h>

typedef struct Splice Splice;

typedef struct Source {
    const char *path;
    const char *text; /* decoded: no byte-order mark, LF line ends, and UTF-8 outside comments */
    size_t size;
    const uint32_t *line_starts;
    size_t line_count;
    struct SourceSet *set;         /* the sources of one program, which are freed together */
    uint32_t index;                /* in the set; the first is the file that the user named */
    bool is_argument;              /* it is no file, but text from the command line */
    const struct Source *original; /* what it was made from by `splices`, or NULL */
    const Splice *splices;
    size_t splice_count;
} Source;

/* The bytes from `start` up to `end`. A span with no source points nowhere. */
typedef struct {
    const Source *source;
    uint32_t start, end;
} Span;

/* Text that takes the place of some of a source. */
struct Splice {
    Span replaced; /* may be empty */
    const char *text;
    Span stands_for;     /* what a message about the text points at */
    uint32_t follows;    /* where the last token before the end of `replaced` ends */
    uint32_t start, end; /* of the text in the new source */
};

/* A span with no address in it, for another process. */
typedef struct {
    uint32_t source_number; /* 1 + the source's index; 0 for nowhere */
    uint32_t start, end;
} PackedSpan;

/* Both count from 1; columns count characters. */
typedef struct {
    unsigned line, column;
} Position;

enum { SOURCE_SIZE_LIMIT = 16 << 20, NESTING_LIMIT = 1000 };

/* Decodes UTF-8, or UTF-16 with a byte-order mark. What is invalid stays in the text as bytes that are not
 * UTF-8, for a lexer to judge, since comments may hold anything. A NUL follows the text. It starts a new set.
 */
const Source *source_decode(Arena *arena, const char *path, const char *bytes, size_t size);

/* Likewise, but each adds a source to the set of `sibling`. */
const Source *source_add_file(const Source *sibling, const char *path, const char *bytes, size_t size);
const Source *source_add_argument(const Source *sibling, const char *name, const char *text);

/* Starts a new set. The splices are in order and do not overlap; their `start` and `end` are not read. */
const Source *source_spliced(Arena *arena, const Source *original, const Splice *splices, size_t count);

/* A splice in the terms of a file's own bytes, with its encoding and its line ends. */
typedef struct {
    size_t start, end; /* of the bytes that it replaces */
    const char *bytes;
    size_t size;
} ByteEdit;

/* One for each of the source's splices. `bytes` are those that its original was decoded from. */
const ByteEdit *source_edits(Arena *arena, const Source *source, const char *bytes, size_t size);

bool is_utf16(const char *bytes, size_t size);

/* The splice whose text holds all of the span, or NULL. An empty span counts as the byte before it. */
const Splice *splice_around(Span span);

/* The same place in the text that the user wrote. Lines and columns are always those of that text. */
Span span_as_written(Span span);

/* The first of the set. */
const Source *source_main(const Source *sibling);

/* Keeps the whole set of `source` alive for as long as `arena` is. */
void sources_hold(Arena *arena, const Source *source);

PackedSpan span_pack(Span span);

/* The span in the set of `sibling`. It points nowhere if the set has no such place. */
Span span_unpack(const Source *sibling, PackedSpan packed);

/* The order of reports: nowhere, then the other sources by index, then the first; within each by start. */
int span_compare(Span one, Span other);

bool span_equal(Span one, Span other);

/* From the start of `first` to the end of `last`. */
Span span_join(Span first, Span last);

/* Line and column 0 for a span that points nowhere. */
Position span_position(Span span);
unsigned span_line(Span span);

/* The path of the span's file, if that is another file than `here`; else NULL. */
const char *span_other_file(Span span, const Source *here);

/* "line 3" or, for a message that stands in another file `here`, "line 3 of lists.phl". */
const char *span_line_text(Arena *arena, Span span, const Source *here);

/* The bytes of the character at `text`. A byte that is not UTF-8 counts as one character. */
size_t character_size(const char *text, const char *end);

/* The text of a span on one line, shortened with "..." where it is long. */
const char *span_excerpt(Arena *arena, Span span);

#endif
