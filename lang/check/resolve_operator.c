/* Operators: chained comparisons, `**`, and the slips that parse as something else. */
#include "lang/check/resolver.h"
#include "lang/operators.h"
#include "lang/walk.h"

#include <string.h>

static bool is_points_to(Operator op)
{
    return op == OP_POINTS_TO || op == OP_POINTS_TO_RUN;
}

static bool is_bare_comparison(const Syntax *syntax)
{
    return syntax->kind == SYNTAX_OPERATOR && !syntax->is_bracketed &&
           (is_comparison(syntax->op) || is_points_to(syntax->op));
}

static Expr *reject(Resolver *resolver, const Syntax *syntax, const char *message, const char *hint)
{
    report_error(resolver->reporter, CODE_SYNTAX, syntax->place.span, "%s", message)->hint = hint;
    return hole_at(resolver->checker, syntax->place.span);
}

/* a < b < c  is  a < b && b < c */
static Expr *resolve_chain(Resolver *resolver, const Syntax *syntax)
{
    const Syntax *left = syntax->first, *middle = left->first->next, *right = left->next;
    if (is_points_to(syntax->op) || is_points_to(left->op))
        return reject(resolver, syntax, "`|->` does not chain with a comparison",
                      "put brackets around the cell's content, or join two facts with `**`");
    Expr *earlier = resolve_expr(resolver, left);
    Expr *operands[] = {resolve_copy(resolver, middle), NULL};
    operands[1] = resolve_expr(resolver, right);
    const Span span =
        span_join(middle->is_bracketed ? syntax->place.span : middle->place.span, syntax->place.span);
    Expr *last = operation_new(resolver, syntax->op, span, keep_exprs(resolver, operands, 2));
    Expr *chain = operation_new(resolver, OP_AND, syntax->place.span,
                                keep_exprs(resolver, (Expr *[]){earlier, last}, 2));
    marks_of(earlier)->is_chain = false;
    marks_of(chain)->is_chain = true;
    return chain;
}

Expr *star_new(Resolver *resolver, const GPtrArray *conjuncts)
{
    Expr *const *items = (Expr *const *)conjuncts->pdata;
    if (conjuncts->len == 1)
        return items[0];
    return operation_new(resolver, OP_STAR, span_join(items[0]->span, items[conjuncts->len - 1]->span),
                         keep_exprs(resolver, items, conjuncts->len));
}

static void suspect(Resolver *resolver, Span span, const char *hint)
{
    const Suspicion suspicion = {span, hint};
    g_array_append_val(resolver->checker->suspicions, suspicion);
}

void resolve_conjuncts(Resolver *resolver, const Syntax *syntax, GPtrArray *conjuncts)
{
    if (syntax->kind != SYNTAX_OPERATOR || syntax->op != OP_STAR) {
        Expr *conjunct = resolve_expr(resolver, syntax);
        if (!is_operation(conjunct, OP_STAR))
            g_ptr_array_add(conjuncts, conjunct);
        for (size_t i = 0; is_operation(conjunct, OP_STAR) && i < conjunct->operation.operands.count; i++)
            g_ptr_array_add(conjuncts, conjunct->operation.operands.items[i]);
        return;
    }
    for (const Syntax *operand = syntax->first; operand; operand = operand->next) {
        if (is_bare_operator(operand, OP_IMPLIES))
            reject(resolver, operand, "mixing `==>` and `**` needs brackets",
                   "write `(c ==> A) ** B` or `c ==> (A ** B)`");
        if (operand->kind == SYNTAX_NUMBER)
            suspect(resolver, syntax->place.span, "`**` joins assertions; a power is written `x ^ k`");
        resolve_conjuncts(resolver, operand, conjuncts);
    }
}

static Expr *resolve_star(Resolver *resolver, const Syntax *syntax)
{
    g_autoptr(GPtrArray) conjuncts = g_ptr_array_new();
    resolve_conjuncts(resolver, syntax, conjuncts);
    Expr *star = star_new(resolver, conjuncts);
    star->span = syntax->place.span;
    return star;
}

static bool is_arithmetic(Operator op)
{
    return op <= OP_POWER && op != OP_NEGATE;
}

/* Whether nothing but `text` stands between the two operands. */
static bool is_written(const Syntax *syntax, const char *text)
{
    const Span left = syntax->first->place.span, right = syntax->first->next->place.span;
    return right.start - left.end == strlen(text) &&
           memcmp(left.source->text + left.end, text, strlen(text)) == 0;
}

/* These forms are legal if their types fit, so they are not reported; they only add a hint to a type error.
 */
static void suspect_slips(Resolver *resolver, const Syntax *syntax)
{
    const Syntax *left = syntax->first;
    const bool may_be_function = left->kind == SYNTAX_NAME || left->kind == SYNTAX_APPLY;
    if (syntax->op == OP_STORE && is_written(syntax, "<-"))
        suspect(resolver, syntax->place.span,
                "`<-` stores into a cell; to compare with a negative number, write `x < -1`");
    if (syntax->op == OP_SUBTRACT && may_be_function && is_written(syntax, " -"))
        suspect(resolver, syntax->place.span,
                "this is a subtraction; a negative argument needs brackets, as in `f (-1)`");
}

Expr *resolve_operator(Resolver *resolver, const Syntax *syntax)
{
    const Operator op = syntax->op;
    const Syntax *left = syntax->first;
    if (op == OP_HOLE)
        return operation_new(resolver, op, syntax->place.span, (Exprs){0});
    if (op == OP_STAR)
        return resolve_star(resolver, syntax);
    if ((is_comparison(op) || is_points_to(op)) && is_bare_comparison(left))
        return resolve_chain(resolver, syntax);
    if (op == OP_POTENTIAL && left->kind == SYNTAX_APPLY && !left->is_bracketed)
        return reject(
            resolver, syntax, "`$` takes only the name or number straight after it",
            arena_printf(resolver->arena, "write `$(%s)`", span_excerpt(resolver->arena, left->place.span)));
    if (is_arithmetic(op) && is_bare_operator(left, OP_POTENTIAL))
        return reject(resolver, syntax, "`$` takes only the name, number or brackets straight after it",
                      is_bare_operator(left->next, OP_POTENTIAL)
                          ? "join amounts with `**`, as in `$a ** $b`"
                          : arena_printf(resolver->arena, "write `$(%s)`",
                                         span_excerpt(resolver->arena, syntax->place.span) + 1));
    suspect_slips(resolver, syntax);
    return operation_new(resolver, op, syntax->place.span, resolve_all(resolver, left));
}
