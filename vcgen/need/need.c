/* The backward half of each rule, under the paper's name for it. K is the need of what follows the step.
 * wp-choose-uniform and wp-choose-weighted are in need_choice.c, and the return from a call in
 * need_receive.c. */
#include "vcgen/need/need.h"

enum { TERMS_FOR_KEEPING_ALL = 200000 };

Pass pass_new(Prover *prover, bool keeps_all)
{
    return (Pass){prover, .keeps_all = keeps_all, .inner_claims = array_new(sizeof(InnerClaim))};
}

static struct Need need_exactly(Step *step, Term *amount)
{
    return (struct Need){amount, term_bool(true), 1, .step = step};
}

Need *need_nothing(void)
{
    Need nothing = need_exactly(NULL, term_int(0));
    return KEEP(nothing);
}

struct Need need_before(Step *step, Need *rest)
{
    return (struct Need){rest->amount, rest->hints, rest->hint_copies, step, .next = rest};
}

/* wp-tick, framed by wp-add-pot:  tick r  needs  r + K
 * So does an event with the price r, and giving up $r. */
static Need *need_of_pay(Step *step, Need *rest)
{
    struct Need need = need_before(step, rest);
    need.amount = term_add(step->amount, rest->amount);
    return KEEP(need);
}

/* A fact costs nothing, and becomes a hint. A minor one is an obligation that is now assumed: it is of use
 * only if an obligation has failed, where it keeps that one fault from breaking the bound as well. */
static Need *need_of_know(Pass *pass, Step *step, Need *rest)
{
    bool follows_a_fault = pass->prover->failures->len > 0;
    if (step->is_minor && !(pass->keeps_all && follows_a_fault)) {
        pass->has_dropped |= follows_a_fault;
        return rest;
    }
    struct Need need = need_before(step, rest);
    need.hints = term_and(step->fact, rest->hints);
    return KEEP(need);
}

/* K holds ite(c, ..) terms from the merge. Simplify it under this arm's condition, so that a sum over this
 * arm's choices, or a rough bound on its answers, leaves out the other arm's values. */
static Need *seen_from_arm(const Pass *pass, Step *step, Term *condition, Need *rest)
{
    if (!step->has_choice && !pass->is_rough)
        return rest;
    struct Need need = need_before(NULL, rest);
    need.amount = term_assuming(rest->amount, condition);
    need.hints = term_assuming(rest->hints, condition);
    return KEEP(need);
}

/* wp-pure:  if c then a else b  needs  ite(c, need a, need b)
 * Other pure steps cost nothing, and leave no Step. */
static Need *need_of_branch(Pass *pass, Step *step, Need *rest)
{
    Need *then = need_of(pass, step->then, seen_from_arm(pass, step, step->fact, rest));
    Need *otherwise = need_of(pass, step->otherwise, seen_from_arm(pass, step, term_not(step->fact), rest));
    Need need = {term_ite(step->fact, then->amount, otherwise->amount),
                 term_ite(step->fact, then->hints, otherwise->hints),
                 MAX(then->hint_copies, otherwise->hint_copies),
                 step,
                 then,
                 .otherwise = otherwise};
    return KEEP(need);
}

/* wp-fork, framed by wp-add-pot:  Fork e  needs  need e + K */
static Need *need_of_fork(Pass *pass, Step *step, Need *rest)
{
    struct Need need = need_before(step, rest);
    need.otherwise = need_of(pass, step->then, need_nothing());
    need.amount = term_add(need.otherwise->amount, rest->amount);
    need.hints = term_and(need.otherwise->hints, rest->hints);
    need.hint_copies = MAX(need.otherwise->hint_copies, rest->hint_copies);
    return KEEP(need);
}

/* wp-mono:  budget (e)  needs  e,  and K <= e is a claim of its own. Likewise a loop that covers the rest. */
static Need *need_of_inner_claim(Pass *pass, Step *step, Need *rest)
{
    InnerClaim inner = {step->claim, rest};
    g_array_append_val(pass->inner_claims, inner);
    Need need = need_exactly(step, step->amount ? step->amount : term_int(0));
    return KEEP(need);
}

/* wp-value:  the end of a body  needs  the potential of its `ensures` */
static Need *need_of_end(Step *step)
{
    Need need = need_exactly(step, step->amount);
    return KEEP(need);
}

/* Löb:  the end of a round  needs  the invariant's potential
 * With k-induction, it needs the smaller of that and the need of one more round from this state. That round
 * has its own copies of all symbols that belong to one round. */
static Need *need_of_repeat(const Pass *pass, Step *step)
{
    struct Need need = need_exactly(step, step->amount);
    if (pass->next_round) {
        need.amount = term_apply(pass->next_round, step->state);
    } else if (pass->one_more_round) {
        const BoundClaim *round = pass->round;
        Renaming next = {round->state_size, round->state, step->state, .copies_from = round->first_age};
        need.amount = term_min(step->amount, renamed(&next, pass->one_more_round));
    }
    return KEEP(need);
}

/* The exit of a loop that covers the rest needs what follows the loop, in the state at this exit. */
static Need *need_of_exit(const Pass *pass, Step *step)
{
    Renaming at_exit = {pass->round->state_size, pass->round->state_after, .to = step->state};
    struct Need need = need_before(step, pass->after_loop);
    need.renaming = KEEP(at_exit);
    need.amount = renamed(need.renaming, need.amount);
    need.hints = renamed(need.renaming, need.hints);
    return KEEP(need);
}

static Need *need_of_step(Pass *pass, Step *step, Need *rest)
{
    switch (step->kind) {
    case STEP_PAY:
        return need_of_pay(step, rest);
    case STEP_RECEIVE:
        return need_of_receive(pass, step, rest);
    case STEP_KNOW:
        return need_of_know(pass, step, rest);
    case STEP_BRANCH:
        return need_of_branch(pass, step, rest);
    case STEP_CHOICE:
        return need_of_choice(pass, step, rest);
    case STEP_FORK:
        return need_of_fork(pass, step, rest);
    case STEP_BUDGET:
    case STEP_LOOP:
        return need_of_inner_claim(pass, step, rest);
    case STEP_END:
        return need_of_end(step);
    case STEP_REPEAT:
        return need_of_repeat(pass, step);
    case STEP_EXIT:
        return need_of_exit(pass, step);
    }
    g_assert_not_reached();
}

/* wp-bind:  a;; b  needs  what a needs, with the need of b for its K */
Need *need_of(Pass *pass, Step *steps, Need *rest)
{
    size_t terms_before = terms_count();
    for (Step *step = steps; step && !pass->is_exhausted; step = step->earlier) {
        rest = need_of_step(pass, step, rest);
        pass->is_exhausted |= pass->keeps_all && terms_count() - terms_before > TERMS_FOR_KEEPING_ALL;
    }
    return rest;
}
