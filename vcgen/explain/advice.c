#include "vcgen/explain/advice.h"

enum { MOST_SUSPECTS = 3 };

static const char HELP_THE_SOLVER[] = "state a step of the argument with `assert`, or prove it as a `lemma`";

/* In this file, `here` is the source of the finding that the advice is for. */
static void suspect(GPtrArray *suspects, const Annotation *annotation, const Source *here)
{
    const char *text = annotation->callee
                           ? TEXT("the contract of `%s`", annotation->callee)
                           : TEXT("the invariant of the loop at %s",
                                  span_line_text(terms_arena(), annotation->loop->keyword, here));
    if (suspects->len < MOST_SUSPECTS && !g_ptr_array_find_with_equal_func(suspects, text, g_str_equal, NULL))
        g_ptr_array_add(suspects, (void *)text);
}

static GPtrArray *suspects_inside(const Loop *loop, const Source *here)
{
    GPtrArray *suspects = pointers_new();
    if (loop)
        suspect(suspects, &(Annotation){.loop = loop}, here);
    return suspects;
}

static const char *strengthen(GPtrArray *suspects)
{
    if (suspects->len == 0)
        return NULL;
    g_ptr_array_add(suspects, NULL);
    g_autofree char *list = g_strjoinv(", or ", (char **)suspects->pdata);
    return TEXT("strengthen %s", list);
}

const char *advice_on_obligation(const Prover *prover, const Obligation *obligation, AnswerKind answer)
{
    if (answer == ANSWER_UNKNOWN)
        return HELP_THE_SOLVER;
    const Source *here = obligation->fault.span.source;
    GPtrArray *suspects = suspects_inside(obligation->loop, here);
    for (guint i = prover->havocs->len; i-- > 0 && suspects->len < MOST_SUSPECTS;) {
        const Havoc *havoc = &g_array_index(prover->havocs, Havoc, i);
        if (term_mentions(obligation->goal, havoc->first_age, havoc->end_age))
            suspect(suspects, &havoc->annotation, here);
    }
    return strengthen(suspects);
}

/* Collects the needs that have a step, each once, in the order of a trace. */
static void collect(Need *need, GHashTable *visited, GPtrArray *needs)
{
    if (!need || !g_hash_table_add(visited, (void *)need))
        return;
    if (need->step)
        g_ptr_array_add(needs, (void *)need);
    collect(need->next, visited, needs);
    collect(need->otherwise, visited, needs);
}

static const char *advice_on_step(Need *need, const Source *here)
{
    Span span = need->step->label.span;
    if (need_has_open_sum(need))
        return TEXT("write `budget (e)` after `%s` at %s, whose sum has no closed form: e pays for the "
                    "rest, and is simple, such as a polynomial in the outcome",
                    excerpt(span), span_line_text(terms_arena(), span, here));
    return need->step->kind == STEP_BUDGET
               ? TEXT("lower the budget at %s", span_line_text(terms_arena(), span, here))
               : NULL;
}

/* An annotation bears on a need if it asks for potential, or if the need depends on what it lets happen. */
static bool annotation_matters(Need *need)
{
    Step *step = need->step;
    if (!step->label.annotation.callee && !step->label.annotation.loop)
        return false;
    return step->kind == STEP_PAY ? !is_zero(step->amount)
                                  : term_mentions(need->next->amount, step->first_age, step->end_age);
}

const char *advice_on_bound(const Judgement *judgement)
{
    bool is_unknown = judgement->answer.kind == ANSWER_UNKNOWN;
    const Source *here = judgement->claim->span.source;
    GPtrArray *needs = pointers_new(), *suspects = suspects_inside(judgement->claim->loop, here);
    collect(judgement->need, pointer_map_new(), needs);
    for (guint i = 0; i < needs->len; i++) {
        Need *need = needs->pdata[i];
        const char *advice =
            is_unknown && need->step->kind == STEP_BUDGET ? NULL : advice_on_step(need, here);
        if (advice)
            return advice;
        if (suspects->len < MOST_SUSPECTS && annotation_matters(need))
            suspect(suspects, &need->step->label.annotation, here);
    }
    if (is_unknown)
        return HELP_THE_SOLVER;
    return judgement->claim->clause ? strengthen(suspects) : "raise this budget";
}
