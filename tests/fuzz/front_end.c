/* A libFuzzer target for both front ends. Whatever the bytes, they must not crash, leak or hang, and what
 * they accept must keep the invariants of the tree. The last line is also tried as an expression. */
#include "tests/lang/validate.h"

int LLVMFuzzerTestOneInput(const uint8_t *data, size_t size);

static void try_file(const char *path, const char *bytes, size_t size)
{
    Program *program = program_from_bytes(path, bytes, size);
    const char *fault = find_invalid(program);
    if (fault)
        g_error("%s", fault);
    for (size_t i = 0; i < program->decls.count; i++)
        decl_signature(program->arena, program->decls.items[i]);
    for (size_t i = 0; i < program->diagnostics->len; i++)
        span_position(((const Diagnostic *)program->diagnostics->pdata[i])->span);
    const Source *source = program->source;
    program_expression(program, source->text + source->line_starts[source->line_count - 1]);
    program_free(program);
}

int LLVMFuzzerTestOneInput(const uint8_t *data, size_t size)
{
    try_file("fuzz.phl", (const char *)data, size);
    try_file("fuzz.pgcl", (const char *)data, size);
    return 0;
}
