#include "infer/sketch/cell_usage.h"

#include "lang/walk.h"

enum { HANDED_ON = CELL_TOUCHED | CELL_WRITTEN | CELL_INDEXED | CELL_FREED | CELL_SHARED | CELL_LENT };

unsigned cell_flags(const CellUsage *usage, const Binding *binding)
{
    return GPOINTER_TO_UINT(g_hash_table_lookup(usage->flags, binding));
}

static void mark_binding(CellUsage *usage, const Binding *binding, unsigned flags)
{
    const unsigned known = cell_flags(usage, binding);
    usage->has_grown |= (flags & ~known) != 0;
    g_hash_table_insert(usage->flags, (void *)binding, GUINT_TO_POINTER(known | flags));
}

static bool is_offset(const Expr *expr)
{
    return expr->type->kind == TYPE_REF && (is_operation(expr, OP_ADD) || is_operation(expr, OP_SUBTRACT));
}

static void mark(CellUsage *usage, const Expr *location, unsigned flags)
{
    if (location->kind == EXPR_LOCAL && location->type->kind == TYPE_REF)
        mark_binding(usage, location->binding, flags);
    for (size_t i = 0; is_offset(location) && i < 2; i++)
        mark(usage, location->operation.operands.items[i],
             flags & CELL_TOUCHED ? flags | CELL_INDEXED : flags);
}

static void note_operation(CellUsage *usage, const Expr *expr)
{
    static const struct {
        Operator op;
        unsigned flags;
    } EFFECTS[] = {
        {OP_LOAD, 0},
        {OP_POINTS_TO, 0},
        {OP_STORE, CELL_WRITTEN},
        {OP_XCHG, CELL_WRITTEN},
        {OP_FAA, CELL_WRITTEN},
        {OP_CMPXCHG, CELL_WRITTEN},
        {OP_FREE, CELL_FREED},
        {OP_POINTS_TO_RUN, CELL_INDEXED},
    };
    const Exprs operands = expr->operation.operands;
    for (size_t i = 0; i < G_N_ELEMENTS(EFFECTS); i++)
        if (expr->operation.op == EFFECTS[i].op)
            mark(usage, operands.items[0], CELL_TOUCHED | EFFECTS[i].flags);
    if ((is_operation(expr, OP_SHARE) || is_operation(expr, OP_SHARED)) &&
        operands.items[0]->kind == EXPR_APPLY)
        for (size_t i = 0; i < operands.items[0]->apply.count; i++)
            mark(usage, operands.items[0]->apply.arguments[i].value, CELL_SHARED);
}

static void note_call(CellUsage *usage, const Expr *call)
{
    const Expr *head = head_of(call);
    const Decl *decl = callee_of(call);
    const Lambda *callee =
        head->kind == EXPR_LOCAL ? g_hash_table_lookup(usage->functions, head->binding) : NULL;
    if (decl && !decl->has_errors)
        callee = &decl->lambda;
    for (size_t i = 0; callee && i < MIN(call->apply.count, callee->parameters.count); i++)
        mark(usage, call->apply.arguments[i].value,
             (cell_flags(usage, callee->parameters.items[i]) & HANDED_ON) |
                 (callee->has_contract ? CELL_LENT : 0));
}

static void note_let(CellUsage *usage, const Binding *name, const Expr *value)
{
    if (value->kind == EXPR_LAMBDA)
        g_hash_table_insert(usage->functions, (void *)name, value->lambda);
    if (is_operation(value, OP_REF))
        mark_binding(usage, name, CELL_ALLOCATED);
    if (is_offset(value))
        mark_binding(usage, name, CELL_DERIVED);
    mark(usage, value, cell_flags(usage, name) & HANDED_ON);
}

static void scan(Expr **slot, void *data)
{
    CellUsage *usage = data;
    Expr *expr = *slot;
    if (expr->kind == EXPR_OPERATION)
        note_operation(usage, expr);
    else if (expr->kind == EXPR_APPLY)
        note_call(usage, expr);
    else if (expr->kind == EXPR_LAMBDA && expr->lambda->self)
        g_hash_table_insert(usage->functions, expr->lambda->self, expr->lambda);
    else if (expr->kind == EXPR_LET && expr->let.pattern->kind == PATTERN_NAME)
        note_let(usage, expr->let.pattern->binding, expr->let.value);
    visit_children(expr, scan, usage);
}

CellUsage *cell_usage_of(Arena *arena, const Program *program)
{
    CellUsage *usage = ARENA_NEW(arena, CellUsage);
    usage->flags = arena_table(arena, NULL, NULL);
    usage->functions = arena_table(arena, NULL, NULL);
    do {
        usage->has_grown = false;
        for (size_t i = 0; i < program->decls.count; i++)
            if (!program->decls.items[i]->has_errors)
                visit_declaration((Decl *)program->decls.items[i], scan, usage);
    } while (usage->has_grown);
    return usage;
}

bool is_captured(const CellUsage *usage, Bindings captures, const Binding *binding)
{
    for (size_t i = 0; i < captures.count; i++) {
        const Lambda *function = g_hash_table_lookup(usage->functions, captures.items[i]);
        if (captures.items[i] == binding || (function && is_captured(usage, function->captures, binding)))
            return true;
    }
    return false;
}
