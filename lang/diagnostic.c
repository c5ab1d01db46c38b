#include "lang/diagnostic.h"

const char *code_name(Code code)
{
    static const char *const names[] = {
        [CODE_BOUND] = "bound",
        [CODE_POSTCONDITION] = "postcondition",
        [CODE_INVARIANT] = "invariant",
        [CODE_PRECONDITION] = "precondition",
        [CODE_ASSERTION] = "assertion",
        [CODE_MEMORY] = "memory",
        [CODE_SAMPLE] = "sample",
        [CODE_TICK] = "tick",
        [CODE_ARITHMETIC] = "arithmetic",
        [CODE_NEGATIVE_POTENTIAL] = "negative-potential",
        [CODE_TERMINATION] = "termination",
        [CODE_VACUOUS] = "vacuous",
        [CODE_CONTRACT] = "contract",
        [CODE_SYNTAX] = "syntax",
        [CODE_MISLEADING_INDENTATION] = "misleading-indentation",
        [CODE_NAME] = "name",
        [CODE_TYPE] = "type",
        [CODE_ENCODING] = "encoding",
        [CODE_LIMIT] = "limit",
        [CODE_IO] = "io",
        [CODE_AUDIT] = "audit",
        [CODE_OUT_OF_MEMORY] = "out-of-memory",
        [CODE_CRASH] = "crash",
    };
    return names[code];
}

G_GNUC_PRINTF(3, 0)
static Diagnostic *report(Reporter *reporter, Diagnostic diagnostic, const char *format, va_list arguments)
{
    diagnostic.message = arena_adopt(reporter->arena, g_strdup_vprintf(format, arguments), g_free);
    diagnostic.decl = reporter->decl;
    Diagnostic *kept = arena_copy(reporter->arena, &diagnostic, sizeof diagnostic);
    g_ptr_array_add(reporter->diagnostics, kept);
    reporter->error_count += diagnostic.severity == SEVERITY_ERROR;
    return kept;
}

Diagnostic *report_error(Reporter *reporter, Code code, Span span, const char *format, ...)
{
    va_list arguments;
    va_start(arguments, format);
    Diagnostic *error = report(reporter, (Diagnostic){.severity = SEVERITY_ERROR, .code = code, .span = span},
                               format, arguments);
    va_end(arguments);
    return error;
}

Diagnostic *report_warning(Reporter *reporter, Code code, Span span, const char *format, ...)
{
    va_list arguments;
    va_start(arguments, format);
    Diagnostic *warning = report(
        reporter, (Diagnostic){.severity = SEVERITY_WARNING, .code = code, .span = span}, format, arguments);
    va_end(arguments);
    return warning;
}

void report_stray_character(Reporter *reporter, Span span)
{
    const char *text = span.source->text + span.start;
    const size_t size = character_size(text, span.source->text + span.source->size);
    span.end = span.start + (uint32_t)size;
    if (*text == '\0')
        report_error(reporter, CODE_ENCODING, span, "the file holds a NUL byte here")->hint =
            "if this is a text file, save it as UTF-8";
    else if (size == 1 && (guchar)*text >= 0x80)
        report_error(reporter, CODE_ENCODING, span, "the byte 0x%02X is not valid UTF-8", (guchar)*text)
            ->hint = "save the file as UTF-8";
    else if (g_unichar_isgraph(g_utf8_get_char(text)))
        report_error(reporter, CODE_SYNTAX, span, "the character `%.*s` has no meaning here", (int)size,
                     text);
    else
        report_error(reporter, CODE_SYNTAX, span, "the invisible character U+%04X has no meaning here",
                     g_utf8_get_char(text));
}

static int compare_places(const void *first, const void *second)
{
    const Diagnostic *a = *(const Diagnostic *const *)first, *b = *(const Diagnostic *const *)second;
    return span_compare(a->span, b->span);
}

void diagnostics_sort(GPtrArray *diagnostics)
{
    g_ptr_array_sort(diagnostics, compare_places);
}
