#include "lang/source.h"

#include <string.h>

enum { EXCERPT_LENGTH = 60, NOT_UTF8 = 0xFF };

/* Counted, since a result may outlive the program that it is about. */
typedef struct SourceSet {
    Arena *arena;
    GPtrArray *sources;
} SourceSet;

static bool starts_with(const char *bytes, size_t size, const char *mark)
{
    return size >= strlen(mark) && memcmp(bytes, mark, strlen(mark)) == 0;
}

static gunichar utf16_unit(const char *bytes, bool is_big_endian)
{
    const gunichar first = (guchar)bytes[0], second = (guchar)bytes[1];
    return is_big_endian ? first << 8 | second : second << 8 | first;
}

static void append_utf16(GString *text, const char *bytes, size_t size, bool is_big_endian)
{
    for (size_t at = 0; at + 1 < size; at += 2) {
        const gunichar unit = utf16_unit(bytes + at, is_big_endian);
        const gunichar next = at + 3 < size ? utf16_unit(bytes + at + 2, is_big_endian) : 0;
        if ((unit & 0xFC00) == 0xD800 && (next & 0xFC00) == 0xDC00) {
            g_string_append_unichar(text, 0x10000 + ((unit & 0x3FF) << 10) + (next & 0x3FF));
            at += 2;
        } else if ((unit & 0xF800) == 0xD800) {
            g_string_append_c(text, (char)NOT_UTF8);
        } else {
            g_string_append_unichar(text, unit);
        }
    }
    if (size % 2)
        g_string_append_c(text, (char)NOT_UTF8);
}

bool is_utf16(const char *bytes, size_t size)
{
    return starts_with(bytes, size, "\xFF\xFE") || starts_with(bytes, size, "\xFE\xFF");
}

static size_t byte_order_mark_size(const char *bytes, size_t size)
{
    if (is_utf16(bytes, size))
        return 2;
    return starts_with(bytes, size, "\xEF\xBB\xBF") ? 3 : 0;
}

static GString *decoded_text(const char *bytes, size_t size)
{
    GString *text = g_string_sized_new(size);
    const size_t mark = byte_order_mark_size(bytes, size);
    if (is_utf16(bytes, size))
        append_utf16(text, bytes + mark, size - mark, bytes[0] == '\xFE');
    else if (size)
        g_string_append_len(text, bytes + mark, (gssize)(size - mark));
    return text;
}

/* Returns the number of lines. */
static size_t normalise_line_ends(GString *text)
{
    size_t size = 0, lines = 1;
    for (size_t at = 0; at < text->len; at++) {
        char byte = text->str[at];
        if (byte == '\r') {
            at += text->str[at + 1] == '\n';
            byte = '\n';
        }
        lines += byte == '\n';
        text->str[size++] = byte;
    }
    g_string_truncate(text, size);
    return lines;
}

static Source *add_source(SourceSet *set, const char *path, const char *bytes, size_t size)
{
    Arena *arena = set->arena;
    GString *text = decoded_text(bytes, size);
    Source *source = ARENA_NEW(arena, Source);
    uint32_t *line_starts = ARENA_ARRAY(arena, uint32_t, normalise_line_ends(text));
    *source = (Source){.path = arena_strdup(arena, path),
                       .size = text->len,
                       .line_starts = line_starts,
                       .line_count = 1,
                       .set = set,
                       .index = set->sources->len};
    g_ptr_array_add(set->sources, source);
    for (size_t at = 0; at < text->len; at++)
        if (text->str[at] == '\n')
            line_starts[source->line_count++] = (uint32_t)at + 1;
    source->text = arena_adopt(arena, g_string_free(text, FALSE), g_free);
    return source;
}

static void clear_set(void *data)
{
    SourceSet *set = data;
    g_ptr_array_unref(set->sources);
    arena_free(set->arena);
}

static void release_set(void *set)
{
    g_atomic_rc_box_release_full(set, clear_set);
}

static SourceSet *set_new(Arena *arena)
{
    SourceSet *set = arena_adopt(arena, g_atomic_rc_box_new(SourceSet), release_set);
    *set = (SourceSet){arena_new(), g_ptr_array_new()};
    return set;
}

const Source *source_decode(Arena *arena, const char *path, const char *bytes, size_t size)
{
    return add_source(set_new(arena), path, bytes, size);
}

const Source *source_spliced(Arena *arena, const Source *original, const Splice *splices, size_t count)
{
    SourceSet *set = set_new(arena);
    sources_hold(set->arena, original);
    Splice *placed = ARENA_ARRAY(set->arena, Splice, count);
    g_autoptr(GString) text = g_string_sized_new(original->size);
    uint32_t copied = 0;
    for (size_t i = 0; i < count; i++) {
        placed[i] = splices[i];
        placed[i].text = arena_strdup(set->arena, splices[i].text);
        g_string_append_len(text, original->text + copied, splices[i].replaced.start - copied);
        placed[i].start = (uint32_t)text->len;
        g_string_append(text, splices[i].text);
        placed[i].end = (uint32_t)text->len;
        copied = splices[i].replaced.end;
    }
    g_string_append_len(text, original->text + copied, (gssize)(original->size - copied));
    Source *source = add_source(set, original->path, text->str, text->len);
    source->original = original;
    source->splices = placed;
    source->splice_count = count;
    return source;
}

