#include "vcgen/rules/evaluate.h"

#include "vcgen/assertions/holes.h"
#include "vcgen/assertions/predicate.h"
#include "vcgen/rules/operators.h"
#include "vcgen/rules/pattern.h"
#include "vcgen/rules/rules.h"
#include "vcgen/state/step.h"

/* An expression that is being run by cases. */
typedef struct {
    Env *env;
    const Expr *expr;
    Ending *ending;
} Task;

Term *deliver(Path *path, Term *value, Ending *ending)
{
    if (!ending)
        return value;
    ending->finish(path, value, ending->data);
    return NULL;
}

Term *evaluate(Path *path, Env *env, const Expr *expr)
{
    return run(path, env, expr, NULL);
}

Term *evaluate_term(Path *path, Env *env, const Expr *expr)
{
    Path reader = *path;
    reader.is_ghost = reader.is_reading = true;
    Term *value = evaluate(&reader, env, expr);
    path->holes = reader.holes;
    return value;
}

static Term *run_ghost(Path *path, Env *env, const Expr *expr)
{
    bool was_ghost = path->is_ghost;
    path->is_ghost = true;
    Term *value = evaluate(path, env, expr);
    path->is_ghost = was_ghost;
    return value;
}

Term **evaluate_all(Path *path, Env *env, Exprs exprs)
{
    Term **values = NEW_ARRAY(Term *, exprs.count);
    for (size_t i = exprs.count; i-- > 0;)
        values[i] = evaluate(path, env, exprs.items[i]);
    return values;
}

Term *evaluate_local(const Path *path, const Env *env, const Binding *binding)
{
    return holes_fill(path, env_value(env, binding));
}

/* Runs an arm of a branch, where more may be evident of a folded predicate than before. */
static Term *run_arm(Path *path, const Expr *body, void *data)
{
    const Task *task = data;
    if (!path->is_reading)
        predicates_open_evident(path);
    return run(path, task->env, body, task->ending);
}

static Term *run_branch(Path *path, bool holds, void *data)
{
    const Expr *expr = ((const Task *)data)->expr;
    return run_arm(path, holds ? expr->branch.then : expr->branch.otherwise, data);
}

static Term *run_if(Path *path, Task task)
{
    const Expr *condition = task.expr->branch.condition;
    Term *holds = evaluate(path, task.env, condition);
    return by_cases(path, holds, &(Label){.span = condition->span}, run_branch, &task);
}

/* A new symbol, such as an address, reads best under the name that it is first given. */
static void christen(Term *value, const Pattern *pattern, unsigned first_age)
{
    if (pattern->kind == PATTERN_NAME && value->kind == TERM_APPLY && value->symbol->age >= first_age)
        ((Symbol *)value->symbol)->name = pattern->binding->name;
}

static Term *run_let(Path *path, Env *env, const Expr *expr, Ending *ending)
{
    unsigned first_age = symbols_next_age();
    Name *outer_names = path->names;
    Term *value = evaluate(path, env, expr->let.value);
    christen(value, expr->let.pattern, first_age);
    pattern_bind(path, env, expr->let.pattern, value);
    Term *result = run(path, env, expr->let.body, ending);
    path->names = outer_names;
    return result;
}

static Term *run_sequence(Path *path, Env *env, Exprs items, Ending *ending)
{
    for (size_t i = 0; i + 1 < items.count; i++)
        if (!path->is_reading)
            evaluate(path, env, items.items[i]);
    return run(path, env, items.items[items.count - 1], ending);
}

static Term *evaluate_binder(Path *path, Env *env, const Binder *binder)
{
    Term *from = evaluate(path, env, binder->from), *to = evaluate(path, env, binder->to);
    Term *index = env_bind_fresh(env, binder->index);
    Path inside = *path;
    path_assume(&inside, term_in_range(index, from, to));
    Term *body = evaluate(&inside, env, binder->body);
    switch (binder->kind) {
    case BINDER_SUM:
        return term_sum(index, from, to, body);
    case BINDER_COUNT:
        return term_sum(index, from, to, term_ite(body, term_int(1), term_int(0)));
    case BINDER_FORALL:
        return term_forall(index, from, to, body);
    case BINDER_EXISTS:
        return term_exists(index, from, to, body);
    }
    g_assert_not_reached();
}

static Term *evaluate_construct(Path *path, Env *env, const Expr *expr)
{
    Term *payload = expr->construct.payload ? evaluate(path, env, expr->construct.payload) : NULL;
    return term_construct(env_sort(env, expr->type), expr->construct.tag, &payload);
}

static Term *value_of(Path *path, Env *env, const Expr *expr)
{
    switch (expr->kind) {
    case EXPR_NUMBER:
        return term_number(expr->number);
    case EXPR_BOOL:
        return term_bool(expr->truth);
    case EXPR_UNIT:
        return unit_value(path->prover);
    case EXPR_LOCAL:
    case EXPR_BIND:
        return evaluate_local(path, env, expr->binding);
    case EXPR_WILDCARD:
        return path->is_giving ? hole_new(path, "_", env_sort(env, expr->type))
                               : term_fresh("_", env_sort(env, expr->type));
    case EXPR_GLOBAL:
        return evaluate_global(path, env, expr);
    case EXPR_OPERATION:
        return evaluate_operation(path, env, expr);
    case EXPR_PAIR:
        return term_construct(env_sort(env, expr->type), 0, evaluate_all(path, env, expr->items));
    case EXPR_LIST:
        return term_list(env_sort(env, expr->type->first), expr->items.count,
                         evaluate_all(path, env, expr->items));
    case EXPR_CONSTRUCT:
        return evaluate_construct(path, env, expr);
    case EXPR_CONVERT:
        return widen(evaluate(path, env, expr->inner), env_sort(env, expr->type));
    case EXPR_LAMBDA:
        return evaluate_lambda(path, env, expr->lambda);
    case EXPR_LOOP:
        return rule_loop(path, env, expr);
    case EXPR_BINDER:
        return evaluate_binder(path, env, expr->binder);
    case EXPR_GHOST:
        return run_ghost(path, env, expr->inner);
    case EXPR_ASSERT:
        return rule_assert(path, env, expr);
    case EXPR_APPLY:
    case EXPR_LET:
    case EXPR_SEQUENCE:
    case EXPR_IF:
    case EXPR_MATCH:
    case EXPR_TRIPLE:
        break;
    }
    refuse_here(path, expr);
}

Term *run(Path *path, Env *env, const Expr *expr, Ending *ending)
{
    Task task = {env, expr, ending};
    if (expr->kind == EXPR_APPLY)
        return run_application(path, env, expr, ending);
    if (expr->kind == EXPR_LET)
        return run_let(path, env, expr, ending);
    if (expr->kind == EXPR_SEQUENCE)
        return run_sequence(path, env, expr->items, ending);
    if (expr->kind == EXPR_IF)
        return run_if(path, task);
    if (expr->kind == EXPR_MATCH)
        return by_arms(path, env, expr, evaluate(path, env, expr->match.subject), NULL, run_arm, &task);
    return deliver(path, value_of(path, env, expr), ending);
}
