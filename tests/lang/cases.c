#include "tests/lang/cases.h"

#include "tests/lang/validate.h"

#include <string.h>

void check_equal_text(const char *actual, const char *expected, const char *subject)
{
    if (strcmp(actual, expected) != 0)
        g_printerr("%.200s\n  gives    %s\n  and not  %s\n", subject, actual, expected);
    CU_ASSERT_STRING_EQUAL(actual, expected);
}

Program *read_text(const char *text)
{
    Program *program = program_from_bytes("test.phl", text, strlen(text));
    program_forbid_omissions(program);
    const char *fault = find_invalid(program);
    check_equal_text(fault ? fault : "a valid tree", "a valid tree", text);
    return program;
}

const char *list_diagnostics(const Program *program)
{
    g_autoptr(GString) list = g_string_new(NULL);
    for (size_t i = 0; i < program->diagnostics->len; i++) {
        const Diagnostic *diagnostic = program->diagnostics->pdata[i];
        const Position position = span_position(diagnostic->span);
        g_string_append_printf(list, "%s%s%s %u:%u", i ? ", " : "",
                               diagnostic->severity == SEVERITY_WARNING ? "warning " : "",
                               code_name(diagnostic->code), position.line, position.column);
    }
    return arena_strdup(program->arena, list->str);
}

void check_report(const char *text, const char *expected)
{
    Program *program = read_text(text);
    check_equal_text(list_diagnostics(program), expected, text);
    program_free(program);
}

static void check_case(const ErrorCase *row)
{
    Position position = {1, 1};
    const char *mark = row->wrong;
    for (; *mark && *mark != '@'; mark = g_utf8_next_char(mark))
        position =
            *mark == '\n' ? (Position){position.line + 1, 1} : (Position){position.line, position.column + 1};
    g_autofree char *text =
        g_strdup_printf("%.*s%s", (int)(mark - row->wrong), row->wrong, mark + (*mark == '@'));
    Program *program = read_text(text);
    check_equal_text(
        list_diagnostics(program),
        arena_printf(program->arena, "%s %u:%u", code_name(row->code), position.line, position.column), text);
    if (row->words && program->diagnostics->len) {
        const Diagnostic *error = program->diagnostics->pdata[0];
        const char *said =
            arena_printf(program->arena, "%s; %s", error->message, error->hint ? error->hint : "");
        check_equal_text(strstr(said, row->words) ? row->words : said, row->words, text);
    }
    program_free(program);
    check_report(row->twin, "");
}

void check_cases_of(const ErrorCase *cases, size_t count)
{
    for (size_t i = 0; i < count; i++)
        check_case(&cases[i]);
}