/* Goes through a file's bytes in step with the text that they decode to. A unit is a byte, or two in UTF-16.
 */
typedef struct {
    const char *bytes;
    size_t size, unit_size;
    size_t at;     /* in the bytes */
    size_t offset; /* in the text */
} ByteCursor;

/* 0 beyond the end. */
static gunichar unit_at(const ByteCursor *cursor, size_t at)
{
    if (at + cursor->unit_size > cursor->size)
        return 0;
    return cursor->unit_size == 1 ? (guchar)cursor->bytes[at]
                                  : utf16_unit(cursor->bytes + at, cursor->bytes[0] == '\xFE');
}

static size_t advance_to(ByteCursor *cursor, const Source *decoded, size_t offset)
{
    while (cursor->offset < offset) {
        const char *text = decoded->text + cursor->offset;
        const size_t size = cursor->unit_size == 1 ? 1 : character_size(text, decoded->text + decoded->size);
        const bool is_crlf =
            unit_at(cursor, cursor->at) == '\r' && unit_at(cursor, cursor->at + cursor->unit_size) == '\n';
        cursor->at += cursor->unit_size * (is_crlf || size == 4 ? 2 : 1); /* 4 bytes were a surrogate pair */
        cursor->offset += size;
    }
    return MIN(cursor->at, cursor->size);
}

static const char *first_line_end(ByteCursor cursor)
{
    for (size_t at = cursor.at; at < cursor.size && unit_at(&cursor, at) != '\n'; at += cursor.unit_size)
        if (unit_at(&cursor, at) == '\r')
            return unit_at(&cursor, at + cursor.unit_size) == '\n' ? "\r\n" : "\r";
    return "\n";
}

static void encode_edit(Arena *arena, const ByteCursor *cursor, const GString *text, ByteEdit *edit)
{
    if (cursor->unit_size == 1) {
        edit->bytes = arena_strdup(arena, text->str);
        edit->size = text->len;
        return;
    }
    g_autofree char *valid = g_utf8_make_valid(text->str, -1);
    glong count = 0;
    gunichar2 *units = arena_adopt(arena, g_utf8_to_utf16(valid, -1, NULL, &count, NULL), g_free);
    for (glong i = 0; i < count; i++)
        units[i] = cursor->bytes[0] == '\xFE' ? GUINT16_TO_BE(units[i]) : GUINT16_TO_LE(units[i]);
    edit->bytes = (const char *)units;
    edit->size = (size_t)count * sizeof *units;
}

const ByteEdit *source_edits(Arena *arena, const Source *source, const char *bytes, size_t size)
{
    ByteCursor cursor = {bytes, size, is_utf16(bytes, size) ? 2 : 1, byte_order_mark_size(bytes, size), 0};
    const char *line_end = first_line_end(cursor);
    ByteEdit *edits = ARENA_ARRAY(arena, ByteEdit, source->splice_count);
    for (size_t i = 0; i < source->splice_count; i++) {
        const Splice *splice = &source->splices[i];
        edits[i].start = advance_to(&cursor, source->original, splice->replaced.start);
        edits[i].end = advance_to(&cursor, source->original, splice->replaced.end);
        g_autoptr(GString) text = g_string_new(splice->text);
        g_string_replace(text, "\n", line_end, 0);
        encode_edit(arena, &cursor, text, &edits[i]);
    }
    return edits;
}

/* The last splice that starts before the offset, or NULL. */
static const Splice *splice_before(const Source *source, uint32_t offset)
{
    size_t low = 0, high = source->splice_count;
    while (low < high) {
        const size_t middle = low + (high - low) / 2;
        if (source->splices[middle].start < offset)
            low = middle + 1;
        else
            high = middle;
    }
    return low > 0 ? &source->splices[low - 1] : NULL;
}

const Splice *splice_around(Span span)
{
    const Splice *splice = splice_before(span.source, span.end);
    return splice && splice->start <= span.start && span.end <= splice->end ? splice : NULL;
}

static uint32_t original_offset(const Source *source, uint32_t offset, bool is_end)
{
    const Splice *splice = splice_before(source, offset);
    if (!splice)
        return offset;
    if (offset < splice->end)
        return is_end ? splice->replaced.end : splice->replaced.start;
    return splice->replaced.end + (offset - splice->end);
}

