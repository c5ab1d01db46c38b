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
static void check_place(const Setting *setting, Expr **slot)
{
    const ExprKind kind = (*slot)->kind;
    if (kind == EXPR_PAIR || kind == EXPR_CONSTRUCT || (kind == EXPR_CONVERT && is_open((*slot)->inner)))
        check_children(setting, *slot, check_place);
    else if (!is_open(*slot))
        check_term(setting, slot);
}

/* A predicate that occurs in a precondition of its own definition could say "I am false". An argument may
 * end up in a precondition, so it counts as one. */
static void check_predicate(const Setting *setting, Expr **slot, Check *check)
{
    const Decl *callee = callee_of(*slot);
    const bool is_own = callee && setting->decl->kind == DECL_PRED && in_same_group(callee, setting->decl);
    if (is_own && (setting->in_precondition || setting->in_argument))
        reject_expr(setting, slot, "within its own recursion, `%s` cannot stand in %s", callee->lambda.name,
                    setting->in_argument ? "a predicate that is an argument" : "the precondition of a triple")
            ->hint = "such a predicate could be made to contradict itself";
    else if ((*slot)->kind == EXPR_APPLY)
        check_arguments(setting, &(*slot)->apply, check);
}

void check_argument(const Setting *setting, Expr **slot)
{
    Setting inner = *setting;
    inner.in_argument = true;
    if (is_predicate(*slot))
        check_predicate(&inner, slot, check_argument);
    else
        check_term(setting, slot);
}

static void check_open_argument(const Setting *setting, Expr **slot)
{
    (is_predicate(*slot) ? check_argument : check_place)(setting, slot);
}

static void check_call_argument(const Setting *setting, Expr **slot)
{
    if (!is_open((*slot)->kind == EXPR_CONVERT ? (*slot)->inner : *slot))
        check_argument(setting, slot);
}

void check_applied_predicate(const Setting *setting, Expr **slot, Check *check)
{
    if (is_predicate(*slot))
        check_predicate(setting, slot, check);
    else if (!marks_of(*slot)->is_hole)
        reject_expr(setting, slot, "a `pred` with its arguments is needed here")->hint =
            "declare one, as in `pred cell l := l |-> _`, and write `(cell l)`";
}

static void check_triple(const Setting *setting, Triple *triple)
{
    const Decl *callee = callee_of(triple->call.function);
    if (callee && callee->kind == DECL_LOGIC)
        reject_expr(setting, &triple->call.function,
                    "a triple is about a program's function, and `%s` is a `logic` function",
                    callee->lambda.name);
    else
        check_term(setting, &triple->call.function);
    check_arguments(setting, &triple->call, check_call_argument);
    Setting before = *setting;
    before.in_precondition = true;
    check_assertion(&before, &triple->contract.requires.formula);
    check_assertion(setting, &triple->contract.ensures.formula);
}

static void check_cells(const Setting *setting, Expr **slot)
{
    if (is_operation(*slot, OP_POINTS_TO) || is_operation(*slot, OP_POINTS_TO_RUN)) {
        check_term(setting, &(*slot)->operation.operands.items[0]);
        check_place(setting, &(*slot)->operation.operands.items[1]);
    } else if (!marks_of(*slot)->is_hole) {
        reject_expr(
            setting, slot,
            "`part` takes a fraction of cells alone: `l |-> v`, `l |->* vs`, or several joined by `**`");
    }
}

static void check_connective(const Setting *setting, Expr **slot)
{
    const Operator op = (*slot)->operation.op;
    Expr **operands = (*slot)->operation.operands.items;
    if (op == OP_STAR) {
        check_children(setting, *slot, check_assertion);
    } else if (op == OP_IMPLIES || op == OP_PART) {
        check_term(setting, &operands[0]);
        (op == OP_PART ? check_cells : check_assertion)(setting, &operands[1]);
    } else if (op == OP_POINTS_TO || op == OP_POINTS_TO_RUN) {
        check_cells(setting, slot);
    } else if (op == OP_SHARED) {
        check_applied_predicate(setting, &operands[0], check_open_argument);
    } else if (op == OP_POTENTIAL) {
        check_term(setting, &operands[0]);
    } else if (op != OP_HIDDEN) {
        check_term(setting, slot);
    } else if ((operands[0]->kind == EXPR_CONVERT ? operands[0]->inner : operands[0])->kind != EXPR_BIND) {
        reject_expr(setting, slot, "`hidden` binds a name, as in `hidden ?x`");
    }
}

void check_assertion(const Setting *setting, Expr **slot)
{
    if (!*slot)
        return;
    Setting inner = *setting;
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
