#include "vcgen/need/bound.h"

#include "vcgen/need/ask.h"
#include "vcgen/need/induction.h"

/* Up to its first choice, a need is taken apart into paths, with the callees' facts as plain hypotheses.
 * Those are easier questions, but there may be too many where arms meet again. */
enum { MOST_QUESTIONS = 48 };

/* The exact need of a path with more calls and loops than this may be costly, so a rough one comes first. */
enum { FEW_ANSWERS = 8 };

typedef struct {
    Prover *prover;
    const BoundClaim *claim;
    unsigned questions_left;
    bool is_attempt; /* one that is made with little effort, and whose failure says nothing */
    Answer answer;   /* the first counterexample; else the first that is unknown */
} BoundComparison;

Facts *claim_facts(const Prover *prover, const BoundClaim *claim)
{
    Term *values[] = {term_int(0), term_int(1)};
    Term *is_finite = term_equal(term_substitute(claim->provided, 1, &prover->infinity, &values[0]),
                                 term_substitute(claim->provided, 1, &prover->infinity, &values[1]));
    return facts_add(claim->facts, is_finite);
}

static Question question_of(const BoundComparison *comparison, Facts *facts, Term *needed, Term *available)
{
    const BoundClaim *claim = comparison->claim;
    return (Question){CODE_BOUND, claim->span, facts, term_at_most(needed, available), claim->names};
}

static void ask_one(BoundComparison *comparison, Facts *facts, Term *needed, Term *available)
{
    if (comparison->answer.kind == (comparison->is_attempt ? ANSWER_UNKNOWN : ANSWER_DISPROVED))
        return;
    Question question = question_of(comparison, facts, needed, available);
    if (is_true(question.goal))
        return;
    comparison->questions_left -= comparison->questions_left > 0;
    if (comparison->is_attempt) {
        comparison->answer.kind =
            ask_lightly(comparison->prover, question, EFFORT_BRIEF) ? ANSWER_PROVED : ANSWER_UNKNOWN;
        return;
    }
    Answer answer = ask(comparison->prover, question);
    if (answer.kind == ANSWER_DISPROVED ||
        (answer.kind == ANSWER_UNKNOWN && comparison->answer.kind == ANSWER_PROVED))
        comparison->answer = answer;
}

static bool can_take_apart(const BoundComparison *comparison, Need *need)
{
    StepKind kind = need->step ? need->step->kind : STEP_KNOW;
    return need->next && comparison->questions_left > 0 && need->amount->kind != TERM_NUMBER &&
           (kind == STEP_PAY || kind == STEP_KNOW || kind == STEP_RECEIVE || kind == STEP_BRANCH);
}

static void compare(BoundComparison *comparison, Facts *facts, Need *need, Term *available);

/* If K(v) <= available for each outcome v, then E[K] <= available, even where the sum has no closed form. */
static bool pays_for_each_outcome(const BoundComparison *outer, Facts *facts, Need *need, Term *available)
{
    const Choice *choice = need->step->choice;
    BoundComparison attempt = {
        outer->prover, outer->claim, outer->questions_left, true, {.kind = ANSWER_PROVED}};
    compare(&attempt, facts_add(facts, term_in_range(choice->variable, choice->from, choice->to)), need->next,
            available);
    return attempt.answer.kind == ANSWER_PROVED;
}

static void compare(BoundComparison *comparison, Facts *facts, Need *need, Term *available)
{
    for (; can_take_apart(comparison, need); need = need->next) {
        Step *step = need->step;
        if (!step)
            continue;
        if (step->kind == STEP_PAY) {
            available = term_sub(available, step->amount);
            continue;
        }
        if (step->kind == STEP_BRANCH) {
            unsigned questions_left = comparison->questions_left;
            comparison->questions_left -= !step->is_last;
            compare(comparison, facts_add(facts, term_not(step->fact)), need->otherwise, available);
            if (step->is_last)
                comparison->questions_left = questions_left;
        } else if (step->kind == STEP_RECEIVE) {
            if (!step->is_certain || !is_zero(step->amount))
                ask_one(comparison, facts, term_int(0), available);
            available = term_add(available, step->amount);
        }
        facts = facts_add(facts, step->fact);
    }
    if (!need_has_open_sum(need) || !pays_for_each_outcome(comparison, facts, need, available))
        ask_one(comparison, facts_add(facts, need->hints), need->amount, available);
}

