#include "cli/located.h"

#include "cli/json.h"
#include "verify/explain/diagnostics.h"

#include <string.h>

/* Of a long line, only these many bytes around the start of the span are shown. */
enum { BYTES_BEFORE = 100, BYTES_AFTER = 120 };

static Style style_of_severity(const char *severity)
{
    if (g_str_equal(severity, "error"))
        return STYLE_BAD;
    return g_str_equal(severity, "note") ? STYLE_NOTE : STYLE_DOUBT;
}

static size_t start_of_character(const Source *source, size_t offset)
{
    for (int step = 0; step < 3 && offset > 0 && offset < source->size; step++)
        if (((unsigned char)source->text[offset] & 0xc0) == 0x80)
            offset--;
    return offset;
}

/* Appends part of a line, and returns the width of all that is there then. */
static size_t append_source(GString *out, const Source *source, size_t from, size_t to)
{
    while (from < to) {
        const char *tab = memchr(source->text + from, '\t', to - from);
        size_t stop = tab ? (size_t)(tab - source->text) : to;
        append_escaped(out, source->text + from, stop - from);
        if (tab)
            g_string_append(out, "    ");
        from = stop + 1;
    }
    return text_width(out->str);
}

static void print_excerpt(FILE *stream, Span span, unsigned line, Style style)
{
    const Source *source = span.source;
    size_t start = MIN(span.start, source->size), first = start, last = start;
    while (first > 0 && source->text[first - 1] != '\n' && start - first < BYTES_BEFORE)
        first--;
    while (last < source->size && source->text[last] != '\n' && last - start < BYTES_AFTER)
        last++;
    bool is_cut_before = first > 0 && source->text[first - 1] != '\n';
    bool is_cut_after = last < source->size && source->text[last] != '\n';
    first = is_cut_before ? start_of_character(source, first) : first;
    last = is_cut_after ? start_of_character(source, last) : last;
    size_t end = CLAMP(span.end, start, last);

    g_autoptr(GString) text = g_string_new(is_cut_before ? "..." : "");
    size_t indent = append_source(text, source, first, start);
    size_t width = append_source(text, source, start, end) - indent;
    append_source(text, source, end, last);
    g_autofree char *number = g_strdup_printf("%5u", line);
    g_autofree char *tildes = g_strnfill(width > 0 ? width - 1 : 0, '~');
    fprintf(stream, "%s | %s%s\n", number, text->str, is_cut_after ? "..." : "");
    fprintf(stream, "%*s | %*s", (int)strlen(number), "", (int)indent, "");
    print_styled(stream, style, "^%s", tildes);
    fputc('\n', stream);
}

static Position position_of(Span span)
{
    return span.source ? span_position(span) : (Position){1, 1};
}

void print_located(FILE *stream, const char *path, Located located)
{
    const Source *source = located.span.source;
    Position position = position_of(located.span);
    Style style = style_of_severity(located.severity);
    print_styled(stream, STYLE_BOLD, "%s:%u:%u: ", source ? source->path : path, position.line,
                 position.column);
    print_styled(stream, style, "%s: ", located.severity);
    print_styled(stream, STYLE_BOLD, "%s", located.message);
    print_styled(stream, STYLE_FAINT, " [%s]", located.code);
    fputc('\n', stream);
    if (source && source->size > 0)
        print_excerpt(stream, located.span, position.line, style);
    if (located.hint) {
        print_styled(stream, STYLE_NOTE, "  hint: ");
        print_line(stream, "%s", located.hint);
    }
}

void json_set_source(json_t *object, const char *path, Span span)
{
    if (span.source && !g_str_equal(span.source->path, path))
        json_set_text(object, "source", span.source->path);
}

json_t *located_to_json(const char *path, Located located)
{
    Span span = located.span;
    Position start = position_of(span);
    Position end = position_of((Span){span.source, span.end, span.end});
    json_t *object = json_pack("{ss ss so si si si si}", "severity", located.severity, "code", located.code,
                               "message", json_text(located.message), "line", (int)start.line, "column",
                               (int)start.column, "end_line", (int)end.line, "end_column", (int)end.column);
    json_set_source(object, path, span);
    json_set_text(object, "hint", located.hint);
    return object;
}

void print_diagnostics(FILE *stream, const Program *program)
{
    for (guint i = 0; i < program->diagnostics->len; i++)
        print_located(stream, program->source->path, located_diagnostic(program->diagnostics->pdata[i]));
}

json_t *diagnostics_to_json(const Program *program)
{
    json_t *array = json_array();
    for (guint i = 0; i < program->diagnostics->len; i++) {
        Located located = located_diagnostic(program->diagnostics->pdata[i]);
        json_array_append_new(array, located_to_json(program->source->path, located));
    }
    return array;
}
