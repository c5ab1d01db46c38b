#include "lang/pgcl/build.h"

typedef struct {
    Expr expr;
    Exprs parts;
    size_t size;
} Node;

Exprs exprs_of(const GPtrArray *array)
{
    return (Exprs){(Expr **)array->pdata, array->len};
}

Exprs built_parts(const Expr *expr)
{
    return ((const Node *)expr)->parts;
}

size_t built_size(const Expr *expr)
{
    return ((const Node *)expr)->size;
}

Expr *build_node(Arena *arena, Expr expr, Exprs parts)
{
    Node *node = ARENA_NEW(arena, Node);
    *node = (Node){expr, {ARENA_ARRAY(arena, Expr *, parts.count), parts.count}, 1};
    for (size_t i = 0; i < parts.count; i++) {
        node->parts.items[i] = parts.items[i];
        node->size = MIN(node->size + built_size(parts.items[i]), G_MAXSIZE / 4);
    }
    if (expr.kind == EXPR_OPERATION)
        node->expr.operation.operands = node->parts;
    else if (expr.kind == EXPR_PAIR || expr.kind == EXPR_LIST || expr.kind == EXPR_SEQUENCE)
        node->expr.items = node->parts;
    return &node->expr;
}

Expr *build_moved(Arena *arena, Span span, const Expr *expr)
{
    Expr *moved = arena_copy(arena, expr, sizeof(Node));
    moved->span = span;
    return moved;
}

Expr *build_number(Arena *arena, Span span, mpq_srcptr number)
{
    const Type *type = mpz_cmp_ui(mpq_denref(number), 1) == 0 ? &type_int : &type_real;
    return build_node(arena, (Expr){EXPR_NUMBER, span, type, .number = number}, (Exprs){0});
}

Expr *build_integer(Arena *arena, Span span, unsigned number)
{
    mpq_ptr rational = arena_rational(arena);
    mpq_set_ui(rational, number, 1);
    return build_number(arena, span, rational);
}

Expr *build_bool(Arena *arena, Span span, bool truth)
{
    return build_node(arena, (Expr){EXPR_BOOL, span, &type_bool, .truth = truth}, (Exprs){0});
}

Expr *build_unit(Arena *arena, Span span)
{
    return build_node(arena, (Expr){.kind = EXPR_UNIT, .span = span, .type = &type_unit}, (Exprs){0});
}

Expr *build_local(Arena *arena, Span span, Binding *binding)
{
    return build_node(arena, (Expr){EXPR_LOCAL, span, binding->type, .binding = binding}, (Exprs){0});
}

Expr *build_operation(Arena *arena, Span span, const Type *type, Operator op, Exprs operands)
{
    return build_node(arena, (Expr){EXPR_OPERATION, span, type, .operation = {.op = op}}, operands);
}

const Type *wider_type(const Expr *first, const Expr *second)
{
    return first->type == &type_real ? first->type : second->type;
}

Expr *build_if(Arena *arena, Span span, Expr *condition, Expr *then, Expr *otherwise)
{
    const Expr expr = {EXPR_IF, span, wider_type(then, otherwise), .branch = {condition, then, otherwise}};
    return build_node(arena, expr, EXPRS(condition, then, otherwise));
}

Expr *build_let(Arena *arena, Pattern *pattern, Expr *value, Expr *body)
{
    const Expr expr = {EXPR_LET, body->span, body->type, .let = {pattern, value, body}};
    return build_node(arena, expr, EXPRS(value, body));
}

Expr *build_pair(Arena *arena, Span span, const Type *type, Expr *first, Expr *second)
{
    return build_node(arena, (Expr){.kind = EXPR_PAIR, .span = span, .type = type}, EXPRS(first, second));
}

Expr *build_sequence(Arena *arena, Span span, Exprs items)
{
    if (items.count < 2)
        return items.count ? items.items[0] : build_unit(arena, span);
    const Type *type = items.items[items.count - 1]->type;
    return build_node(arena, (Expr){.kind = EXPR_SEQUENCE, .span = span, .type = type}, items);
}

Expr *build_star(Arena *arena, Span span, Exprs conjuncts)
{
    if (conjuncts.count == 1)
        return conjuncts.items[0];
    return build_operation(arena, span, &type_assertion, OP_STAR, conjuncts);
}

Pattern *build_name_pattern(Arena *arena, Binding *binding)
{
    const Pattern pattern = {
        .kind = PATTERN_NAME, .span = binding->span, .type = binding->type, .binding = binding};
    return arena_copy(arena, &pattern, sizeof pattern);
}

const Type *build_type(Arena *arena, TypeKind kind, const Type *first, const Type *second)
{
    return arena_copy(arena, &(Type){.kind = kind, .first = first, .second = second}, sizeof(Type));
}
