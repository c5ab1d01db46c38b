/* What may stand in a term, and in ghost code. Whose functions a term applies is left to inference. */
#include "lang/check/placement.h"
#include "lang/operators.h"
#include "lang/walk.h"

bool check_cases(const ExprContext *context, Expr **slot, Check *check)
{
    Expr *expr = *slot;
    if (expr->kind == EXPR_IF) {
        check_term(context, &expr->branch.condition);
        check(context, &expr->branch.then);
        check(context, &expr->branch.otherwise);
    } else if (expr->kind == EXPR_LET) {
        (check == check_ghost_code ? check_ghost_code : check_term)(context, &expr->let.value);
        make_ghost(expr->let.pattern);
        check(context, &expr->let.body);
    } else if (expr->kind == EXPR_MATCH) {
        check_term(context, &expr->match.subject);
        for (size_t i = 0; i < expr->match.count; i++) {
            make_ghost(expr->match.arms[i].pattern);
            check(context, &expr->match.arms[i].body);
        }
    }
    return expr->kind == EXPR_IF || expr->kind == EXPR_LET || expr->kind == EXPR_MATCH;
}

void check_arguments(const ExprContext *context, Application *call, Check *check)
{
    for (size_t i = 0; i < call->count; i++) {
        Argument *argument = &call->arguments[i];
        check(context, &argument->value);
        for (size_t j = 0; j < argument->ghosts.count; j++)
            (check == check_program ? check_argument : check)(context, &argument->ghosts.items[j]);
    }
}

static size_t argument_count(const Expr *expr)
{
    return expr->kind == EXPR_APPLY ? expr->apply.count : 0;
}

/* The measure is checked only at calls, so a member of the group that is passed as a value could recurse
 * unchecked. */
bool check_group_call(const ExprContext *context, Expr **slot)
{
    const Decl *callee = callee_of(*slot), *caller = context->decl;
    if (caller->kind == DECL_DEF || caller->kind == DECL_PRED || !in_same_group(callee, caller))
        return true;
    if (argument_count(*slot) >= callee->lambda.parameters.count)
        return true;
    reject_expr(context, slot, "within its own recursion, `%s` can only be called with all its arguments",
                callee->lambda.name)
        ->hint = "otherwise its termination could not be checked";
    return false;
}

static void reject_assertion(const ExprContext *context, Expr **slot)
{
    const bool is_star = is_operation(*slot, OP_STAR);
    reject_expr(context, slot, "`%s` is an assertion, but a term is needed here",
                excerpt_of(context->checker, *slot))
        ->hint = is_star
                     ? "inside a term, \"and\" is `&&`, and a power is `x ^ k`"
                     : "assertions are joined by `**`, and put under a condition by `==>`, `if` or `match`";
}

static void check_term_call(const ExprContext *context, Expr **slot)
{
    Expr *expr = *slot;
    const Decl *callee = callee_of(expr);
    if (callee && callee->kind == DECL_LEMMA) {
        reject_expr(context, slot, "`%s` is a lemma, so it has no value", callee->lambda.name)->hint =
            "call it as a statement, followed by `;;`";
    } else if (callee && callee->kind == DECL_DEF && !is_constant_decl(callee) && expr->kind == EXPR_APPLY) {
        reject_expr(context, slot, "`%s` is a program's function, so a term cannot call it",
                    callee->lambda.name)
            ->hint = "specifications call functions that are declared with `logic`";
    } else if ((!callee || callee->kind != DECL_LOGIC || check_group_call(context, slot)) &&
               expr->kind == EXPR_APPLY) {
        if (!callee)
            check_term(context, &expr->apply.function);
        check_arguments(context, &expr->apply, check_term);
    }
}

static void check_term_operation(const ExprContext *context, Expr **slot)
{
    Expr *expr = *slot;
    const Operator op = expr->operation.op;
    const OperatorInfo *info = operator_info(op);
    const Exprs operands = expr->operation.operands;
    if (op == OP_LOAD && !context->may_load)
        reject_expr(context, slot, "a term cannot read a cell here")->hint =
            "name its content first, as in `assert (l |-> ?v)`, and use that name";
    else if (op != OP_LOAD && (info->placement == PLACEMENT_PROGRAM || info->placement == PLACEMENT_GHOST))
        reject_expr(context, slot, "`%s` is %s, so it cannot stand in a term", info->spelling,
                    info->placement == PLACEMENT_GHOST ? "a ghost statement" : "a step of a program");
    else if (op == OP_AND && (is_assertion(operands.items[0]) || is_assertion(operands.items[1])))
        reject_expr(context, slot, "`&&` joins terms, not assertions")->hint =
            "join cells, potential and predicates with `**`";
    else
        check_children(context, expr, check_term);
}

