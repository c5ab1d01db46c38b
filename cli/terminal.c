#include "cli/terminal.h"

#include <errno.h>
#include <string.h>
#include <unistd.h>

static ColorMode color_mode = COLOR_AUTO;

static const char *const STYLE_CODES[] = {
    [STYLE_PLAIN] = NULL,   [STYLE_BOLD] = "1",    [STYLE_FAINT] = "2",   [STYLE_BAD] = "1;31",
    [STYLE_DOUBT] = "1;33", [STYLE_GOOD] = "1;32", [STYLE_NOTE] = "1;36",
};

void terminal_set_color(ColorMode mode)
{
    color_mode = mode;
}

bool terminal_is_live(FILE *stream)
{
    return isatty(stream == stdout ? STDOUT_FILENO : fileno(stream)) &&
           g_strcmp0(g_getenv("TERM"), "dumb") != 0;
}

static bool is_colored(FILE *stream)
{
    if (color_mode != COLOR_AUTO)
        return color_mode == COLOR_ALWAYS;
    const char *refusal = g_getenv("NO_COLOR");
    return !(refusal && *refusal) && terminal_is_live(stream);
}

/* Format characters are among them because they can reorder or hide the text around them. */
static bool is_unprintable(gunichar character)
{
    GUnicodeType type = g_unichar_type(character);
    return type == G_UNICODE_CONTROL || type == G_UNICODE_FORMAT || type == G_UNICODE_LINE_SEPARATOR ||
           type == G_UNICODE_PARAGRAPH_SEPARATOR;
}

void append_escaped(GString *out, const char *text, size_t size)
{
    for (const char *end = text + size; text < end;) {
        gunichar character = g_utf8_get_char_validated(text, end - text);
        if (!g_unichar_validate(character)) {
            g_string_append_printf(out, "\\x%02x", (unsigned char)*text++);
            continue;
        }
        if (is_unprintable(character))
            g_string_append_printf(out, character < 0x80 ? "\\x%02x" : "\\u%04x", character);
        else
            g_string_append_unichar(out, character);
        text = g_utf8_next_char(text);
    }
}

size_t text_width(const char *text)
{
    g_autoptr(GString) escaped = g_string_new(NULL);
    append_escaped(escaped, text, strlen(text));
    size_t width = 0;
    for (const char *at = escaped->str; *at; at = g_utf8_next_char(at)) {
        gunichar character = g_utf8_get_char(at);
        if (!g_unichar_iszerowidth(character))
            width += g_unichar_iswide(character) ? 2 : 1;
    }
    return width;
}

G_GNUC_PRINTF(3, 0) static void print_escaped(FILE *stream, Style style, const char *format, va_list values)
{
    g_autofree char *text = g_strdup_vprintf(format, values);
    g_autoptr(GString) escaped = g_string_new(NULL);
    append_escaped(escaped, text, strlen(text));
    if (STYLE_CODES[style] && is_colored(stream))
        fprintf(stream, "\033[%sm%s\033[0m", STYLE_CODES[style], escaped->str);
    else
        fputs(escaped->str, stream);
}

void print_styled(FILE *stream, Style style, const char *format, ...)
{
    va_list values;
    va_start(values, format);
    print_escaped(stream, style, format, values);
    va_end(values);
}

void print_line(FILE *stream, const char *format, ...)
{
    va_list values;
    va_start(values, format);
    print_escaped(stream, STYLE_PLAIN, format, values);
    va_end(values);
    fputc('\n', stream);
}

int close_output(FILE *stream)
{
    bool has_failed = ferror(stream);
    if (fclose(stream) != 0)
        return errno;
    return has_failed ? EIO : 0;
}

const char *plural(size_t count)
{
    return count == 1 ? "" : "s";
}
