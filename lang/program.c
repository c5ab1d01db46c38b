#include "lang/program.h"

#include "lang/check/checker.h"
#include "lang/pgcl/pgcl.h"

#include <string.h>

enum { MOST_DIAGNOSTICS = 1000 };

static const unsigned char prelude[] = {
#include "lang/prelude.gen.h"
};

static Program *program_around(Arena *arena, const Source *source)
{
    Program *program = ARENA_NEW(arena, Program);
    program->arena = arena;
    program->source = source;
    program->prices = default_prices(arena);
    program->diagnostics = arena_list(arena);
    program->omissions = arena_list(arena);
    return program;
}

static Program *program_new(const char *path, const char *bytes, size_t size)
{
    Arena *arena = arena_new();
    return program_around(arena, source_decode(arena, path, bytes, size));
}

static Reporter reporter_of(Program *program)
{
    return (Reporter){.arena = program->arena, .diagnostics = program->diagnostics};
}

/* One mistake can break several rules at one place, and sugar can repeat an expression. */
static void drop_repeats(GPtrArray *diagnostics, size_t from)
{
    size_t count = from;
    for (size_t i = from; i < diagnostics->len; i++) {
        const Diagnostic *next = diagnostics->pdata[i],
                         *last = count > from ? diagnostics->pdata[count - 1] : NULL;
        if (!last || !next->span.source || last->span.source != next->span.source ||
            last->span.start != next->span.start || last->code != next->code)
            diagnostics->pdata[count++] = diagnostics->pdata[i];
    }
    g_ptr_array_set_size(diagnostics, (gint)count);
}

static void drop_excess(Program *program)
{
    const size_t count = program->diagnostics->len;
    if (count <= MOST_DIAGNOSTICS)
        return;
    const bool has_errors = program_has_errors(program), can_run = program_can_run(program);
    const Diagnostic *next = program->diagnostics->pdata[MOST_DIAGNOSTICS];
    Reporter reporter = reporter_of(program);
    g_ptr_array_set_size(program->diagnostics, MOST_DIAGNOSTICS);
    (has_errors ? report_error : report_warning)(&reporter, CODE_LIMIT, next->span,
                                                 "%zu more messages, from here on, are not shown",
                                                 count - MOST_DIAGNOSTICS)
        ->blocks_proofs_only = has_errors && can_run;
}

static void read_phl(Program *program)
{
    Checker *checker = program->checker = checker_new(program);
    const Source *source =
        source_add_file(program->source, "<prelude>", (const char *)prelude, sizeof prelude);
    program->prelude = check_text(checker, source, &program->prices, true);
    program->decls = check_text(checker, program->source, &program->prices, false);
    program->declaration_count = checker->declaration_count;
    diagnostics_sort(program->diagnostics);
    drop_repeats(program->diagnostics, 0);
}

/* Standard input, a pipe or an editor's temporary file has no suffix to go by. There a claim in the style of
 * pGCL decides, or a declaration of pGCL at the very start. */
Dialect dialect_of(const Source *source, const PgclOptions *options)
{
    static const char SIGNS_OF_PGCL[] =
        "^[ \\t]*(//|#)[ \\t]*ARGS:|\\A(\\s++|(//|#).*+)*+(nat|real|bool|const)\\s";
    const char *suffix = strrchr(source->path, '.');
    if (suffix && g_ascii_strcasecmp(suffix, ".phl") == 0)
        return DIALECT_PHL;
    const bool is_pgcl =
        (suffix && g_ascii_strcasecmp(suffix, ".pgcl") == 0) ||
        (options && (options->pre || options->post)) ||
        g_regex_match_simple(SIGNS_OF_PGCL, source->text, G_REGEX_MULTILINE | G_REGEX_RAW, 0);
    return is_pgcl ? DIALECT_PGCL : DIALECT_PHL;
}