/* wp-mono: any potential that is at least the need will do. */
Judgement bound_judge(Prover *prover, const BoundClaim *claim, Need *need)
{
    BoundComparison comparison = {prover, claim, MOST_QUESTIONS, false, {.kind = ANSWER_PROVED}};
    Facts *facts = claim_facts(prover, claim);
    Question whole = question_of(&comparison, facts_add(facts, need->hints), need->amount, claim->provided);
    if (!ask_lightly(prover, whole, EFFORT_GLANCE))
        compare(&comparison, facts, need, claim->provided);
    return (Judgement){comparison.answer, claim, need};
}

static void decide_with(Pass *outer, const BoundClaim *claim, Need *rest, GArray *failures)
{
    Pass pass = *outer;
    pass.inner_claims = array_new(sizeof(InnerClaim));
    Judgement judgement = {.answer.kind = ANSWER_PROVED};
    if (claim->is_round) {
        pass.round = claim;
        pass.after_loop = rest;
    }
    if (claim->is_round && !pass.is_rough) {
        judgement = induction_judge(&pass);
    } else {
        Need *need = need_of(&pass, claim->steps, claim->is_round ? need_nothing() : rest);
        if (!pass.is_exhausted)
            judgement = bound_judge(pass.prover, claim, need);
    }
    if (judgement.answer.kind != ANSWER_PROVED)
        g_array_append_val(failures, judgement);
    for (guint i = pass.inner_claims->len; i-- > 0 && !pass.is_exhausted;) {
        InnerClaim inner = g_array_index(pass.inner_claims, InnerClaim, i);
        decide_with(&pass, inner.claim, inner.rest, failures);
    }
    outer->has_dropped |= pass.has_dropped;
    outer->is_exhausted |= pass.is_exhausted;
}

static bool has_counterexample(const GArray *failures)
{
    for (guint i = 0; i < failures->len; i++)
        if (g_array_index(failures, Judgement, i).answer.kind == ANSWER_DISPROVED)
            return true;
    return false;
}

/* The most calls and loops on one way through the steps. */
static size_t answer_count(Step *steps)
{
    size_t count = 0;
    for (Step *step = steps; step; step = step->earlier) {
        size_t then = answer_count(step->claim ? step->claim->steps : step->then);
        size_t otherwise = answer_count(step->otherwise);
        count += (step->kind == STEP_RECEIVE && !step->is_certain) + MAX(then, otherwise);
    }
    return count;
}

static bool holds_roughly(Prover *prover, const BoundClaim *claim)
{
    GArray *failures = array_new(sizeof(Judgement));
    Pass rough = pass_new(prover, false);
    rough.is_rough = true;
    decide_with(&rough, claim, need_nothing(), failures);
    return failures->len == 0;
}

/* Most claims need few of the facts on the way. Only if that fails are all of them kept. */
void claim_decide(Prover *prover, const BoundClaim *claim, GArray *failures)
{
    if (answer_count(claim->steps) > FEW_ANSWERS && holds_roughly(prover, claim))
        return;
    GArray *result = array_new(sizeof(Judgement));
    Pass lean = pass_new(prover, false);
    decide_with(&lean, claim, need_nothing(), result);
    if (result->len > 0 && lean.has_dropped && prover->summary->induction == 1) {
        GArray *thorough_result = array_new(sizeof(Judgement));
        Pass thorough = pass_new(prover, true);
        decide_with(&thorough, claim, need_nothing(), thorough_result);
        bool says_more =
            thorough_result->len == 0 || has_counterexample(thorough_result) || !has_counterexample(result);
        if (!thorough.is_exhausted && says_more)
            result = thorough_result;
    }
    g_array_append_vals(failures, result->data, result->len);
}
