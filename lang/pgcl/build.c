#include "lang/pgcl/build.h"

typedef struct {
    Expr expr;
    Exprs parts;
    size_t size;
    Expr *defined;
} BuiltExpr;

Exprs exprs_of(const GPtrArray *array)
{
    return (Exprs){(Expr **)array->pdata, array->len};
}

Exprs built_parts(const Expr *expr)
{
    return ((const BuiltExpr *)expr)->parts;
}

size_t built_size(const Expr *expr)
{
    return ((const BuiltExpr *)expr)->size;
}

Expr *where_defined(const Expr *expr)
{
    return ((const BuiltExpr *)expr)->defined;
}

/* A node that is known to get no run stuck. */
static Expr *safe_node(Arena *arena, Expr expr, Exprs parts)
{
    BuiltExpr *node = ARENA_NEW(arena, BuiltExpr);
    *node = (BuiltExpr){expr, {ARENA_ARRAY(arena, Expr *, parts.count), parts.count}, 1, NULL};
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

static Expr *safe_test(Arena *arena, Span span, Operator op, Exprs operands)
{
    return safe_node(arena, (Expr){EXPR_OPERATION, span, &type_bool, .operation = {.op = op}}, operands);
}

/* NULL is true. */
static Expr *safe_and(Arena *arena, Expr *first, Expr *second)
{
    if (!first || !second)
        return first ? first : second;
    return safe_test(arena, second->span, OP_AND, EXPRS(first, second));
}

static Expr *negation(Arena *arena, Expr *condition)
{
    return safe_test(arena, condition->span, OP_NOT, EXPRS(condition));
}

static Expr *safe_implies(Arena *arena, Expr *first, Expr *second)
{
    return safe_test(arena, second->span, OP_OR, EXPRS(negation(arena, first), second));
}

static bool is_operator(const Expr *expr, Operator op)
{
    return expr->kind == EXPR_OPERATION && expr->operation.op == op;
}

/* Where a run evaluates that part, given that it gets through the first. NULL for everywhere. */
static Expr *where_reached(Arena *arena, const Expr *expr, size_t part)
{
    Expr *first = built_parts(expr).items[0];
    if (part == 0 || !(expr->kind == EXPR_IF || is_operator(expr, OP_AND) || is_operator(expr, OP_OR)))
        return NULL;
    return part == 2 || is_operator(expr, OP_OR) ? negation(arena, first) : first;
}

/* defined(a / b) = defined(a) && defined(b) && b != 0,  defined(a && b) = defined(a) && (a ==> defined(b)),
 * and so on. */
static Expr *find_where_defined(Arena *arena, const Expr *expr)
{
    const Exprs parts = built_parts(expr);
    Expr *defined = NULL;
    for (size_t i = 0; i < parts.count; i++) {
        Expr *own = where_defined(parts.items[i]), *reached = own ? where_reached(arena, expr, i) : NULL;
        defined = safe_and(arena, defined, reached ? safe_implies(arena, reached, own) : own);
    }
    Expr *divisor = is_operator(expr, OP_DIVIDE) || is_operator(expr, OP_MOD) ? parts.items[1] : NULL;
    if (!divisor || (divisor->kind == EXPR_NUMBER && mpq_sgn(divisor->number) != 0))
        return defined;
    Expr *zero = build_integer(arena, divisor->span, 0);
    return safe_and(arena, defined, safe_test(arena, divisor->span, OP_NOT_EQUAL, EXPRS(divisor, zero)));
}

Expr *build_node(Arena *arena, Expr expr, Exprs parts)
{
    Expr *built = safe_node(arena, expr, parts);
    ((BuiltExpr *)built)->defined = find_where_defined(arena, built);
    return built;
}

Expr *build_parallel_and(Arena *arena, Span span, Expr *a, Expr *b)
{
    if (!where_defined(a))
        return build_operation(arena, span, &type_bool, OP_AND, EXPRS(a, b));
    /* The second is copied below, so in a long product it must be the small one. */
    if (where_defined(b) && built_size(b) > built_size(a))
        return build_parallel_and(arena, span, b, a);
    if (!where_defined(b))
        return build_operation(arena, span, &type_bool, OP_AND, EXPRS(b, a));
    Expr *is_not_false = safe_implies(arena, where_defined(b), b);
    Expr *both = build_operation(arena, span, &type_bool, OP_AND, EXPRS(a, b));
    return build_operation(arena, span, &type_bool, OP_AND, EXPRS(is_not_false, both));
}

Expr *build_check(Arena *arena, Span span, Expr *condition)
{
    Assertion *assertion = ARENA_NEW(arena, Assertion);
    *assertion = (Assertion){.formula = condition, .span = span};
    Expr *check =
        build_node(arena, (Expr){EXPR_ASSERT, span, &type_unit, .assertion = assertion}, EXPRS(condition));
    /* To the verifier an assertion is a term, in which x / 0 is 0. So the program evaluates it first. */
    return where_defined(condition) ? build_sequence(arena, span, EXPRS(condition, check)) : check;
}

Expr *build_moved(Arena *arena, Span span, const Expr *expr)
{
    Expr *moved = arena_copy(arena, expr, sizeof(BuiltExpr));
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
