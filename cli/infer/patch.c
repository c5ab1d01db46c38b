#include "cli/infer/patch.h"

#include <string.h>

enum { CONTEXT_LINES = 3 };

/* Whole lines, the last of which may lack its line end. */
typedef struct {
    const char *start, *end;
} Lines;

/* Lines of the old file, and those that take their place. */
typedef struct {
    Lines removed, added;
} Change;

/* Appends the bytes from `from` up to `to`, with the edits made. */
static void append_edited(GString *text, Patch patch, size_t from, size_t to)
{
    for (const ByteEdit *edit = patch.edits; edit < patch.edits + patch.count; edit++) {
        g_string_append_len(text, patch.before->bytes + from, (gssize)(edit->start - from));
        g_string_append_len(text, edit->bytes, (gssize)edit->size);
        from = edit->end;
    }
    g_string_append_len(text, patch.before->bytes + from, (gssize)(to - from));
}

GString *patch_applied(const Patch *patch)
{
    GString *text = g_string_sized_new(patch->before->size);
    append_edited(text, *patch, 0, patch->before->size);
    return text;
}

static const char *line_start(const char *first, const char *at)
{
    while (at > first && at[-1] != '\n')
        at--;
    return at;
}

static const char *next_line(const char *at, const char *end)
{
    const char *line_end = memchr(at, '\n', (size_t)(end - at));
    return line_end ? line_end + 1 : end;
}

static size_t count_lines(Lines lines)
{
    size_t count = 0;
    for (const char *at = lines.start; at < lines.end; at = next_line(at, lines.end))
        count++;
    return count;
}

/* Where clauses go after the end of a line, that line stays as it is. */
static Change without_same_start(Change change)
{
    const size_t size = (size_t)(next_line(change.removed.start, change.removed.end) - change.removed.start);
    if (next_line(change.added.start, change.added.end) == change.added.start + size &&
        memcmp(change.removed.start, change.added.start, size) == 0) {
        change.removed.start += size;
        change.added.start += size;
    }
    return change;
}

/* Takes from `rest` the edits that share lines with its first. */
static Change take_change(Arena *arena, Patch *rest)
{
    const char *bytes = rest->before->bytes, *end = bytes + rest->before->size;
    Patch taken = {rest->before, rest->edits, 0};
    Lines removed = {line_start(bytes, bytes + rest->edits->start), NULL};
    do {
        removed.end = next_line(bytes + rest->edits->end, end);
        taken.count++;
        rest->edits++;
    } while (--rest->count > 0 && (bytes + rest->edits->start < removed.end || removed.end == end));
    g_autoptr(GString) text = g_string_new(NULL);
    append_edited(text, taken, (size_t)(removed.start - bytes), (size_t)(removed.end - bytes));
    const char *added = arena_copy(arena, text->str, text->len + 1);
    return without_same_start((Change){removed, {added, added + text->len}});
}

/* Returns their number. */
static size_t append_lines(GString *text, char mark, Lines lines)
{
    for (const char *at = lines.start, *next = NULL; at < lines.end; at = next) {
        next = next_line(at, lines.end);
        g_string_append_c(text, mark);
        g_string_append_len(text, at, next - at);
        if (next[-1] != '\n')
            g_string_append(text, "\n\\ No newline at end of file\n");
    }
    return count_lines(lines);
}

static Lines with_context(const Contents *file, Lines lines)
{
    for (int i = 0; i < CONTEXT_LINES; i++) {
        lines.start = line_start(file->bytes, lines.start - (lines.start > file->bytes));
        lines.end = next_line(lines.end, file->bytes + file->size);
    }
    return lines;
}

/* How far the hunks so far have come. */
typedef struct {
    const char *at;
    size_t old_line, new_line;
} HunkCursor;

static void append_hunk(GString *text, const Contents *file, HunkCursor *cursor, const Change *changes,
                        size_t count)
{
    const Lines old = with_context(file, (Lines){changes[0].removed.start, changes[count - 1].removed.end});
    g_autoptr(GString) body = g_string_new(NULL);
    const char *at = old.start;
    size_t kept = 0, added = 0;
    for (size_t i = 0, shown = 0; i < count; i++) {
        kept += append_lines(body, ' ', (Lines){at, changes[i].removed.start});
        append_lines(body, '-', changes[i].removed);
        at = changes[i].removed.end;
        const bool touches_next = i + 1 < count && changes[i + 1].removed.start == at;
        while (!touches_next && shown <= i)
            added += append_lines(body, '+', changes[shown++].added);
    }
    kept += append_lines(body, ' ', (Lines){at, old.end});
    const size_t skipped = count_lines((Lines){cursor->at, old.start}), old_count = count_lines(old);
    g_string_append_printf(text, "@@ -%zu,%zu +%zu,%zu @@\n", cursor->old_line + skipped, old_count,
                           cursor->new_line + skipped, kept + added);
    g_string_append_len(text, body->str, (gssize)body->len);
    *cursor = (HunkCursor){old.end, cursor->old_line + skipped + old_count,
                           cursor->new_line + skipped + kept + added};
}

/* A name with unusual bytes is quoted as in C, as `diff` does. */
static void append_header(GString *text, const char *path)
{
    g_autofree char *escaped = g_strescape(path, NULL);
    const char *quote = g_str_equal(escaped, path) && !strchr(path, ' ') ? "" : "\"";
    g_string_append_printf(text, "--- %s%s%s\n+++ %s%s%s\n", quote, escaped, quote, quote, escaped, quote);
}

static bool share_hunk(const Change *one, const Change *next)
{
    return count_lines((Lines){one->removed.end, next->removed.start}) <= (size_t)2 * CONTEXT_LINES;
}

GString *patch_text(const Patch *patch)
{
    GString *text = g_string_new(NULL);
    Arena *arena = arena_new();
    Change *changes = ARENA_ARRAY(arena, Change, patch->count);
    size_t count = 0;
    for (Patch rest = *patch; rest.count > 0;)
        changes[count++] = take_change(arena, &rest);
    if (count > 0)
        append_header(text, patch->before->path);
    HunkCursor cursor = {patch->before->bytes, 1, 1};
    for (size_t first = 0, next = 1; next <= count; next++)
        if (next == count || !share_hunk(&changes[next - 1], &changes[next])) {
            append_hunk(text, patch->before, &cursor, changes + first, next - first);
            first = next;
        }
    arena_free(arena);
    return text;
}
