/* Ghost statements. Each is an update |=>, which the paper allows before any expression:
 *
 *   upd-wp   |=> wp p e {q, Q}  ==>  wp p e {q, Q}
 *
 * That rule has no code of its own. A statement gives up one assertion and receives another, like a call that
 * certainly returns. */
#include "vcgen/assertions/assertion.h"
#include "vcgen/rules/operators.h"
#include "vcgen/rules/rules.h"
#include "vcgen/rules/shared.h"
#include "vcgen/rules/termination.h"
#include "vcgen/state/closure.h"
#include "vcgen/state/heap.h"

/* A proof that the path entails an assertion. It is given up on a copy, so the path keeps its chunks. */
typedef struct {
    Path copy;
    Moment start;
    size_t first_obligation;
} Entailment;

static Entailment entailment_begin(const Path *path)
{
    Entailment entailment = {*path, moment_now(path), path->prover->obligations->len};
    entailment.copy.steps = NULL;
    return entailment;
}

static bool pays_something(Step *steps)
{
    for (Step *step = steps; step; step = step->earlier)
        if (step->kind == STEP_PAY || pays_something(step->then) || pays_something(step->otherwise))
            return true;
    return false;
}

/* need = max(need of giving it up, K), written as a branch on a fresh bool, since a claim must hold for both
 * of its values. The path learns all that was proved. */
static void entailment_end(Path *path, Entailment *entailment, Term *potential, Span span)
{
    Path *copy = &entailment->copy;
    if (!is_zero(potential) || pays_something(copy->steps)) {
        step_end(copy, STEP_END, potential, NULL, (Label){span, .verb = "needs"});
        step_branch(path, term_fresh("larger", sort_bool()), copy->steps, NULL, false, NULL);
    }
    path->facts = copy->facts;
    heap_adopt_used(path, copy->heap);
    const GPtrArray *obligations = path->prover->obligations;
    for (size_t i = entailment->first_obligation; i < obligations->len; i++) {
        const Obligation *proved = obligations->pdata[i];
        if (proved->goal->has_forall || proved->goal->age >= entailment->start.age ||
            path->prover->mode != PROVER_PROVING)
            path_assume(path,
                        term_implies(facts_since(proved->facts, entailment->start.facts), proved->goal));
    }
    step_receive(path, entailment->start, term_int(0), true, (Label){0});
}

Term *rule_assert(Path *path, Env *env, const Expr *expr)
{
    if (path_reads_term(path))
        refuse_here(path, expr);
    Tentative tentative = tentative_begin(path);
    Entailment entailment = entailment_begin(path);
    /* pGCL asserts only that a variable is in its range, and that probabilities add up to 1. */
    bool is_pgcl = path->prover->program->dialect == DIALECT_PGCL;
    Blame blame = {CODE_ASSERTION, expr->span,
                   is_pgcl ? "this may break a declared range or a total probability of 1"
                           : "this assertion may not hold"};
    Term *potential =
        give_up(&entailment.copy, env, expr->assertion, (ExchangeOptions){SIGNS_PROVED, path->heap}, blame);
    entailment_end(path, &entailment, potential, expr->span);
    tentative_end(path, &tentative);
    /* The main proof may find other values for the `?x`, so the check of termination takes arbitrary ones. */
    for (size_t i = 0; path->prover->mode == PROVER_TERMINATION && i < expr->assertion->names.count; i++)
        env_bind_fresh(env, expr->assertion->names.items[i]);
    name_bound(path, env, expr->assertion->names, false);
    return unit_value(path->prover);
}

/* budget (e):  need = e, and K <= e is a claim of its own. Backward half: need_of_inner_claim. */
Term *rule_budget(Path *path, Env *env, const Expr *expr)
{
    Term *amount = evaluate_term(path, env, operand_of(expr, 0));
    oblige(path, term_at_most(term_int(0), amount),
           (ProofFault){CODE_NEGATIVE_POTENTIAL, expr->span, .message = "this budget may be negative"});
    BoundClaim *claim = claim_open(path, expr->span, "the rest of the function", amount);
    step_add(path,
             (struct Step){
                 STEP_BUDGET, {expr->span, "the budget", .verb = "is"}, .amount = amount, .claim = claim});
    return unit_value(path->prover);
}

static Blame blame_statement(const Expr *expr)
{
    return (Blame){CODE_PRECONDITION, expr->span, TEXT("`%s` may lack what it needs", excerpt(expr->span))};
}

/* The predicate of a `fold` or `unfold`. NULL unless it is recursive: any other is never folded, so the
 * statement only asserts it. */
static Term *foldable(Path *path, Env *env, const Expr *expr)
{
    Term *predicate = evaluate_term(path, env, operand_of(expr, 0));
    if (closure_callee(predicate) && closure_callee(predicate)->decl->is_recursive)
        return predicate;
    Entailment entailment = entailment_begin(path);
    entailment_end(path, &entailment, give_up_predicate(&entailment.copy, predicate, blame_statement(expr)),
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
