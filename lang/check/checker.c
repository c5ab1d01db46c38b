#include "lang/check/checker.h"

#include "lang/check/declare.h"
#include "lang/check/groups.h"
#include "lang/check/passes.h"
#include "lang/check/resolve.h"
#include "lang/check/types.h"
#include "lang/typing/infer.h"

enum { HINTED_ERRORS = 100 };

Checker *checker_new(Program *program)
{
    Arena *arena = program->arena;
    Checker *checker = ARENA_NEW(arena, Checker);
    *checker = (Checker){
        .arena = arena,
        .reporter = {.arena = arena, .diagnostics = program->diagnostics},
        .omissions = {.arena = arena, .diagnostics = program->omissions},
        .entries = arena_table(arena, NULL, NULL),
        .types = type_table_new(arena),
        .broken_variants = arena_table(arena, NULL, NULL),
        .function_variants = arena_table(arena, NULL, NULL),
        .suspicions =
            arena_adopt(arena, g_array_new(FALSE, FALSE, sizeof(Suspicion)), (GDestroyNotify)g_array_unref),
        .settled = program->diagnostics->len,
    };
    declare_builtins(checker);
    return checker;
}

bool wants_hints(const Checker *checker)
{
    return checker->reporter.error_count < HINTED_ERRORS;
}

static bool span_contains(Span outer, Span inner)
{
    return outer.source == inner.source && outer.start <= inner.start && inner.start < outer.end;
}

static DeclEntry *entry_at(const Checker *checker, Span span)
{
    size_t low = 0, high = checker->file->len;
    while (low < high) {
        const size_t middle = low + (high - low) / 2;
        DeclEntry *entry = checker->file->pdata[middle];
        if (span_contains(entry->syntax->span, span))
            return entry;
        if (entry->syntax->span.start < span.start)
            low = middle + 1;
        else
            high = middle;
    }
    return NULL;
}

static void apply_suspicions(const Checker *checker, Diagnostic *error)
{
    for (size_t i = 0; i < checker->suspicions->len; i++) {
        const Suspicion *suspicion = &g_array_index(checker->suspicions, Suspicion, i);
        if (suspicion->span.source == error->span.source && suspicion->span.start == error->span.start)
            error->hint = suspicion->hint;
    }
}

void settle_errors(Checker *checker)
{
    const GPtrArray *diagnostics = checker->reporter.diagnostics;
    for (; checker->settled < diagnostics->len; checker->settled++) {
        Diagnostic *diagnostic = diagnostics->pdata[checker->settled];
        DeclEntry *entry = entry_at(checker, diagnostic->span);
        if (wants_hints(checker) && diagnostic->severity == SEVERITY_ERROR && diagnostic->code != CODE_NAME &&
            diagnostic->code != CODE_SYNTAX)
            apply_suspicions(checker, diagnostic);
        if (!entry)
            continue;
        diagnostic->decl = entry->decl;
        entry->decl->has_errors |= diagnostic->severity == SEVERITY_ERROR && !diagnostic->blocks_proofs_only;
    }
}

static bool has_reliable_types(const DeclEntry *entry)
{
    for (size_t i = 0; i < entry->uses->len; i++)
        if (((const DeclEntry *)entry->uses->pdata[i])->is_unreliable)
            return false;
    return !entry->decl->has_errors;
}

static void check_group(Checker *checker, GPtrArray *group)
{
    for (size_t i = 0; i < group->len; i++)
        mark_ghost_code(checker, group->pdata[i]);
    check_group_rules(checker, group);
    for (size_t i = 0; i < group->len; i++)
        check_placement(checker, group->pdata[i]);
    settle_errors(checker);
    const bool is_typed = infer_types(checker, group);
    settle_errors(checker);

    bool is_reliable = is_typed;
    for (size_t i = 0; i < group->len; i++)
        is_reliable &= has_reliable_types(group->pdata[i]);
    for (size_t i = 0; i < group->len; i++) {
        DeclEntry *entry = group->pdata[i];
        entry->is_unreliable = !is_reliable;
        entry->decl->has_errors |= !is_typed;
        check_constant_sizes(checker, entry);
        if (is_typed) {
            check_coverage(checker, entry);
            check_fractions(checker, entry);
            find_lengths(entry);
        }
    }
    settle_errors(checker);
}

static bool has_proof(const Decl *decl)
{
    if (decl->kind == DECL_DEF)
        return decl->lambda.has_contract;
    return decl->kind != DECL_LOGIC || decl->is_recursive || decl->lambda.has_contract;
}

Decls check_text(Checker *checker, const Source *source, Prices *prices, bool is_trusted)
{
    Arena *scratch = arena_new();
    checker->file = arena_list(checker->arena);
    const DeclSyntax *decls = parse_file(&checker->reporter, scratch, source);
    for (const DeclSyntax *decl = decls; decl; decl = decl->next)
        checker->declaration_count++;
    const bool has_prices = declare_file(checker, decls, prices);
    for (size_t i = 0; i < checker->file->len; i++)
        resolve_declaration(checker, checker->file->pdata[i]);
    const GPtrArray *groups = form_groups(checker, scratch);
    for (size_t i = 0; i < groups->len; i++)
        check_group(checker, groups->pdata[i]);
    for (size_t i = 0; i < checker->file->len; i++) {
        Decl *decl = ((DeclEntry *)checker->file->pdata[i])->decl;
        decl->is_trusted = is_trusted;
        decl->is_item = !is_trusted && has_proof(decl);
    }
    if (!is_trusted)
        check_reach(checker);
    for (size_t i = 0; i < checker->file->len; i++)
        check_open_precondition(checker, checker->file->pdata[i]);
    settle_errors(checker);
    for (size_t i = 0; i < checker->file->len; i++) {
        DeclEntry *entry = checker->file->pdata[i];
        entry->decl->has_errors |= !has_prices;
        entry->syntax = NULL;
    }
    arena_free(scratch);
    return decls_of(checker, checker->file);
}

/* An expression is checked as the body of a function that nothing names. */
static DeclEntry *resolve_lone_expression(Checker *checker, const Syntax *body)
{
    const Form parameter = {.kind = FORM_UNIT, .name = "()"};
    const DeclSyntax syntax = {
        .span = body->place.span,
        .header = {.name = "this expression", .span = body->place.span, .forms = &parameter},
        .body = body};
    DeclEntry *entry = entry_new(checker, ARENA_NEW(checker->arena, Decl));
    entry->syntax = &syntax;
    resolve_declaration(checker, entry);
    entry->syntax = NULL;
    return entry;
}

const Expr *check_expression(Checker *checker, const Source *source)
{
    const size_t errors_before = checker->reporter.error_count;
    checker->file = arena_list(checker->arena);
    checker->settled = checker->reporter.diagnostics->len;
    Arena *scratch = arena_new();
    const Syntax *syntax = parse_expression(&checker->reporter, scratch, source);
    DeclEntry *entry = syntax ? resolve_lone_expression(checker, syntax) : NULL;
    arena_free(scratch);
    if (!entry)
        return NULL;
    g_autoptr(GPtrArray) group = g_ptr_array_new();
    g_ptr_array_add(group, entry);
    entry->decl->group = decls_of(checker, group);
    check_group(checker, group);
    if (checker->reporter.error_count > errors_before)
        return NULL;
    if (!entry->is_unreliable)
        return entry->decl->lambda.body;
    report_error(&checker->reporter, CODE_NAME, entry->decl->lambda.body->span,
                 "this uses a declaration that has errors");
    return NULL;
}
