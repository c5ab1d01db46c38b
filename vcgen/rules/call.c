/* A call, by the callee's contract {P ** $p} f x {Q ** $q}. It applies three rules at once, none of which
 * has code of its own:
 *
 *   wp-add-pot   r >= 0,  wp p e {q, Q}  ==>  wp (p + r) e {q + r, Q}      the frame rule for potential
 *   frame        R ** wp p e {q, Q}  ==>  wp p e {q, R ** Q}      R is the chunks that P does not take
 *   Löb          (later C ==> C) ==> C      a recursive call may use the contract C that is being proved
 *
 *   need = p + ite(Q, max(0, K - q), 0), for the worst result
 *
 * max(0, K - q) is the frame r: what the callee leaves cannot be spent before it returns.
 * Backward half: need_of_pay and need_of_receive. */
#include "vcgen/rules/call.h"

#include "vcgen/assertions/predicate.h"

Term *rule_call(Path *path, Env *env, const Contract *contract, CallSite site)
{
    path->prover->effects++;
    Annotation annotation = {.callee = site.callee};
    Blame blame = {CODE_PRECONDITION, site.span,
                   TEXT("this call may not meet the precondition of `%s`", site.callee)};
    Term *paid = give_up(path, env, &contract->requires, (ExchangeOptions){site.signs, NULL}, blame);
    if (path->prover->mode == PROVER_PROVING)
        step_know(path, term_at_most(term_int(0), paid), true);
    if (!site.is_lemma || !is_zero(paid))
        step_pay(
            path, paid,
            (Label){site.span, site.callee, site.arguments, .verb = "requires", .annotation = annotation});

    Moment before = moment_now(path);
    Term *result = env_bind_fresh(env, contract->result);
    Term *left = receive(path, env, &contract->ensures, (ExchangeOptions){SIGNS_TRUSTED, NULL});
    Label label = {site.span, TEXT("%s returns", site.callee), .verb = "and leaves",
                   .annotation = annotation};
    if (!sort_is_unit(result->sort))
        label.values = label_value(NULL, "a value", result, contract->result->type);
    step_receive(path, before, left, site.is_lemma, label);
    if (!site.is_lemma)
        havoc_since(path->prover, before, annotation);
    predicates_open_evident(path);
    return result;
}
