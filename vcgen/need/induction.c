#include "vcgen/need/induction.h"

#include "vcgen/need/strengthen.h"

/* Without a limit on k, the rounds may not grow past this many terms. */
enum { MOST_TERMS = 1500000 };

static bool may_deepen(const Prover *prover, unsigned depth)
{
    return !prover->listener->deepening || prover->listener->deepening(depth, prover->listener->data);
}

/* A part of the state that has no name is unknown in the next round, but for what the invariant says. */
static Need *with_one_more_round(Pass *pass, Need *need)
{
    const BoundClaim *round = pass->round;
    pass->one_more_round =
        round->unnamed_state ? term_ite(round->unnamed_state, need->amount, term_int(0)) : need->amount;
    return need_of(pass, round->steps, need_nothing());
}

static Judgement judge(Pass *pass, Need *need)
{
    if (pass->is_exhausted)
        return (Judgement){.answer.kind = ANSWER_UNKNOWN, .claim = pass->round, .need = need};
    return bound_judge(pass->prover, pass->round, need);
}

/* What is k-inductive is also (k + 1)-inductive, so not every k is tried. False if none is left. */
static bool deepen(Pass *pass, Judgement *judgement, unsigned *depth)
{
    Prover *prover = pass->prover;
    const unsigned limit = prover->options->induction;
    const unsigned next = *depth + MIN(MAX(1, *depth / 2), limit - *depth);
    if (next == *depth || pass->is_exhausted || !may_deepen(prover, next))
        return false;
    Need *need = judgement->need;
    for (unsigned k = *depth; k < next; k++) {
        if (limit == UINT_MAX && terms_count() > MOST_TERMS)
            return false;
        need = with_one_more_round(pass, need);
    }
    *depth = next;
    *judgement = judge(pass, need);
    return true;
}

/* The state is the better counterexample, unless it shows nothing in one round: infinity is a number there.
 */
static Judgement shown_at(Judgement plain, Model *state)
{
    if (is_false(model_value(state, term_at_most(plain.need->amount, plain.claim->provided))))
        plain.answer = (Answer){.kind = ANSWER_DISPROVED, .model = state};
    return plain;
}

/* With no limit on k, the search for a stronger invariant takes turns with it, and a failure is shown for a
 * single round. */
Judgement induction_judge(Pass *pass)
{
    pass->one_more_round = NULL;
    const Judgement plain = judge(pass, need_of(pass, pass->round->steps, need_nothing()));
    Judgement latest = plain;
    const bool is_free = pass->prover->options->induction == UINT_MAX;
    const Recurrence *recurrence = is_free && plain.answer.kind != ANSWER_PROVED ? recurrence_of(pass) : NULL;
    unsigned depth = 1;
    for (unsigned level = 0; latest.answer.kind != ANSWER_PROVED; level++) {
        const Strengthening found = recurrence ? strengthen(pass, recurrence, level) : (Strengthening){0};
        pass->prover->summary->is_strengthened |= found.is_proved;
        if (found.is_proved)
            return (Judgement){.answer.kind = ANSWER_PROVED};
        if (found.too_low)
            return shown_at(plain, found.too_low);
        if (!deepen(pass, &latest, &depth))
            break;
    }
    pass->prover->summary->induction = MAX(pass->prover->summary->induction, depth);
    return is_free && latest.answer.kind != ANSWER_PROVED ? plain : latest;
}
