#include "lang/pgcl/scope.h"

#include "lang/pgcl/assignment.h"
#include "lang/pgcl/expression.h"
#include "lang/spelling.h"

#include <string.h>

enum { SIZE_ALLOWANCE = 1000000, SIZE_FOR_EACH_BYTE = 16, SPELLING_HINT_LIMIT = 20 };

static GHashTable *new_table(Arena *arena, GHashFunc hash, GEqualFunc equal)
{
    return arena_adopt(arena, g_hash_table_new(hash, equal), (GDestroyNotify)g_hash_table_unref);
}

static Binding *new_binding(Arena *arena, const PgclPhrase *name, const Type *type)
{
    return arena_copy(arena, &(Binding){.name = name->name, .span = name->span, .type = type},
                      sizeof(Binding));
}

static void declare(PgclScope *scope, const Statement *declaration)
{
    Arena *arena = scope->reporter->arena;
    const PgclPhrase *name = declaration->name;
    const PgclSymbol *earlier = g_hash_table_lookup(scope->symbols, name->name);
    if (earlier) {
        report_error(scope->reporter, CODE_NAME, name->span, "`%s` is declared already, on line %u",
                     name->name, span_line(earlier->declaration->span));
        return;
    }
    PgclSymbol *symbol = ARENA_NEW(arena, PgclSymbol);
    symbol->declaration = declaration;
    g_hash_table_insert(scope->symbols, (void *)name->name, symbol);
    if (declaration->kind == STATEMENT_CONST)
        return;
    symbol->type = declaration->kind == STATEMENT_BOOL   ? &type_bool
                   : declaration->kind == STATEMENT_REAL ? &type_real
                                                         : &type_int;
    Binding *parameter = new_binding(arena, name, symbol->type);
    for (ReadMoment moment = 0; moment <= MOMENT_END; moment++)
        symbol->bindings[moment] = parameter;
    g_ptr_array_add(scope->variables, symbol);
}

static void give_cell(PgclScope *scope, const PgclPhrase *name)
{
    Arena *arena = scope->reporter->arena;
    PgclSymbol *symbol = g_hash_table_lookup(scope->symbols, name->name);
    if (!symbol || !symbol->type || symbol->is_assigned)
        return;
    symbol->is_assigned = true;
    name = symbol->declaration->name;
    symbol->bindings[MOMENT_RUNNING] =
        new_binding(arena, name, build_type(arena, TYPE_REF, symbol->type, NULL));
    symbol->bindings[MOMENT_END] = new_binding(arena, name, symbol->type);
    g_hash_table_insert(scope->by_cell, symbol->bindings[MOMENT_RUNNING], symbol);
}

static bool reads_cell(const Expr *expr)
{
    const Exprs parts = built_parts(expr);
    for (size_t i = 0; i < parts.count; i++)
        if (reads_cell(parts.items[i]))
            return true;
    return expr->type->kind == TYPE_REF;
}

static Expr *want_fixed(PgclScope *scope, const PgclPhrase *phrase, Expr *end)
{
    if (!end || !reads_cell(end))
        return end;
    report_error(scope->reporter, CODE_TYPE, phrase->span,
                 "a range cannot depend on a variable that the program assigns");
    return NULL;
}

static void check_declaration(PgclScope *scope, const Statement *declaration)
{
    PgclSymbol *symbol = g_hash_table_lookup(scope->symbols, declaration->name->name);
    if (symbol->declaration != declaration || symbol->type == &type_bool)
        return;
    if (!symbol->type) {
        if (is_distribution(scope, declaration->name))
            check_outcomes(scope, declaration->name);
        else
            expand_constant(scope, symbol, declaration->name->span, MOMENT_START);
        return;
    }
    const PgclPhrase *least = declaration->first, *most = declaration->second;
    if (least)
        symbol->least = want_fixed(scope, least, lower_value(scope, least, &type_real, MOMENT_RUNNING));
    if (most)
        symbol->most = want_fixed(scope, most, lower_upper_end(scope, most));
    if (!symbol->least)
        symbol->least = build_integer(scope->reporter->arena, declaration->span, 0);
}

