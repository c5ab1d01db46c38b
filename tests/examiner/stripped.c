#include "tests/examiner/stripped.h"

#include "lang/walk.h"
#include "verify/check.h"

#include <string.h>

static bool is_well_formed(const char *text)
{
    Program *program = program_from_bytes("-", text, strlen(text));
    const bool has_errors = program_has_errors(program);
    program_free(program);
    return !has_errors;
}

/* Blanks keep every other place where it was. */
static void blank(char *text, uint32_t start, uint32_t end)
{
    for (uint32_t i = start; i < end; i++)
        text[i] = text[i] == '\n' ? '\n' : ' ';
}

/* Clauses stay if the code needs them, as it does for a ghost name that they bind. */
static void strip_clauses(char *text, const Assertion *first, const Assertion *second, uint32_t end)
{
    const uint32_t start =
        MIN(first->formula ? first->span.start : end, second->formula ? second->span.start : end);
    g_autofree char *before = g_strdup(text);
    blank(text, start, end);
    if (start < end && !is_well_formed(text))
        memcpy(text + start, before + start, end - start);
}

static void strip_contract(char *text, const Lambda *lambda)
{
    strip_clauses(text, &lambda->contract.requires, &lambda->contract.ensures, lambda->clauses_end);
}

static void strip_code(Expr **slot, void *text)
{
    const Expr *expr = *slot;
    if (expr->kind == EXPR_LOOP)
        strip_clauses(text, &expr->loop->invariant, &expr->loop->ensures, expr->loop->clauses_end);
    else if (expr->kind == EXPR_LAMBDA && expr->lambda->self)
        strip_contract(text, expr->lambda);
    visit_children(*slot, strip_code, text);
}

static void open_bound(char *text, const Lambda *lambda)
{
    const uint32_t start = lambda->contract.requires.span.start;
    char *potential = memchr(text + start, '$', lambda->clauses_end - start);
    if (!potential)
        return;
    blank(text, (uint32_t)(potential - text) + 1, lambda->clauses_end);
    potential[1] = '?';
}

const char *stripped_text(Arena *arena, const Program *program, bool opens_bound)
{
    char *text = arena_copy(arena, program->source->text, program->source->size + 1);
    for (size_t i = 0; i < program->decls.count; i++) {
        const Decl *decl = program->decls.items[i];
        if (decl->kind != DECL_DEF || decl->lambda.span.source != program->source)
            continue;
        strip_code(&(Expr *){decl->lambda.body}, text);
        if (!g_str_equal(decl->lambda.name, "main"))
            strip_contract(text, &decl->lambda);
        else if (opens_bound)
            open_bound(text, &decl->lambda);
    }
    return text;
}

const char *completed_text(Arena *arena, const char *text, unsigned induction, double seconds)
{
    g_auto(Settings) settings = settings_default();
    settings.timeout = seconds;
    settings.jobs = 1;
    settings.induction = induction;
    settings.audit = AUDIT_OFF;
    g_auto(Contents) contents = {.path = "-", .bytes = g_strdup(text), .size = strlen(text)};
    File *file = file_open(&contents, &settings);
    g_autoptr(FileResult) result = check_file(file);
    file_free(file);
    return result->verdict == VERDICT_VERIFIED ? arena_strdup(arena, result->source->text) : NULL;
}
