/* The walk over an expression. Two rules of the paper are this walk itself, and have no code of their own:
 *
 *   wp-bind   wp p e {q', wp q'(v) C[v] {q, Q}}  ==>  wp p C[e] {q, Q}      run e, then its context C
 *   wp-pure   e steps purely to e',  wp p e' {q, Q}  ==>  wp p e {q, Q}      compute a term; record no step
 *
 *   need (let x := a in b) = need a, with need b as its K
 *   need (if c then a else b) = ite(c, need a, need b)
 *
 * Backward half: need_of and need_of_branch. */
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
    Continuation *continuation;
} Branching;

Term *deliver(Path *path, Term *value, Continuation *continuation)
{
    if (!continuation)
        return value;
    continuation->finish(path, value, continuation->data);
    return NULL;
}

Term *evaluate(Path *path, Env *env, const Expr *expr)
{
    return run(path, env, expr, NULL);
}

Term *evaluate_term(Path *path, Env *env, const Expr *expr)
{
    Path reader = path_for_term(path);
    Term *value = evaluate(&reader, env, expr);
    path->holes = reader.holes;
    return value;
}

static Term *run_ghost(Path *path, Env *env, const Expr *expr)
{
    PathMode outer_mode = path->mode;
    path->mode = MAX(outer_mode, MODE_GHOST);
    Term *value = evaluate(path, env, expr);
    path->mode = outer_mode;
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

/* The arm's condition may decide the case of a folded predicate, which is then opened. */
static Term *run_arm(Path *path, const Expr *body, void *data)
{
    const Branching *branching = data;
    if (!path_reads_term(path))
        predicates_open_evident(path);
    return run(path, branching->env, body, branching->continuation);
}

static Term *run_branch(Path *path, bool holds, void *data)
{
    const Expr *expr = ((const Branching *)data)->expr;
    return run_arm(path, holds ? expr->branch.then : expr->branch.otherwise, data);
}

static Term *run_if(Path *path, Branching branching)
{
    const Expr *condition = branching.expr->branch.condition;
    Term *holds = evaluate(path, branching.env, condition);
    return by_cases(path, holds, &(Label){.span = condition->span}, run_branch, &branching);
}

/* For messages: `let x := e` gives the name x to a symbol that e has made, such as an address. */
static void name_new_symbol(Term *value, const Pattern *pattern, unsigned first_age)
{
    if (pattern->kind == PATTERN_NAME && value->kind == TERM_APPLY && value->symbol->age >= first_age)
        ((Symbol *)value->symbol)->name = pattern->binding->name;
}

static Term *run_let(Path *path, Env *env, const Expr *expr, Continuation *continuation)
{
    unsigned first_age = symbols_next_age();
    NamedTerm *outer_names = path->names;
    Term *value = evaluate(path, env, expr->let.value);
    name_new_symbol(value, expr->let.pattern, first_age);
    pattern_bind(path, env, expr->let.pattern, value);
    Term *result = run(path, env, expr->let.body, continuation);
    path->names = outer_names;
    return result;
}

static Term *run_sequence(Path *path, Env *env, Exprs items, Continuation *continuation)
{
    for (size_t i = 0; i + 1 < items.count; i++)
        if (!path_reads_term(path))
            evaluate(path, env, items.items[i]);
    return run(path, env, items.items[items.count - 1], continuation);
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
        return path->assertion_mode == ASSERTION_GIVING_UP ? hole_new(path, "_", env_sort(env, expr->type))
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

Term *run(Path *path, Env *env, const Expr *expr, Continuation *continuation)
{
    Branching branching = {env, expr, continuation};
    if (expr->kind == EXPR_APPLY)
        return run_application(path, env, expr, continuation);
    if (expr->kind == EXPR_LET)
        return run_let(path, env, expr, continuation);
    if (expr->kind == EXPR_SEQUENCE)
        return run_sequence(path, env, expr->items, continuation);
    if (expr->kind == EXPR_IF)
        return run_if(path, branching);
    if (expr->kind == EXPR_MATCH)
        return by_arms(path, env, expr, evaluate(path, env, expr->match.subject), NULL, run_arm, &branching);
    return deliver(path, value_of(path, env, expr), continuation);
}
