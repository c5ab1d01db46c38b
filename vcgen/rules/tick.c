/* wp-tick:  r >= 0,  Q(())  ==>  wp r (tick r) {0, Q}
 *
 *   need = r + K
 *
 * Backward half: need_of_pay. */
#include "vcgen/rules/operators.h"
#include "vcgen/rules/rules.h"
#include "vcgen/state/obligation.h"

Term *rule_tick(Path *path, const Expr *expr, Term *amount)
{
    path->prover->effects++;
    Term *is_nonnegative = term_at_most(term_int(0), amount);
    if (!is_true(is_nonnegative)) {
        const char *message = TEXT("the cost `%s` may be negative", excerpt(operand_of(expr, 0)->span));
        oblige(path, is_nonnegative, (ProofFault){CODE_TICK, expr->span, .message = message});
    }
    Label label = {expr->span, "tick", .values = label_value(NULL, NULL, amount, NULL)};
    step_pay(path, term_mul(term_number(path->prover->program->prices.of[EVENT_TICK]), amount), label);
    return unit_value(path->prover);
}