static void check_term_function(const ExprContext *context, Expr **slot)
{
    Lambda *lambda = (*slot)->lambda;
    if (lambda->self || lambda->has_contract || lambda->ghosts.count) {
        reject_expr(context, slot, "a function in a term cannot %s",
                    lambda->self ? "be recursive" : "have clauses or ghost parameters")
            ->hint = "declare it with `logic` instead";
        return;
    }
    lambda->is_term = true;
    ExprContext inner = *context;
    inner.may_load = false;
    for (size_t i = 0; i < lambda->parameters.count; i++)
        lambda->parameters.items[i]->is_ghost = true;
    check_term(&inner, &lambda->body);
}

void check_term(const ExprContext *context, Expr **slot)
{
    Expr *expr = *slot;
    if (is_assertion(expr)) {
        reject_assertion(context, slot);
        return;
    }
    switch (expr->kind) {
    case EXPR_NUMBER:
    case EXPR_BOOL:
    case EXPR_UNIT:
    case EXPR_LOCAL:
    case EXPR_PAIR:
    case EXPR_LIST:
    case EXPR_CONSTRUCT:
    case EXPR_CONVERT:
    case EXPR_BINDER:
        check_children(context, expr, check_term);
        break;
    case EXPR_GLOBAL:
    case EXPR_APPLY:
        check_term_call(context, slot);
        break;
    case EXPR_OPERATION:
        check_term_operation(context, slot);
        break;
    case EXPR_LAMBDA:
        check_term_function(context, slot);
        break;
    case EXPR_LET:
    case EXPR_IF:
    case EXPR_MATCH:
        check_cases(context, slot, check_term);
        break;
    case EXPR_GHOST:
        *slot = expr->inner;
        check_term(context, slot);
        break;
    case EXPR_SEQUENCE:
    case EXPR_LOOP:
    case EXPR_ASSERT:
    case EXPR_TRIPLE:
        reject_expr(context, slot, "`%s` is a statement, but a term is needed here",
                    excerpt_of(context->checker, expr));
        break;
    case EXPR_BIND:
    case EXPR_WILDCARD:
        if (!marks_of(expr)->is_hole)
            reject_expr(context, slot, "`%s` cannot stand here", excerpt_of(context->checker, expr))->hint =
                "`?x` and `_` stand after `|->` or `|->*`, also inside a tuple or a constructor, or as an "
                "argument of a predicate or of a triple's call";
        break;
    }
}

static void check_lemma_call(const ExprContext *context, Expr **slot, const Decl *lemma)
{
    if (argument_count(*slot) < lemma->lambda.parameters.count)
        reject_expr(context, slot, "the lemma `%s` needs %zu argument%s", lemma->lambda.name,
                    lemma->lambda.parameters.count, lemma->lambda.parameters.count == 1 ? "" : "s")
            ->code = CODE_TYPE;
    else if (check_group_call(context, slot) && (*slot)->kind == EXPR_APPLY)
        check_arguments(context, &(*slot)->apply, check_argument);
}

static void check_ghost_operation(const ExprContext *context, Expr **slot)
{
    Expr *expr = *slot;
    const Operator op = expr->operation.op;
    if (context->decl->kind == DECL_LOGIC)
        reject_expr(context, slot, "a `logic` function holds no cells or potential, so it cannot use `%s`",
                    operator_info(op)->spelling);
    else if (op == OP_FOLD || op == OP_UNFOLD || op == OP_SHARE)
        check_applied_predicate(context, &expr->operation.operands.items[0], check_argument);
    else
        check_children(context, expr, check_term);
}

void check_ghost_code(const ExprContext *context, Expr **slot)
{
    while ((*slot)->kind == EXPR_GHOST)
        *slot = (*slot)->inner;
    Expr *expr = *slot;
    const Decl *callee = callee_of(expr);
    if (expr->kind == EXPR_SEQUENCE)
        check_children(context, expr, check_ghost_code);
    else if (expr->kind == EXPR_ASSERT)
        check_assertion(context, &expr->assertion->formula);
    else if (callee && callee->kind == DECL_LEMMA)
        check_lemma_call(context, slot, callee);
    else if (expr->kind == EXPR_OPERATION && operator_info(expr->operation.op)->placement == PLACEMENT_GHOST)
        check_ghost_operation(context, slot);
    else if (!check_cases(context, slot, check_ghost_code))
        check_term(context, slot);
}
