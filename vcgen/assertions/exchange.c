#include "vcgen/assertions/exchange.h"

#include "vcgen/assertions/cells.h"
#include "vcgen/assertions/holes.h"
#include "vcgen/rules/evaluate.h"
#include "vcgen/rules/operators.h"
#include "vcgen/rules/pattern.h"
#include "vcgen/state/closure.h"

typedef struct {
    Exchange exchange;
    Env *env;
    const Expr *formula;
    Facts *facts_before;
} AssertionCases;

static Term *walk(Path *path, const Exchange *exchange, Env *env, const Expr *formula)
{
    bool is_star = is_operation(formula, OP_STAR);
    return exchange_conjuncts(path, exchange, env,
                              is_star ? formula->operation.operands : (Exprs){(Expr **)&formula, 1});
}

static Term *fixed_value(Path *path, Env *env, const Expr *term)
{
    return holes_fix(path, evaluate_term(path, env, term));
}

static Term *decide_case(Path *path, Term *condition, void *data)
{
    AssertionCases *cases = data;
    Term *decided = path_decide(path, condition);
    if (cases->exchange.folds > 0 && !is_true(decided) && !is_false(decided))
        cases->exchange.undecided++;
    return decided;
}

static Term *walk_case(Path *path, const Expr *formula, void *data)
{
    const AssertionCases *cases = data;
    Exchange inner = cases->exchange;
    inner.cases = term_and(inner.cases, facts_since(path->facts, cases->facts_before));
    return formula ? walk(path, &inner, cases->env, formula) : term_int(0);
}

static Term *walk_branch(Path *path, bool holds, void *data)
{
    const Expr *formula = ((const AssertionCases *)data)->formula;
    if (formula->kind == EXPR_IF)
        return walk_case(path, holds ? formula->branch.then : formula->branch.otherwise, data);
    return walk_case(path, holds ? operand_of(formula, 1) : NULL, data);
}

static Term *walk_cases(Path *path, const Exchange *exchange, Env *env, const Expr *formula)
{
    AssertionCases cases = {*exchange, env, formula, .facts_before = path->facts};
    if (formula->kind == EXPR_MATCH)
        return by_arms(path, env, formula, fixed_value(path, env, formula->match.subject), decide_case,
                       walk_case, &cases);
    const Expr *condition = formula->kind == EXPR_IF ? formula->branch.condition : operand_of(formula, 0);
    return by_cases(path, decide_case(path, fixed_value(path, env, condition), &cases), NULL, walk_branch,
                    &cases);
}

static void walk_points_to(Path *path, const Exchange *exchange, Env *env, const Expr *formula)
{
    const Expr *points_to = is_operation(formula, OP_PART) ? operand_of(formula, 1) : formula;
    const Expr *location = operand_of(points_to, 0);
    Region region = region_of_cell(env, location->type, evaluate_term(path, env, location));
    if (points_to != formula) {
        Term *fraction = evaluate_term(path, env, operand_of(formula, 0));
        if (hole_open(path, fraction) && !holes_remain(path, region.address))
            unify(path, fraction, cells_fraction_held(path, &region));
        region.fraction = holes_fix(path, fraction);
        Term *is_fraction =
            term_and(term_less(term_int(0), region.fraction), term_at_most(region.fraction, term_int(1)));
        exchange->direction->fact(path, exchange, is_fraction, formula->span);
    }
    Term *contents = evaluate_term(path, env, operand_of(points_to, 1));
    if (is_operation(points_to, OP_POINTS_TO))
        contents = term_list(region.sort, 1, &contents);
    else
        contents = widen(contents, sort_list(region.sort));
    region.length = path_settle(path, term_length(contents));
    exchange->direction->cells(path, exchange, region, contents, formula->span);
}

static Term *walk_potential(Path *path, const Exchange *exchange, Env *env, const Expr *formula)
{
    if (exchange->signs == SIGNS_DROPPED)
        return term_int(0);
    Term *amount = evaluate_term(path, env, operand_of(formula, 0));
    exchange->direction->potential(path, exchange, amount, formula->span);
    return amount;
}

