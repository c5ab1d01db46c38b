#include "vcgen/state/obligation.h"

#include "smt/halt.h"

enum { MOST_REENTRIES = 10000 };

void oblige_quietly(const Path *path, Term *goal, ProofFault fault)
{
    if (is_true(goal) || path_is_absurd(path) || path->mode == MODE_DETACHED)
        return;
    Obligation obligation = {fault, path->facts, goal, path->names, path->heap, path->loop};
    g_ptr_array_add(path->prover->obligations, KEEP(obligation));
}

void oblige(Path *path, Term *goal, ProofFault fault)
{
    oblige_quietly(path, goal, fault);
    if (!goal->has_forall && path->prover->mode == PROVER_PROVING)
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

BoundClaim *claim_open(const Path *path, Span span, const char *subject, Term *provided)
{
    BoundClaim claim = {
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

void havoc_since(Prover *prover, Moment since, Annotation annotation)
{
    Havoc havoc = {since.age, symbols_next_age(), annotation};
    g_array_append_val(prover->havocs, havoc);
}

Checkpoint checkpoint_take(const Prover *prover)
{
    return (Checkpoint){prover->obligations->len, prover->claims->len, prover->havocs->len};
}

void checkpoint_restore(Prover *prover, Checkpoint checkpoint)
{
    g_ptr_array_set_size(prover->obligations, (gint)checkpoint.obligations);
    g_ptr_array_set_size(prover->claims, (gint)checkpoint.claims);
    g_array_set_size(prover->havocs, checkpoint.havocs);
}

bool is_evident_since(const Prover *prover, Checkpoint checkpoint)
{
    for (size_t i = checkpoint.obligations; i < prover->obligations->len; i++) {
        const Obligation *obligation = prover->obligations->pdata[i];
        if (!solver_proves(obligation->facts, obligation->goal, EFFORT_GLANCE))
            return false;
    }
    return prover->claims->len == checkpoint.claims;
}
