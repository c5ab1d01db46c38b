#include "vcgen/need/induction.h"

#include "vcgen/need/ask.h"
#include "vcgen/need/certificate.h"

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
        if (limit == ANY_K && terms_count() > MOST_TERMS)
            return false;
        need = with_one_more_round(pass, need);
    }
    *depth = next;
    *judgement = judge(pass, need);
    return true;
}

/* The search's state is the better counterexample, if it is one for a single round. It may not be: the search
 * is not trusted, and infinity is only a number in a model. */
static Judgement shown_at(Judgement plain, Model *state)
{
    if (is_false(model_value(state, term_at_most(plain.need->amount, plain.claim->provided))) &&
        !is_false(model_value(state, facts_since(plain.claim->facts, NULL))))
        plain.answer = (Answer){.kind = ANSWER_DISPROVED, .model = state};
    return plain;
}

/* Gives each search a turn. True if that settles the matter, and then `judgement` is the outcome. */
static bool is_settled_by_search(const Pass *pass, const Recurrence *recurrence, unsigned level,
                                 Judgement *judgement)
{
    Prover *prover = pass->prover;
    for (const InvariantSearch *search = prover->options->searches; *search; search++) {
        const Proposal proposal = (*search)(recurrence, level);
        Question question = {CODE_BOUND, pass->round->span, pass->round->facts,
                             certificate_goal(recurrence, proposal), NULL};
        if (question.goal && ask(prover, question).kind == ANSWER_PROVED) {
            prover->summary->is_strengthened = true;
            *judgement = (Judgement){.answer.kind = ANSWER_PROVED};
            return true;
        }
        if (proposal.too_low) {
            *judgement = shown_at(*judgement, proposal.too_low);
            return true;
        }
    }
    return false;
}

/* With no limit on k, a failure is shown for a single round. */
Judgement induction_judge(Pass *pass)
{
    const ProofOptions *options = pass->prover->options;
    pass->one_more_round = NULL;
    Judgement plain = judge(pass, need_of(pass, pass->round->steps, need_nothing())), latest = plain;
    const Recurrence *recurrence =
        options->searches && plain.answer.kind != ANSWER_PROVED ? recurrence_of(pass) : NULL;
    unsigned depth = 1;
    for (unsigned level = 0; latest.answer.kind != ANSWER_PROVED; level++) {
        if (recurrence && is_settled_by_search(pass, recurrence, level, &plain))
            return plain;
        if (!deepen(pass, &latest, &depth))
            break;
    }
    pass->prover->summary->induction = MAX(pass->prover->summary->induction, depth);
    return options->induction == ANY_K && latest.answer.kind != ANSWER_PROVED ? plain : latest;
}
