#include "tests/pgcl/reading.h"

#include <string.h>

static Program current;

void forget_program(void)
{
    if (current.arena) {
        g_ptr_array_unref(current.diagnostics);
        arena_free(current.arena);
    }
    current = (Program){0};
}

const Program *read_bytes(const char *bytes, size_t size, const PgclOptions *options)
{
    forget_program();
    current = (Program){.arena = arena_new(), .dialect = DIALECT_PGCL, .diagnostics = g_ptr_array_new()};
    current.source = source_decode(current.arena, "test.pgcl", bytes, size);
    pgcl_read(&current, options);
    return &current;
}

const Program *read_text(const char *text, const PgclOptions *options)
{
    return read_bytes(text, strlen(text), options);
}

const Lambda *main_of(const Program *program)
{
    return &program->decls.items[0]->lambda;
}

const Expr *potential_of(Assertion assertion)
{
    const Expr *formula =
        assertion.formula->kind == EXPR_LET ? assertion.formula->let.body : assertion.formula;
    const Exprs operands = formula->operation.operands;
    return formula->operation.op == OP_STAR ? operands.items[operands.count - 1] : formula;
}

const char *complaints(const Program *program)
{
    const char *text = "";
    for (size_t i = 0; i < program->diagnostics->len; i++) {
        const Diagnostic *diagnostic = program->diagnostics->pdata[i];
        const Position position = span_position(diagnostic->span);
        text = arena_printf(program->arena, "%s%s%s%s %u:%u", text, i ? ", " : "",
                            diagnostic->severity == SEVERITY_WARNING ? "warning " : "",
                            code_name(diagnostic->code), position.line, position.column);
    }
    return text;
}

void expect_text(const char *actual, const char *expected, const char *subject)
{
    if (strcmp(actual, expected) != 0)
        g_printerr("\n%.200s\n  expected: %s\n  but got:  %s\n", subject, expected, actual);
    CU_ASSERT_STRING_EQUAL(actual, expected);
}