/* A triple outlives the assertion, so it keeps its own copy of what it mentions. */
static void walk_triple(Path *path, const Exchange *exchange, const Env *env, const Expr *formula)
{
    Env *captured = env_new(env->prover, env->instance);
    Bindings captures = formula->triple->captures;
    for (size_t i = 0; i < captures.count; i++)
        env_bind(captured, captures.items[i], holes_fix(path, env_value(env, captures.items[i])));
    exchange->direction->triple(path, exchange, formula->triple, captured, formula->span);
}

Term *exchange_one(Path *path, const Exchange *exchange, Env *env, const Expr *formula)
{
    const Direction *direction = exchange->direction;
    if (formula->type->kind == TYPE_BOOL) {
        direction->fact(path, exchange, evaluate_term(path, env, formula), formula->span);
    } else if (is_case_split(formula)) {
        return walk_cases(path, exchange, env, formula);
    } else if (formula->kind == EXPR_LET) {
        pattern_bind(path, env, formula->let.pattern, evaluate_term(path, env, formula->let.value));
        return walk(path, exchange, env, formula->let.body);
    } else if (is_operation(formula, OP_STAR)) {
        return walk(path, exchange, env, formula);
    } else if (is_operation(formula, OP_POTENTIAL)) {
        return walk_potential(path, exchange, env, formula);
    } else if (is_operation(formula, OP_POINTS_TO) || is_operation(formula, OP_POINTS_TO_RUN) ||
               is_operation(formula, OP_PART)) {
        walk_points_to(path, exchange, env, formula);
    } else if (is_operation(formula, OP_SHARED)) {
        direction->shared(path, exchange, evaluate_term(path, env, operand_of(formula, 0)), formula->span);
    } else if (formula->kind == EXPR_TRIPLE) {
        walk_triple(path, exchange, env, formula);
    } else if (!is_operation(formula, OP_HIDDEN)) {
        return exchange_predicate(path, exchange, evaluate_term(path, env, formula), formula->span);
    }
    return term_int(0);
}

void exchange_begin(Path *path, const Direction *direction, Heap *readable)
{
    path->footprint = readable;
    path->assertion_mode = direction->mode;
    path->holes = NULL;
    path->solutions = NULL;
}

void exchange_end(Path *path, const Path *before)
{
    path->footprint = before->footprint;
    path->assertion_mode = before->assertion_mode;
    path->holes = before->holes;
    path->solutions = before->solutions;
}

Term *exchange_assertion(Path *path, const Exchange *exchange, Env *env, const Assertion *assertion)
{
    for (size_t i = 0; i < assertion->names.count; i++)
        exchange->direction->declare(path, env, assertion->names.items[i]);
    NamedTerm *outer_names = path->names;
    Term *potential = assertion->formula ? walk(path, exchange, env, assertion->formula) : term_int(0);
    path->names = outer_names;
    return potential;
}

Term *exchange_definition(Path *path, const Exchange *exchange, Term *predicate, Span span)
{
    Exchange inner = *exchange;
    inner.signs = SIGNS_TRUSTED;
    inner.conjunct = exchange->conjunct.source ? exchange->conjunct : span;
    const Assertion *definition = &closure_callee(predicate)->decl->definition;
    return exchange_assertion(path, &inner, closure_env(path->prover, predicate), definition);
}

Term *exchange_predicate(Path *path, const Exchange *exchange, Term *predicate, Span span)
{
    const Callee *callee = closure_callee(predicate);
    if (callee && !callee->decl->is_recursive)
        return exchange_definition(path, exchange, predicate, span);
    exchange->direction->folded(path, exchange, predicate, span);
    return term_int(0);
}

void name_bound(Path *path, const Env *env, Bindings names, bool is_state)
{
    for (size_t i = 0; i < names.count; i++)
        path_name(path, names.items[i], env_value(env, names.items[i]), is_state);
}