Span span_as_written(Span span)
{
    const Source *source = span.source;
    if (!source || !source->original)
        return span;
    const Splice *splice = splice_around(span);
    return span_as_written(splice ? splice->stands_for
                                  : (Span){source->original, original_offset(source, span.start, false),
                                           original_offset(source, span.end, true)});
}

const Source *source_add_file(const Source *sibling, const char *path, const char *bytes, size_t size)
{
    return add_source(sibling->set, path, bytes, size);
}

const Source *source_add_argument(const Source *sibling, const char *name, const char *text)
{
    Source *source = add_source(sibling->set, name, text, strlen(text));
    source->is_argument = true;
    return source;
}

const Source *source_main(const Source *sibling)
{
    return sibling->set->sources->pdata[0];
}

void sources_hold(Arena *arena, const Source *source)
{
    arena_adopt(arena, g_atomic_rc_box_acquire(source->set), release_set);
}

PackedSpan span_pack(Span span)
{
    return (PackedSpan){span.source ? span.source->index + 1 : 0, span.start, span.end};
}

Span span_unpack(const Source *sibling, PackedSpan packed)
{
    const GPtrArray *sources = sibling->set->sources;
    if (packed.source_number == 0 || packed.source_number > sources->len)
        return (Span){0};
    const Source *source = sources->pdata[packed.source_number - 1];
    return MAX(packed.start, packed.end) <= source->size ? (Span){source, packed.start, packed.end}
                                                         : (Span){0};
}

static uint64_t rank_of(Span span)
{
    if (!span.source)
        return 0;
    return (uint64_t)(span.source->index > 0 ? span.source->index : UINT32_MAX) << 32 | span.start;
}

int span_compare(Span one, Span other)
{
    return (rank_of(one) > rank_of(other)) - (rank_of(one) < rank_of(other));
}

bool span_equal(Span one, Span other)
{
    return span_compare(one, other) == 0 && one.end == other.end;
}

Span span_join(Span first, Span last)
{
    return (Span){first.source, first.start, last.end};
}

unsigned span_line(Span span)
{
    if (!span.source)
        return 0;
    span = span_as_written(span);
    size_t low = 0, high = span.source->line_count;
    while (high - low > 1) {
        const size_t middle = low + (high - low) / 2;
        if (span.source->line_starts[middle] <= span.start)
            low = middle;
        else
            high = middle;
    }
    return (unsigned)low + 1;
}

const char *span_other_file(Span span, const Source *here)
{
    const bool are_files = span.source && here && !span.source->is_argument && !here->is_argument;
    return are_files && span.source->index != here->index ? span.source->path : NULL;
}

const char *span_line_text(Arena *arena, Span span, const Source *here)
{
    const char *path = span_other_file(span, here);
    return arena_printf(arena, "line %u%s%s", span_line(span), path ? " of " : "", path ? path : "");
}

size_t character_size(const char *text, const char *end)
{
    if ((guchar)*text < 0x80 || !g_unichar_validate(g_utf8_get_char_validated(text, end - text)))
        return 1;
    return (size_t)g_utf8_skip[(guchar)*text];
}

Position span_position(Span span)
{
    if (!span.source)
        return (Position){0, 0};
    span = span_as_written(span);
    Position position = {span_line(span), 1};
    const char *text = span.source->text, *end = text + span.start;
    for (text += span.source->line_starts[position.line - 1]; text < end; text += character_size(text, end))
        position.column++;
    return position;
}

/* A comment reads as white space. Returns `text` itself where neither starts there. */
static const char *skip_blank(const char *text, const char *end)
{
    const size_t size = (size_t)(end - text);
    if (starts_with(text, size, "//")) {
        const char *line_end = memchr(text, '\n', size);
        return line_end ? line_end : end;
    }
    if (starts_with(text, size, "/*")) {
        const char *close = memmem(text + 2, size - 2, "*/", 2);
        return close ? close + 2 : end;
    }
    return text + (g_ascii_isspace(*text) ? 1 : 0);
}

const char *span_excerpt(Arena *arena, Span span)
{
    if (!span.source)
        return "";
    g_autoptr(GString) excerpt = g_string_new(NULL);
    const char *text = span.source->text + span.start, *end = span.source->text + span.end;
    size_t length = 0;
    bool after_blank = false;
    while (text < end && length < EXCERPT_LENGTH) {
        const char *next = skip_blank(text, end);
        const bool is_blank = next != text;
        if (!is_blank) {
            next = text + character_size(text, end);
            g_string_append(excerpt, after_blank && length ? " " : "");
            g_string_append_len(excerpt, text, next - text);
            length += after_blank ? 2 : 1;
        }
        after_blank = is_blank;
        text = next;
    }
    g_autofree char *valid = g_utf8_make_valid(excerpt->str, (gssize)excerpt->len);
    return arena_printf(arena, "%s%s", valid, text < end ? "..." : "");
}