Program *program_from_bytes_with(const char *path, const char *bytes, size_t size, const PgclOptions *options)
{
    const bool is_too_large = size > SOURCE_SIZE_LIMIT;
    Program *program = program_new(path, bytes, is_too_large ? 0 : size);
    program->dialect = dialect_of(program->source, options);
    if (is_too_large) {
        Reporter reporter = reporter_of(program);
        report_error(&reporter, CODE_LIMIT, (Span){program->source, 0, 0}, "the file is larger than 16 MiB");
    } else if (program->dialect == DIALECT_PGCL) {
        pgcl_read(program, options);
        diagnostics_sort(program->diagnostics);
    } else {
        read_phl(program);
    }
    drop_excess(program);
    return program;
}

Program *program_from_bytes(const char *path, const char *bytes, size_t size)
{
    return program_from_bytes_with(path, bytes, size, NULL);
}

Program *program_from_source(Arena *arena, const Source *source)
{
    Program *program = program_around(arena, source);
    program->dialect = DIALECT_PHL;
    read_phl(program);
    drop_excess(program);
    return program;
}

Program *program_empty(const char *path)
{
    return program_new(path, "", 0);
}

Program *program_from_contents(const Contents *contents, const PgclOptions *options)
{
    if (!contents->fault)
        return program_from_bytes_with(contents->path, contents->bytes, contents->size, options);
    Program *program = program_empty(contents->path);
    Reporter reporter = reporter_of(program);
    report_error(&reporter, CODE_IO, (Span){0}, "cannot read the file: %s", contents_fault_text(contents));
    return program;
}

Program *program_from_file(const char *path)
{
    g_auto(Contents) contents = contents_read(path, SOURCE_SIZE_LIMIT);
    return program_from_contents(&contents, NULL);
}

void program_free(Program *program)
{
    if (program)
        arena_free(program->arena);
}

void program_forbid_omissions(Program *program)
{
    if (program->omissions->len == 0)
        return;
    for (size_t i = 0; i < program->omissions->len; i++) {
        Diagnostic *omission = program->omissions->pdata[i];
        omission->blocks_proofs_only = true;
        g_ptr_array_add(program->diagnostics, omission);
    }
    g_ptr_array_set_size(program->omissions, 0);
    diagnostics_sort(program->diagnostics);
    drop_repeats(program->diagnostics, 0);
    drop_excess(program);
}

static bool has_errors(const Program *program, bool for_proofs)
{
    for (size_t i = 0; i < program->diagnostics->len; i++) {
        const Diagnostic *diagnostic = program->diagnostics->pdata[i];
        if (diagnostic->severity == SEVERITY_ERROR && (for_proofs || !diagnostic->blocks_proofs_only))
            return true;
    }
    return false;
}

bool program_has_errors(const Program *program)
{
    return has_errors(program, true);
}

bool program_can_run(const Program *program)
{
    return !has_errors(program, false);
}

const Expr *program_expression(Program *program, const char *text)
{
    if (!program->checker) {
        program->checker = checker_new(program);
        adopt_declarations(program->checker, program->decls);
    }
    const size_t known = program->diagnostics->len;
    const Expr *expr =
        check_expression(program->checker, source_add_argument(program->source, "<expression>", text));
    drop_repeats(program->diagnostics, known);
    return expr;
}

static void append_parameters(Arena *arena, GString *text, Bindings parameters, const char *prefix)
{
    for (size_t i = 0; i < parameters.count; i++) {
        const Binding *parameter = parameters.items[i];
        if (strcmp(parameter->name, "()") == 0)
            g_string_append(text, "() ");
        else
            g_string_append_printf(text, "(%s%s: %s) ", prefix, parameter->name,
                                   type_text(arena, parameter->type));
    }
}

const char *decl_signature(Arena *arena, const Decl *decl)
{
    if (decl->has_errors)
        return "";
    g_autoptr(GString) text = g_string_new(NULL);
    append_parameters(arena, text, decl->lambda.parameters, "");
    append_parameters(arena, text, decl->lambda.ghosts, "ghost ");
    if (decl->kind == DECL_DEF || decl->kind == DECL_LOGIC)
        g_string_append_printf(text, ": %s", type_text(arena, decl->lambda.result_type));
    return arena_strdup(arena, g_strchomp(text->str));
}
