#include "vcgen/need/ask.h"

static Answer decide(Prover *prover, const Question *question, Facts *facts, Effort effort)
{
    GPtrArray *shown = pointers_new();
    const GPtrArray *names = names_to_show(effort == EFFORT_FULL ? question->names : NULL);
    for (guint i = 0; i < names->len; i++)
        g_ptr_array_add(shown, (void *)((NamedTerm *)names->pdata[i])->value);
    const ProofOptions *options = prover->options;
    Query query = {facts,
                   question->goal,
                   effort,
                   options->backend,
                   options->wants_scripts,
                   shown->len,
                   (Term *const *)shown->pdata};
    gint64 start = g_get_monotonic_time();
    Answer answer = {.kind = ANSWER_UNKNOWN};
    if (effort == EFFORT_FULL || options->wants_scripts)
        answer = solver_decide(&query);
    else if (solver_proves(facts, question->goal, effort))
        answer.kind = ANSWER_PROVED;
    prover->summary->solve_seconds += (double)(g_get_monotonic_time() - start) / G_USEC_PER_SEC;
    return answer;
}

static void announce_start(const Prover *prover, const Question *question)
{
    if (prover->listener->started)
        prover->listener->started(question->code, question->span, prover->listener->data);
}

void announce_script(const Prover *prover, Code code, Span span, const Answer *answer)
{
    if (answer->script && prover->listener->scripted)
        prover->listener->scripted(code, span, answer->script, prover->listener->data);
}

Answer ask(Prover *prover, Question question)
{
    announce_start(prover, &question);
    Facts *narrowed = question.facts;
    for (guint i = 0; prover->preferred && i < prover->preferred->len; i++)
        narrowed = facts_add(narrowed, prover->preferred->pdata[i]);
    Answer answer = {.kind = ANSWER_UNKNOWN};
    if (narrowed != question.facts)
        answer = decide(prover, &question, narrowed, EFFORT_FULL);
    if (answer.kind != ANSWER_DISPROVED)
        answer = decide(prover, &question, question.facts, EFFORT_FULL);
    if (answer.kind == ANSWER_PROVED)
        announce_script(prover, question.code, question.span, &answer);
    return answer;
}

bool ask_lightly(Prover *prover, Question question, Effort effort)
{
    if (prover->options->backend != BACKEND_Z3) {
        /* Another solver answers only with full effort, so a glance would be asked twice. */
        if (effort == EFFORT_GLANCE)
            return false;
        effort = EFFORT_FULL;
    }
    announce_start(prover, &question);
    Answer answer = decide(prover, &question, question.facts, effort);
    if (answer.kind == ANSWER_PROVED)
        announce_script(prover, question.code, question.span, &answer);
    return answer.kind == ANSWER_PROVED;
}
