#include "lang/walk.h"

typedef struct {
    Visitor *visit;
    void *data;
} ExprWalk;

static void walk_one(ExprWalk walk, Expr **slot)
{
    if (*slot)
        walk.visit(slot, walk.data);
}

static void walk_all(ExprWalk walk, Exprs exprs)
{
    for (size_t i = 0; i < exprs.count; i++)
        walk_one(walk, &exprs.items[i]);
}

static void walk_contract(ExprWalk walk, Contract *contract)
{
    walk_one(walk, &contract->requires.formula);
    walk_one(walk, &contract->ensures.formula);
}

static void walk_lambda(ExprWalk walk, Lambda *lambda)
{
    walk_contract(walk, &lambda->contract);
    walk_one(walk, &lambda->decreases);
    walk_one(walk, &lambda->body);
}

static void walk_application(ExprWalk walk, Application *application)
{
    walk_one(walk, &application->function);
    for (size_t i = 0; i < application->count; i++) {
        walk_one(walk, &application->arguments[i].value);
        walk_all(walk, application->arguments[i].ghosts);
    }
}

static void walk_loop(ExprWalk walk, Loop *loop)
{
    walk_one(walk, &loop->guard);
    walk_one(walk, &loop->from);
    walk_one(walk, &loop->to);
    walk_one(walk, &loop->invariant.formula);
    walk_one(walk, &loop->ensures.formula);
    walk_one(walk, &loop->body);
}

void visit_children(Expr *expr, Visitor *visit, void *data)
{
    const ExprWalk walk = {visit, data};
    switch (expr->kind) {
    case EXPR_NUMBER:
    case EXPR_BOOL:
    case EXPR_UNIT:
    case EXPR_LOCAL:
    case EXPR_GLOBAL:
    case EXPR_BIND:
    case EXPR_WILDCARD:
        break;
    case EXPR_OPERATION:
        walk_all(walk, expr->operation.operands);
        break;
    case EXPR_PAIR:
    case EXPR_LIST:
    case EXPR_SEQUENCE:
        walk_all(walk, expr->items);
        break;
    case EXPR_CONSTRUCT:
        walk_one(walk, &expr->construct.payload);
        break;
    case EXPR_CONVERT:
    case EXPR_GHOST:
        walk_one(walk, &expr->inner);
        break;
    case EXPR_LAMBDA:
        walk_lambda(walk, expr->lambda);
        break;
    case EXPR_APPLY:
        walk_application(walk, &expr->apply);
        break;
    case EXPR_LET:
        walk_one(walk, &expr->let.value);
        walk_one(walk, &expr->let.body);
        break;
    case EXPR_IF:
        walk_one(walk, &expr->branch.condition);
        walk_one(walk, &expr->branch.then);
        walk_one(walk, &expr->branch.otherwise);
        break;
    case EXPR_MATCH:
        walk_one(walk, &expr->match.subject);
        for (size_t i = 0; i < expr->match.count; i++)
            walk_one(walk, &expr->match.arms[i].body);
        break;
    case EXPR_LOOP:
        walk_loop(walk, expr->loop);
        break;
    case EXPR_BINDER:
        walk_one(walk, &expr->binder->from);
        walk_one(walk, &expr->binder->to);
        walk_one(walk, &expr->binder->body);
        break;
    case EXPR_ASSERT:
        walk_one(walk, &expr->assertion->formula);
        break;
    case EXPR_TRIPLE:
        walk_application(walk, &expr->triple->call);
        walk_contract(walk, &expr->triple->contract);
        break;
    }
}

void visit_declaration(Decl *decl, Visitor *visit, void *data)
{
    const ExprWalk walk = {visit, data};
    walk_lambda(walk, &decl->lambda);
    walk_one(walk, &decl->definition.formula);
}

bool is_operation(const Expr *expr, Operator op)
{
    return expr->kind == EXPR_OPERATION && expr->operation.op == op;
}

bool is_open_potential(const Expr *expr)
{
    return is_operation(expr, OP_POTENTIAL) && is_operation(expr->operation.operands.items[0], OP_HOLE);
}

static void find_hole(Expr **slot, void *found)
{
    *(bool *)found |= is_operation(*slot, OP_HOLE);
    visit_children(*slot, find_hole, found);
}

bool holds_hole(const Expr *expr)
{
    bool found = false;
    if (expr)
        find_hole((Expr **)&expr, &found);
    return found;
}

const Expr *head_of(const Expr *expr)
{
    return expr->kind == EXPR_APPLY ? expr->apply.function : expr;
}

const Decl *callee_of(const Expr *expr)
{
    const Expr *head = head_of(expr);
    return head->kind == EXPR_GLOBAL ? head->global.decl : NULL;
}
