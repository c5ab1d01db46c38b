/* A step on a cell of a `shared` predicate I. This is Iris's rule for invariants, which the paper inherits:
 *
 *   {I ** P} e {I ** Q},  e is atomic  ==>  {shared I ** P} e {Q}
 *
 *   need = max(0, potential of I after + K - potential of I before), for the worst contents
 *
 * Only one predicate is open at a time, as two may be the same, and only around a step of the program:
 * opened by ghost code alone, a predicate that mentions itself could prove anything.
 * Backward half: need_of_receive and need_of_pay. */
#include "vcgen/rules/shared.h"

#include "smt/halt.h"
#include "vcgen/assertions/assertion.h"
#include "vcgen/assertions/cells.h"
#include "vcgen/rules/operators.h"
#include "vcgen/rules/rules.h"

static Knowledge *knowledge_with(Knowledge *earlier, Term *subject, const Triple *triple, const Env *env)
{
    Knowledge known = {term_bool(true), subject, triple, env, earlier};
    return KEEP(known);
}

void knowledge_add(Path *path, Term *subject, const Triple *triple, const Env *env)
{
    if (triple || !is_true(shared_is_known(path, subject)))
        path->knowledge = knowledge_with(path->knowledge, subject, triple, env);
}

Term *shared_is_known(const Path *path, Term *predicate)
{
    Term *is_known = term_bool(false);
    for (Knowledge *known = path->knowledge; known; known = known->earlier)
        if (!known->triple)
            is_known = term_or(is_known, term_and(known->guard, term_equal(known->subject, predicate)));
    return is_known;
}

Term *shared_open(Path *path, const Region *cell, Span span)
{
    for (Knowledge *known = path->knowledge; known && !path->opened; known = known->earlier) {
        if (known->triple || !path_proves(path, known->guard))
            continue;
        Path opened = *path;
        Checkpoint checkpoint = checkpoint_take(path->prover);
        Label label = {span, TEXT("shared (%s)", term_text(known->subject)), .verb = "opens with"};
        receive_predicate(&opened, known->subject, label);
        if (cells_reach(&opened, cell)) {
            path->prover->effects++;
            *path = opened;
            return known->subject;
        }
        checkpoint_restore(path->prover, checkpoint);
    }
    return NULL;
}

static void close_now(Path *path, Term *predicate, Span span)
{
    const char *name = TEXT("shared (%s)", term_text(predicate));
    Blame blame = {CODE_INVARIANT, span, TEXT("`%s` may not hold again after this step", name)};
    step_pay(path, give_up_predicate(path, predicate, blame), (Label){span, name, .verb = "closes with"});
}

void shared_close_after_step(Path *path, Term *predicate, Span span)
{
    if (path->mode == MODE_ATOMIC)
        path->opened = knowledge_with(path->opened, predicate, NULL, NULL);
    else
        close_now(path, predicate, span);
}

typedef struct {
    Term *predicate;
    Span span;
} Closing;

static Term *close_if_open(Path *path, bool is_open, void *data)
{
    const Closing *closing = data;
    if (is_open)
        close_now(path, closing->predicate, closing->span);
    return NULL;
}

/* lang/check/placement.c ensures that the block is program code, with one step on the heap, no call and
 * no other `atomic`. */
Term *rule_atomic(Path *path, Env *env, const Expr *expr)
{
    INSIST(path->mode == MODE_PROGRAM);
    path->mode = MODE_ATOMIC;
    Term *value = evaluate(path, env, operand_of(expr, 0));
    Knowledge *opened = path->opened;
    path->mode = MODE_PROGRAM;
    path->opened = NULL;
    for (; opened; opened = opened->earlier)
        by_cases(path, opened->guard, NULL, close_if_open, &(Closing){opened->subject, expr->span});
    return value;
}
