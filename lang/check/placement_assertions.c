/* What may stand in an assertion. */
#include "lang/check/placement.h"
#include "lang/check/types.h"
#include "lang/operators.h"
#include "lang/walk.h"

bool is_predicate(const Expr *expr)
{
    const Expr *head = head_of(expr);
    if (head->kind == EXPR_LOCAL)
        return is_predicate_type(head->binding->type);
    return head->kind == EXPR_GLOBAL && head->global.decl->kind == DECL_PRED;
}

bool is_assertion(const Expr *expr)
{
    return expr->kind == EXPR_TRIPLE || is_predicate(expr) ||
           (expr->kind == EXPR_OPERATION &&
            operator_info(expr->operation.op)->placement == PLACEMENT_ASSERTION);
}

static bool is_open(const Expr *expr)
{
    return expr->kind == EXPR_BIND || expr->kind == EXPR_WILDCARD;
}

/* A term in which `?x` and `_` may stand for the whole, or for parts of tuples and constructors. */
static void check_place(const ExprContext *context, Expr **slot)
{
    const ExprKind kind = (*slot)->kind;
    if (kind == EXPR_PAIR || kind == EXPR_CONSTRUCT || (kind == EXPR_CONVERT && is_open((*slot)->inner)))
        check_children(context, *slot, check_place);
    else if (!is_open(*slot))
        check_term(context, slot);
}

/* A predicate that occurs in a precondition of its own definition could say "I am false". An argument may
 * end up in a precondition, so it counts as one. */
static void check_predicate(const ExprContext *context, Expr **slot, Check *check)
{
    const Decl *callee = callee_of(*slot);
    const bool is_own = callee && context->decl->kind == DECL_PRED && in_same_group(callee, context->decl);
    if (is_own && (context->in_precondition || context->in_argument))
        reject_expr(context, slot, "within its own recursion, `%s` cannot stand in %s", callee->lambda.name,
                    context->in_argument ? "a predicate that is an argument" : "the precondition of a triple")
            ->hint = "such a predicate could be made to contradict itself";
    else if ((*slot)->kind == EXPR_APPLY)
        check_arguments(context, &(*slot)->apply, check);
}

void check_argument(const ExprContext *context, Expr **slot)
{
    ExprContext inner = *context;
    inner.in_argument = true;
    if (is_predicate(*slot))
        check_predicate(&inner, slot, check_argument);
    else
        check_term(context, slot);
}

static void check_open_argument(const ExprContext *context, Expr **slot)
{
    (is_predicate(*slot) ? check_argument : check_place)(context, slot);
}

static void check_call_argument(const ExprContext *context, Expr **slot)
{
    if (!is_open((*slot)->kind == EXPR_CONVERT ? (*slot)->inner : *slot))
        check_argument(context, slot);
}

void check_applied_predicate(const ExprContext *context, Expr **slot, Check *check)
{
    if (is_predicate(*slot))
        check_predicate(context, slot, check);
    else if (!marks_of(*slot)->is_hole)
        reject_expr(context, slot, "a `pred` with its arguments is needed here")->hint =
            "declare one, as in `pred cell l := l |-> _`, and write `(cell l)`";
}

static void check_triple(const ExprContext *context, Triple *triple)
{
    const Decl *callee = callee_of(triple->call.function);
    if (callee && callee->kind == DECL_LOGIC)
        reject_expr(context, &triple->call.function,
                    "a triple is about a program's function, and `%s` is a `logic` function",
                    callee->lambda.name);
    else
        check_term(context, &triple->call.function);
    check_arguments(context, &triple->call, check_call_argument);
    ExprContext after = *context;
    after.may_be_open = false;
    ExprContext before = after;
    before.in_precondition = true;
    check_assertion(&before, &triple->contract.requires.formula);
    check_assertion(&after, &triple->contract.ensures.formula);
}

static void check_cells(const ExprContext *context, Expr **slot)
{
    if (is_operation(*slot, OP_POINTS_TO) || is_operation(*slot, OP_POINTS_TO_RUN)) {
        check_term(context, &(*slot)->operation.operands.items[0]);
        check_place(context, &(*slot)->operation.operands.items[1]);
    } else if (!marks_of(*slot)->is_hole) {
        reject_expr(
            context, slot,
            "`part` takes a fraction of cells alone: `l |-> v`, `l |->* vs`, or several joined by `**`");
    }
}

static void check_connective(const ExprContext *context, Expr **slot)
{
    const Operator op = (*slot)->operation.op;
    Expr **operands = (*slot)->operation.operands.items;
    if (op == OP_STAR) {
        check_children(context, *slot, check_assertion);
    } else if (op == OP_IMPLIES || op == OP_PART) {
        check_term(context, &operands[0]);
        (op == OP_PART ? check_cells : check_assertion)(context, &operands[1]);
    } else if (op == OP_POINTS_TO || op == OP_POINTS_TO_RUN) {
        check_cells(context, slot);
    } else if (op == OP_SHARED) {
        check_applied_predicate(context, &operands[0], check_open_argument);
    } else if (is_open_potential(*slot) && !context->may_be_open) {
        reject_expr(context, slot, "`$?` cannot stand here, so write the amount")->hint =
            "Purse infers a `$?` in the clauses of a program's function or loop, and in a `pred`; "
            "but not in a lemma, a `logic` function, an `assert` or a triple";
    } else if (op == OP_POTENTIAL) {
        check_term(context, &operands[0]);
    } else if (op != OP_HIDDEN) {
        check_term(context, slot);
    } else if ((operands[0]->kind == EXPR_CONVERT ? operands[0]->inner : operands[0])->kind != EXPR_BIND) {
        reject_expr(context, slot, "`hidden` binds a name, as in `hidden ?x`");
    }
}

void check_assertion(const ExprContext *context, Expr **slot)
{
    if (!*slot)
        return;
    ExprContext inner = *context;
    inner.may_load = true;
    if ((*slot)->kind == EXPR_OPERATION)
        check_connective(&inner, slot);
    else if ((*slot)->kind == EXPR_TRIPLE)
        check_triple(&inner, (*slot)->triple);
    else if (is_predicate(*slot))
        check_predicate(&inner, slot, check_open_argument);
    else if (!check_cases(&inner, slot, check_assertion))
        check_term(&inner, slot);
}

void check_open_assertion(const ExprContext *context, Expr **slot)
{
    ExprContext inner = *context;
    inner.may_be_open = true;
    check_assertion(&inner, slot);
}