PgclScope *scope_new(Reporter *reporter, const Script *script, size_t text_size)
{
    Arena *arena = reporter->arena;
    PgclScope *scope = ARENA_NEW(arena, PgclScope);
    *scope = (PgclScope){reporter,
                         script,
                         new_table(arena, g_str_hash, g_str_equal),
                         new_table(arena, NULL, NULL),
                         new_table(arena, g_str_hash, g_str_equal),
                         arena_list(arena),
                         SIZE_ALLOWANCE + SIZE_FOR_EACH_BYTE * text_size};
    for (const Statement *declaration = script->declarations.first; declaration;
         declaration = declaration->next)
        declare(scope, declaration);
    for (size_t i = 0; i < script->targets->len; i++)
        give_cell(scope, script->targets->pdata[i]);
    for (const Statement *declaration = script->declarations.first; declaration;
         declaration = declaration->next)
        check_declaration(scope, declaration);
    return scope;
}

static const char *hint_for_unknown(PgclScope *scope, const char *name)
{
    Arena *arena = scope->reporter->arena;
    if (strcmp(name, "infty") == 0)
        return "infinity is `\\infty`; in a line of options, put it in quotes";
    Spelling spelling = {.written = name};
    const Statement *known = scope->script->declarations.first;
    for (; known && g_hash_table_size(scope->unknown) <= SPELLING_HINT_LIMIT; known = known->next)
        spelling_offer(&spelling, known->name->name);
    if (spelling.best)
        return spelling_hint(arena, &spelling);
    return arena_printf(arena, "declare it before the first statement, as in `nat %s;`", name);
}

PgclSymbol *scope_find(PgclScope *scope, const PgclPhrase *name)
{
    PgclSymbol *symbol = g_hash_table_lookup(scope->symbols, name->name);
    if (!symbol && !scope->script->lacks_declarations && g_hash_table_add(scope->unknown, (void *)name->name))
        report_error(scope->reporter, CODE_NAME, name->span, "`%s` is not declared", name->name)->hint =
            hint_for_unknown(scope, name->name);
    return symbol;
}

PgclSymbol *scope_constant(const PgclScope *scope, const PgclPhrase *phrase)
{
    PgclSymbol *symbol =
        phrase->kind == PHRASE_NAME ? g_hash_table_lookup(scope->symbols, phrase->name) : NULL;
    return symbol && !symbol->type ? symbol : NULL;
}

Expr *read_variable(PgclScope *scope, Span span, PgclSymbol *variable, ReadMoment moment)
{
    Arena *arena = scope->reporter->arena;
    Expr *local = build_local(arena, span, variable->bindings[moment]);
    variable->is_read_at_end |= moment == MOMENT_END;
    if (variable->is_assigned && moment == MOMENT_RUNNING)
        return build_operation(arena, span, variable->type, OP_LOAD, EXPRS(local));
    return local;
}

Expr *range_fact(PgclScope *scope, PgclSymbol *variable, ReadMoment moment)
{
    if (!variable->least)
        return NULL;
    Arena *arena = scope->reporter->arena;
    const Span span = variable->declaration->span;
    Expr *value = read_variable(scope, variable->declaration->name->span, variable, moment);
    Expr *fact = build_operation(arena, span, &type_bool, OP_AT_MOST, EXPRS(variable->least, value));
    if (variable->least->kind != EXPR_NUMBER) {
        /* Ranges may rest on each other, so they alone do not rule out negative values. */
        Expr *sign =
            build_operation(arena, span, &type_bool, OP_AT_MOST, EXPRS(build_integer(arena, span, 0), value));
        fact = build_operation(arena, span, &type_bool, OP_AND, EXPRS(sign, fact));
    }
    if (variable->most) {
        Expr *below = build_operation(arena, span, &type_bool, OP_AT_MOST, EXPRS(value, variable->most));
        fact = build_operation(arena, span, &type_bool, OP_AND, EXPRS(fact, below));
    }
    return scope_admit(scope, fact);
}

Expr *scope_admit(PgclScope *scope, Expr *expr)
{
    if (built_size(expr) < scope->size_left) {
        scope->size_left -= built_size(expr);
        return expr;
    }
    if (scope->size_left)
        report_error(scope->reporter, CODE_LIMIT, expr->span,
                     "written out in full, this expression is too large");
    scope->size_left = 0;
    return NULL;
}
