/* Ghost statements. `fold`, `unfold` and `share` are calls that certainly return. */
#include "vcgen/assertions/assertion.h"
#include "vcgen/rules/operators.h"
#include "vcgen/rules/rules.h"
#include "vcgen/rules/shared.h"
#include "vcgen/rules/termination.h"
#include "vcgen/state/closure.h"
#include "vcgen/state/heap.h"

/* Something is given up on a copy of the path, only to see that it could be. */
typedef struct {
    Path copy;
    Moment start;
    size_t first_obligation;
} Rehearsal;

static Rehearsal rehearsal_begin(const Path *path)
{
    Rehearsal rehearsal = {*path, moment_now(path), path->prover->obligations->len};
    rehearsal.copy.steps = NULL;
    return rehearsal;
}

static bool pays_something(Step *steps)
{
    for (Step *step = steps; step; step = step->earlier)
        if (step->kind == STEP_PAY || pays_something(step->then) || pays_something(step->otherwise))
            return true;
    return false;
}

/* need = max(need of giving it up, K). The path keeps its heap, and learns all that was proved. */
static void rehearsal_end(Path *path, Rehearsal *rehearsal, Term *potential, Span span)
{
    Path *copy = &rehearsal->copy;
    if (!is_zero(potential) || pays_something(copy->steps)) {
        step_end(copy, STEP_END, potential, NULL, (Label){span, .verb = "needs"});
        step_branch(path, term_fresh("larger", sort_bool()), copy->steps, NULL, false, NULL);
    }
    path->facts = copy->facts;
    heap_claim_used(path, copy->heap);
    const GPtrArray *obligations = path->prover->obligations;
    for (size_t i = rehearsal->first_obligation; i < obligations->len; i++) {
        const Obligation *proved = obligations->pdata[i];
        if (proved->goal->has_forall || proved->goal->age >= rehearsal->start.age ||
            path->prover->assumes_nothing)
            path_assume(path, term_implies(facts_since(proved->facts, rehearsal->start.facts), proved->goal));
    }
    step_receive(path, rehearsal->start, term_int(0), true, (Label){0});
}

Term *rule_assert(Path *path, Env *env, const Expr *expr)
{
    if (path->is_reading)
        refuse_here(path, expr);
    Hint hint = hint_begin(path);
    Rehearsal rehearsal = rehearsal_begin(path);
    /* pGCL asserts only that a variable is in its range, and that probabilities add up to 1. */
    bool is_pgcl = path->prover->program->dialect == DIALECT_PGCL;
    Blame blame = {CODE_ASSERTION, expr->span,
                   is_pgcl ? "this may break a declared range or a total probability of 1"
                           : "this assertion may not hold"};
    Term *potential =
        give_up(&rehearsal.copy, env, expr->assertion, (Reading){SIGNS_PROVED, path->heap}, blame);
    rehearsal_end(path, &rehearsal, potential, expr->span);
    hint_end(path, &hint);
    /* The values of its names are a choice, which the check of termination may not make differently. */
    for (size_t i = 0; path->prover->is_checking_termination && i < expr->assertion->names.count; i++)
        env_bind_fresh(env, expr->assertion->names.items[i]);
    name_bound(path, env, expr->assertion->names, false);
    return unit_value(path->prover);
}

/* budget (e):  need = e, where K <= e */
Term *rule_budget(Path *path, Env *env, const Expr *expr)
{
    Term *amount = evaluate_term(path, env, operand_of(expr, 0));
    oblige(path, term_at_most(term_int(0), amount),
           (Fault){CODE_NEGATIVE_POTENTIAL, expr->span, .message = "this budget may be negative"});
    Claim *claim = claim_open(path, expr->span, "the rest of the function", amount);
    step_add(path,
             (struct Step){
                 STEP_BUDGET, {expr->span, "the budget", .verb = "is"}, .amount = amount, .claim = claim});
    return unit_value(path->prover);
}

static Blame blame_statement(const Expr *expr)
{
    return (Blame){CODE_PRECONDITION, expr->span, TEXT("`%s` may lack what it needs", excerpt(expr->span))};
}

/* The predicate of a `fold` or `unfold` if it is recursive. Any other is always open, so it is only checked.
 */
static Term *foldable(Path *path, Env *env, const Expr *expr)
{
    Term *predicate = evaluate_term(path, env, operand_of(expr, 0));
    if (closure_callee(predicate) && closure_callee(predicate)->decl->is_recursive)
        return predicate;
    Rehearsal rehearsal = rehearsal_begin(path);
    rehearsal_end(path, &rehearsal, give_up_predicate(&rehearsal.copy, predicate, blame_statement(expr)),
                  expr->span);
    return NULL;
}

Term *rule_fold(Path *path, Env *env, const Expr *expr)
{
    Term *predicate = foldable(path, env, expr);
    if (predicate) {
        step_pay(path, give_up_definition(path, predicate, blame_statement(expr)),
                 (Label){expr->span, .verb = "needs"});
        heap_add(path, chunk_of_predicate(path, predicate));
    }
    return unit_value(path->prover);
}

Term *rule_unfold(Path *path, Env *env, const Expr *expr)
{
    Term *predicate = foldable(path, env, expr);
    if (predicate) {
        give_up_predicate(path, predicate, blame_statement(expr));
        receive_definition(path, predicate, (Label){expr->span, .verb = "gives"});
    }
    return unit_value(path->prover);
}

Term *rule_share(Path *path, Env *env, const Expr *expr)
{
    Term *predicate = evaluate_term(path, env, operand_of(expr, 0));
    step_pay(path, give_up_predicate(path, predicate, blame_statement(expr)),
             (Label){expr->span, .verb = "needs"});
    knowledge_add(path, predicate, NULL, NULL);
    return unit_value(path->prover);
}

Term *rule_witness(Path *path, Env *env, const Expr *expr)
{
    Term *value = evaluate_term(path, env, operand_of(expr, 1));
    path->witnesses = solutions_with(path->witnesses, operand_of(expr, 0)->binding, 0, value);
    return unit_value(path->prover);
}
