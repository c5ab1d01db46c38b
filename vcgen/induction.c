#include "vcgen/induction.h"

/* What is k-inductive is also (k + 1)-inductive, so not every k is tried. */
static unsigned next_depth(unsigned depth, unsigned limit)
{
    return MIN(depth + MAX(1, depth / 2), limit);
}

static bool may_deepen(const Prover *prover, unsigned depth)
{
    return !prover->listener->deepening || prover->listener->deepening(depth, prover->listener->data);
}

/* A part of the state that has no name is unknown in the next round, but for what the invariant says. */
static Need *with_one_more_round(Pass *pass, Need *need)
{
    const Claim *round = pass->round;
    pass->one_more_round =
        round->unnamed_state ? term_ite(round->unnamed_state, need->amount, term_int(0)) : need->amount;
    return need_of(pass, round->steps, need_nothing());
}

Judgement induction_judge(Pass *pass)
{
    Prover *prover = pass->prover;
    unsigned limit = prover->options->induction;
    pass->one_more_round = NULL;
    Need *need = need_of(pass, pass->round->steps, need_nothing());
    for (unsigned depth = 1;;) {
        if (pass->is_exhausted)
            return (Judgement){.answer.kind = ANSWER_UNKNOWN, .claim = pass->round, .need = need};
        Judgement judgement = bound_judge(prover, pass->round, need);
        prover->summary->induction = MAX(prover->summary->induction, depth);
        unsigned next = next_depth(depth, limit);
        if (judgement.answer.kind == ANSWER_PROVED || depth >= limit || !may_deepen(prover, next))
            return judgement;
        for (; depth < next; depth++)
            need = with_one_more_round(pass, need);
    }
}
