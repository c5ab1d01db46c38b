#include "lang/pgcl/words.h"

#include <string.h>

static bool take(Span *span, const char *prefix)
{
    const size_t size = strlen(prefix);
    if (span->end - span->start < size || memcmp(span->source->text + span->start, prefix, size) != 0)
        return false;
    span->start += (uint32_t)size;
    return true;
}

static void skip_blanks(Span *span)
{
    while (span->start < span->end && g_ascii_isspace(span->source->text[span->start]))
        span->start++;
}

/* The first comment at the top of the file that `fits` accepts, less what `fits` has consumed. */
static Span find_comment(const Source *source, bool (*fits)(Span *comment))
{
    for (size_t i = 0; i < source->line_count; i++) {
        const uint32_t end =
            i + 1 < source->line_count ? source->line_starts[i + 1] - 1 : (uint32_t)source->size;
        Span line = {source, source->line_starts[i], end};
        skip_blanks(&line);
        if (line.start == line.end)
            continue;
        if (!take(&line, "//") && !take(&line, "#"))
            break;
        skip_blanks(&line);
        if (fits(&line))
            return line;
    }
    return (Span){0};
}

static bool is_args_line(Span *comment)
{
    return take(comment, "ARGS:");
}

static bool is_command(Span *comment)
{
    const char *text = comment->source->text;
    const uint32_t start = comment->start;
    while (comment->start < comment->end && !g_ascii_isspace(text[comment->start]))
        comment->start++;
    Span suffix = {comment->source, comment->start - MIN(comment->start - start, strlen(".pgcl")),
                   comment->start};
    skip_blanks(comment);
    Span option = *comment;
    return take(&suffix, ".pgcl") && take(&option, "--");
}

Span find_args_line(const Source *source)
{
    return find_comment(source, is_args_line);
}

Span find_command_comment(const Source *source)
{
    return find_comment(source, is_command);
}

static bool is_escape(char quote, char next)
{
    return quote == '\0' || (quote == '"' && next != '\0' && strchr("\\\"$`", next));
}

/* Blanks out the quoting of the word that starts `text`, and returns its size. `quote` is left open or 0. */
static size_t unquote_word(char *text, size_t size, char *quote)
{
    const bool is_option = size >= 2 && text[0] == '-' && text[1] == '-';
    size_t at = 0;
    for (; at < size && (*quote || !g_ascii_isspace(text[at])); at++) {
        if (is_option && !*quote && text[at] == '=') {
            text[at] = ' ';
            break;
        }
        if (text[at] == '\\' && at + 1 < size && is_escape(*quote, text[at + 1])) {
            text[at++] = ' ';
        } else if (*quote ? text[at] == *quote : text[at] == '"' || text[at] == '\'') {
            *quote = (char)(*quote ? '\0' : text[at]);
            text[at] = ' ';
        }
    }
    return at;
}

GArray *split_words(Reporter *reporter, Span line)
{
    GArray *words = arena_adopt(reporter->arena, g_array_new(FALSE, FALSE, sizeof(Passage)),
                                (GDestroyNotify)g_array_unref);
    const size_t size = line.end - line.start;
    char *text = arena_copy(reporter->arena, line.source->text + line.start, size);
    for (size_t at = 0; at < size;) {
        char quote = '\0';
        const size_t word_size = unquote_word(text + at, size - at, &quote);
        const Span span = {line.source, line.start + (uint32_t)at, line.start + (uint32_t)(at + word_size)};
        if (quote) {
            report_error(reporter, CODE_SYNTAX, span, "this `%c` is never closed", quote);
            return NULL;
        }
        if (word_size)
            g_array_append_vals(words, &(Passage){span, text + at}, 1);
        at += word_size + 1;
    }
    return words;
}

const char *word_text(Arena *arena, Passage word)
{
    char *text = g_utf8_make_valid(word.text, word.span.end - word.span.start);
    return g_strstrip((char *)arena_adopt(arena, text, g_free));
}
