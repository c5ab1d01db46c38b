/* Makes the checker's nodes, and finds its notes on them. */
#include "lang/check/checker.h"

DeclEntry *entry_new(Checker *checker, Decl *decl)
{
    DeclEntry *entry = ARENA_NEW(checker->arena, DeclEntry);
    entry->decl = decl;
    entry->uses = arena_list(checker->arena);
    entry->eager_uses = arena_list(checker->arena);
    entry->assertions = arena_list(checker->arena);
    g_hash_table_insert(checker->entries, decl, entry);
    return entry;
}

DeclEntry *entry_of(const Checker *checker, const Decl *decl)
{
    return g_hash_table_lookup(checker->entries, decl);
}

bool is_constant_decl(const Decl *decl)
{
    return decl->kind == DECL_DEF && decl->lambda.parameters.count == 0;
}

bool is_parsed(const Decl *decl)
{
    return decl->lambda.contract.result != NULL;
}

bool in_same_group(const Decl *first, const Decl *second)
{
    return first->group.items == second->group.items;
}

Expr *expr_new(Checker *checker, ExprKind kind, Span span)
{
    Expr *expr = &ARENA_NEW(checker->arena, Marked)->expr;
    expr->kind = kind;
    expr->span = span;
    return expr;
}

Expr *hole_at(Checker *checker, Span span)
{
    Expr *hole = expr_new(checker, EXPR_WILDCARD, span);
    marks_of(hole)->is_hole = true;
    return hole;
}

Expr *expr_wrap(Checker *checker, ExprKind kind, Expr *inner)
{
    Expr *wrapper = expr_new(checker, kind, inner->span);
    wrapper->inner = inner;
    return wrapper;
}

Marked *marks_of(const Expr *expr)
{
    return (Marked *)expr;
}

Local *local_of(const Binding *binding)
{
    return (Local *)binding;
}

const char *excerpt_of(const Checker *checker, const Expr *expr)
{
    return span_excerpt(checker->arena, expr->span);
}

void make_ghost(Pattern *pattern)
{
    for (; pattern; pattern = pattern->second) {
        if (pattern->binding)
            pattern->binding->is_ghost = true;
        make_ghost(pattern->first);
    }
}
