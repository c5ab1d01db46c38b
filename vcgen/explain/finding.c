#include "vcgen/explain/finding.h"

#include "vcgen/explain/advice.h"
#include "vcgen/explain/show.h"
#include "vcgen/explain/trace.h"
#include "vcgen/state/heap.h"

enum { MOST_CHUNKS_SHOWN = 12 };

static bool is_shadowed(const GPtrArray *names, guint position)
{
    for (guint later = position + 1; later < names->len; later++)
        if (g_str_equal(((NamedTerm *)names->pdata[later])->text,
                        ((NamedTerm *)names->pdata[position])->text))
            return true;
    return false;
}

static Counterexample *counterexample_in(Model *model, NamedTerm *all_names)
{
    const GPtrArray *names = names_to_show(all_names);
    NamedValue *values = NEW_ARRAY(NamedValue, names->len);
    size_t count = 0;
    for (guint i = 0; i < names->len; i++) {
        NamedTerm *name = names->pdata[i];
        if (!is_shadowed(names, i))
            values[count++] =
                (NamedValue){name->text, show_typed(model, model_value(model, name->value), name->type)};
    }
    Counterexample counterexample = {.values = values, .value_count = count};
    return KEEP(counterexample);
}

/* NULL for a chunk that is not there in this model. */
static const char *chunk_text(const Prover *prover, Model *model, const Chunk *chunk)
{
    if (is_false(model_value(model, chunk->guard)))
        return NULL;
    if (chunk->region.kind == CHUNK_PREDICATE)
        return term_text(chunk->predicate);
    Term *length = model_value(model, chunk->region.length),
         *fraction = model_value(model, chunk->region.fraction);
    if (is_zero(length))
        return NULL;
    bool is_single = chunk->region.length == term_int(1);
    Term *contents = is_single ? chunk_content(chunk, chunk->region.address) : chunk->contents;
    const char *text = TEXT("%s %s %s", address_text(prover, chunk->region.address),
                            is_single ? "|->" : "|->*", show_value(model, model_value(model, contents)));
    return fraction == term_int(1) ? text
                                   : TEXT("part %s (%s)", as_argument(show_value(model, fraction)), text);
}

static void add_heap(const Prover *prover, Counterexample *counterexample, Model *model,
                     const Obligation *obligation)
{
    GPtrArray *held = pointers_new();
    for (Held *node = NULL; held->len < MOST_CHUNKS_SHOWN && (node = heap_next(obligation->heap, node));) {
        const char *text = chunk_text(prover, model, &node->chunk);
        if (text)
            g_ptr_array_insert(held, 0, (void *)text);
    }
    counterexample->held = (const char *const *)held->pdata;
    counterexample->held_count = held->len;
    counterexample->missing = obligation->fault.missing;
}

static Finding with_notes(Finding finding, const Answer *answer, const Loop *loop, const char *note,
                          Span place)
{
    GPtrArray *notes = pointers_new();
    if (note)
        g_ptr_array_add(notes, (void *)note);
    if (answer->kind == ANSWER_UNKNOWN && answer->reason)
        g_ptr_array_add(notes, (void *)answer->reason);
    if (answer->kind == ANSWER_DISPROVED && loop)
        g_ptr_array_add(notes, TEXT("this state is one that the invariant of the loop at %s allows; "
                                    "perhaps no run reaches it",
                                    span_line_text(terms_arena(), loop->keyword, place.source)));
    finding.notes = (const char *const *)notes->pdata;
    finding.note_count = notes->len;
    return finding;
}

Finding explain_obligation(const Prover *prover, const Obligation *obligation, Answer answer)
{
    const ProofFault *fault = &obligation->fault;
    Finding finding = {FINDING_UNDECIDED, fault->code, fault->span, fault->message,
                       .inputs = inputs_in(prover, answer.model)};
    finding.advice = advice_on_obligation(prover, obligation, answer.kind);
    if (answer.kind == ANSWER_DISPROVED) {
        Counterexample *counterexample = counterexample_in(answer.model, obligation->names);
        if (fault->missing)
            add_heap(prover, counterexample, answer.model, obligation);
        finding.kind = FINDING_FAILED;
        finding.counterexample = counterexample;
    }
    return with_notes(finding, &answer, obligation->loop, fault->note, fault->span);
}

Finding explain_bound(const Prover *prover, Judgement judgement)
{
    const BoundClaim *claim = judgement.claim;
    Model *model = judgement.answer.model;
    Finding finding = {FINDING_UNDECIDED,
                       CODE_BOUND,
                       claim->span,
                       TEXT("could not decide whether this potential is enough for %s", claim->subject),
                       .advice = advice_on_bound(&judgement),
                       .inputs = inputs_in(prover, model)};
    if (judgement.answer.kind == ANSWER_DISPROVED) {
        Counterexample *counterexample = counterexample_in(model, claim->names);
        const GArray *rows = trace_of(prover, model, judgement.need, claim->span);
        counterexample->trace = (const TraceRow *)rows->data;
        counterexample->row_count = rows->len;
        counterexample->provided = show_value(model, model_value(model, claim->provided));
        counterexample->needed =
            show_amount(prover, model, amount_value(prover, model, judgement.need->amount));
        finding.kind = FINDING_FAILED;
        finding.counterexample = counterexample;
        finding.message = is_zero(claim->provided)
                              ? TEXT("%s needs potential, and has none", claim->subject)
                              : TEXT("%s needs more potential than this", claim->subject);
    }
    return with_notes(finding, &judgement.answer, claim->loop, NULL, claim->span);
}

Finding explain_vacuous(const Prover *prover)
{
    const Lambda *lambda = &prover->item->lambda;
    return (Finding){
        FINDING_FAILED, CODE_VACUOUS, lambda->contract.requires.span,
        .message =
            TEXT("no input satisfies the `requires` of `%s`, so its contract says nothing", lambda->name)};
}

static Finding about_a_bug(const Prover *prover, Code code, const char *message, const char *note)
{
    const char *notes[] = {note, "this is a bug in Purse; please report it, with this file"};
    const char *const *kept = KEEP(notes);
    return (Finding){
        FINDING_UNDECIDED,         code, prover->item->lambda.span, message, .notes = note ? kept : kept + 1,
        .note_count = note ? 2 : 1};
}

Finding explain_false_step(const Prover *prover, const char *step)
{
    return about_a_bug(prover, CODE_AUDIT,
                       TEXT("the proof of `%s` takes a false step", prover->item->lambda.name), step);
}

Finding explain_halt(const Prover *prover, const Halt *why)
{
    const Lambda *lambda = &prover->item->lambda;
    const char *message = TEXT("the proof of `%s` was cut short: %s", lambda->name, why->message);
    switch (why->cause) {
    case HALT_REFUSED:
        return (Finding){FINDING_ERROR, CODE_CONTRACT,
                         prover->refused_at.source ? prover->refused_at : lambda->span,
                         .message = why->message};
    case HALT_OUT_OF_MEMORY:
        return (Finding){FINDING_UNDECIDED, CODE_OUT_OF_MEMORY, lambda->span, .message = message};
    case HALT_DEFECT:
        return about_a_bug(prover, CODE_CRASH, message, NULL);
    }
    g_assert_not_reached();
}
