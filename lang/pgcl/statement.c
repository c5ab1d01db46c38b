#include "lang/pgcl/statement.h"

#include "lang/pgcl/assignment.h"
#include "lang/pgcl/expression.h"

typedef struct {
    PgclScope *scope;
    Arena *arena;
    Exprs potentials;
    size_t loops_seen;
} Lowering;

/* The locals that a loop mentions, each once and in order, and the cells that it writes. */
typedef struct {
    GPtrArray *locals; /* of Binding */
    GHashTable *seen, *written;
} Footprint;

static Expr *lower_block(Lowering *lowering, Span span, Block block);

static void trace_footprint(Footprint *footprint, const Expr *expr)
{
    const Exprs parts = built_parts(expr);
    if (expr->kind == EXPR_LOCAL && g_hash_table_add(footprint->seen, expr->binding))
        g_ptr_array_add(footprint->locals, expr->binding);
    if (expr->kind == EXPR_OPERATION && expr->operation.op == OP_STORE)
        g_hash_table_add(footprint->written, parts.items[0]->binding);
    for (size_t i = 0; i < parts.count; i++)
        trace_footprint(footprint, parts.items[i]);
}

/* The invariant is the ranges of the variables that the loop writes, and its potential. What is known of the
 * other variables stays known. */
static void annotate(Lowering *lowering, Loop *loop, Expr *potential)
{
    g_autoptr(GPtrArray) locals = g_ptr_array_new();
    g_autoptr(GHashTable) seen = g_hash_table_new(NULL, NULL);
    g_autoptr(GHashTable) written = g_hash_table_new(NULL, NULL);
    Footprint footprint = {locals, seen, written};
    trace_footprint(&footprint, loop->guard);
    trace_footprint(&footprint, loop->body);
    trace_footprint(&footprint, potential);

    g_autoptr(GPtrArray) conjuncts = g_ptr_array_new();
    loop->captures = (Bindings){ARENA_ARRAY(lowering->arena, Binding *, locals->len), locals->len};
    for (size_t i = 0; i < locals->len; i++) {
        loop->captures.items[i] = locals->pdata[i];
        if (!g_hash_table_contains(written, locals->pdata[i]))
            continue;
        PgclSymbol *variable = g_hash_table_lookup(lowering->scope->by_cell, locals->pdata[i]);
        Expr *range = range_fact(lowering->scope, variable, MOMENT_RUNNING);
        if (range)
            g_ptr_array_add(conjuncts, range);
    }
    g_ptr_array_add(conjuncts, potential);
    loop->invariant.formula = build_star(lowering->arena, potential->span, exprs_of(conjuncts));
    loop->invariant.span = potential->span;
}

static Expr *lower_loop(Lowering *lowering, const Statement *statement)
{
    Arena *arena = lowering->arena;
    const size_t index = lowering->loops_seen++;
    Expr *potential = index < lowering->potentials.count ? lowering->potentials.items[index] : NULL;
    if (!potential)
        potential = quantity_potential(arena, statement->head,
                                       (Quantity){.value = build_integer(arena, statement->head, 0)});
    Loop *loop = ARENA_NEW(arena, Loop);
    loop->keyword = statement->head;
    loop->covers_rest = true;
    loop->guard = lower_value(lowering->scope, statement->first, &type_bool, MOMENT_RUNNING);
    loop->body = lower_block(lowering, statement->span, statement->body);
    if (!loop->guard)
        return NULL;
    annotate(lowering, loop, potential);
    return build_node(arena, (Expr){EXPR_LOOP, statement->span, &type_unit, .loop = loop},
                      EXPRS(loop->guard, loop->invariant.formula, loop->body));
}

/* `op` applied to the number that the statement holds. */
static Expr *lower_effect(Lowering *lowering, const Statement *statement, Span span, const Type *type,
                          Operator op)
{
    Expr *operand = lower_value(lowering->scope, statement->first, &type_real, MOMENT_RUNNING);
    return operand ? build_operation(lowering->arena, span, type, op, EXPRS(operand)) : NULL;
}

static Expr *lower_branches(Lowering *lowering, const Statement *statement, Expr *condition)
{
    Expr *then = lower_block(lowering, statement->span, statement->body);
    Expr *otherwise = lower_block(lowering, statement->span, statement->otherwise);
    return condition ? build_if(lowering->arena, statement->span, condition, then, otherwise) : NULL;
}

static Expr *lower_statement(Lowering *lowering, const Statement *statement)
{
    switch (statement->kind) {
    case STATEMENT_NAT:
    case STATEMENT_REAL:
    case STATEMENT_BOOL:
    case STATEMENT_CONST:
    case STATEMENT_SKIP:
        break;
    case STATEMENT_ASSIGN:
    case STATEMENT_UNIFORM:
        return lower_assignment(lowering->scope, statement);
    case STATEMENT_TICK:
        return lower_effect(lowering, statement, statement->span, &type_unit, OP_TICK);
    case STATEMENT_CHOICE:
        return lower_branches(lowering, statement,
                              lower_effect(lowering, statement, statement->head, &type_bool, OP_FLIP));
    case STATEMENT_IF:
        return lower_branches(lowering, statement,
                              lower_value(lowering->scope, statement->first, &type_bool, MOMENT_RUNNING));
    case STATEMENT_WHILE:
        return lower_loop(lowering, statement);
    }
    return NULL;
}

static Expr *lower_block(Lowering *lowering, Span span, Block block)
{
    g_autoptr(GPtrArray) steps = g_ptr_array_new();
    for (const Statement *statement = block.first; statement; statement = statement->next) {
        Expr *step = lower_statement(lowering, statement);
        if (step)
            g_ptr_array_add(steps, step);
    }
    if (block.first)
        span = span_join(block.first->span, block.last->span);
    return build_sequence(lowering->arena, span, exprs_of(steps));
}

Expr *lower_statements(PgclScope *scope, Span span, Exprs potentials)
{
    Lowering lowering = {scope, scope->reporter->arena, potentials, 0};
    return lower_block(&lowering, span, scope->script->statements);
}
