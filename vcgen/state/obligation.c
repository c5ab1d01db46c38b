#include "vcgen/state/obligation.h"

#include "smt/halt.h"

enum { MOST_REENTRIES = 10000 };

void oblige_quietly(const Path *path, Term *goal, Fault fault)
{
    if (is_true(goal) || path_is_absurd(path) || path->is_detached)
        return;
    Obligation obligation = {fault, path->facts, goal, path->names, path->heap, path->loop};
    g_ptr_array_add(path->prover->obligations, KEEP(obligation));
}

void oblige(Path *path, Term *goal, Fault fault)
{
    oblige_quietly(path, goal, fault);
    if (!goal->has_forall && !path->prover->assumes_nothing)
        step_know(path, goal, true);
}

void refuse(Prover *prover, Span span, const char *message)
{
    prover->refused_at = span;
    halt(HALT_REFUSED, "%s", message);
}

static unsigned change_nesting(Prover *prover, const void *what, int change)
{
    unsigned depth = GPOINTER_TO_UINT(g_hash_table_lookup(prover->nesting, what)) + change;
    g_hash_table_insert(prover->nesting, (void *)what, GUINT_TO_POINTER(depth));
    return depth;
}

void nesting_enter(Prover *prover, const void *what, Span span, const char *name, const char *complaint)
{
    if (change_nesting(prover, what, 1) > MOST_REENTRIES)
        refuse(prover, span, TEXT("`%s` %s", name, complaint));
}

void nesting_leave(Prover *prover, const void *what)
{
    change_nesting(prover, what, -1);
}

Claim *claim_open(const Path *path, Span span, const char *subject, Term *provided)
{
    Claim claim = {
        .span = span,
        .subject = subject,
        .facts = path->facts,
        .provided = provided,
        .names = path->names,
        .loop = path->loop,

    };
    return KEEP(claim);
}

static const Expr *first_potential(const Expr *formula)
{
    const Expr *found = NULL;
    if (formula->type->kind != TYPE_ASSERTION)
        return NULL;
    if (formula->kind == EXPR_OPERATION) {
        if (formula->operation.op == OP_POTENTIAL)
            return formula;
        for (size_t i = 0; !found && i < formula->operation.operands.count; i++)
            found = first_potential(formula->operation.operands.items[i]);
    } else if (formula->kind == EXPR_IF) {
        found = first_potential(formula->branch.then);
        found = found ? found : first_potential(formula->branch.otherwise);
    } else if (formula->kind == EXPR_MATCH) {
        for (size_t i = 0; !found && i < formula->match.count; i++)
            found = first_potential(formula->match.arms[i].body);
    } else if (formula->kind == EXPR_LET) {
        found = first_potential(formula->let.body);
    }
    return found;
}

Span potential_span(const Assertion *clause, Span otherwise)
{
    const Expr *potential = clause->formula ? first_potential(clause->formula) : NULL;
    return potential ? potential->span : otherwise;
}

void abstract_since(Prover *prover, Moment since, Annotation annotation)
{
    Abstraction abstraction = {since.age, symbols_next_age(), annotation};
    g_array_append_val(prover->abstractions, abstraction);
}

Trial trial_begin(const Prover *prover)
{
    return (Trial){prover->obligations->len, prover->claims->len, prover->abstractions->len};
}

void trial_undo(Prover *prover, Trial trial)
{
    g_ptr_array_set_size(prover->obligations, (gint)trial.obligations);
    g_ptr_array_set_size(prover->claims, (gint)trial.claims);
    g_array_set_size(prover->abstractions, trial.abstractions);
}

bool trial_is_evident(const Prover *prover, Trial trial)
{
    for (size_t i = trial.obligations; i < prover->obligations->len; i++) {
        const Obligation *obligation = prover->obligations->pdata[i];
        if (!solver_proves(obligation->facts, obligation->goal, EFFORT_GLANCE))
            return false;
    }
    return prover->claims->len == trial.claims;
}
