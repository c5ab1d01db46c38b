#include "vcgen/finding.h"

#include "vcgen/heap.h"
#include "vcgen/show.h"
#include "vcgen/trace.h"

enum { MOST_CHUNKS_SHOWN = 12, MOST_SUSPECTS = 3 };

bool is_reported(const Prover *prover, Code code, Span span)
{
    for (guint i = 0; i < prover->reported->len; i++) {
        const Finding *finding = prover->reported->pdata[i];
        if (finding->code == code && finding->span.source == span.source &&
            finding->span.start == span.start && finding->span.end == span.end)
            return true;
    }
    return false;
}

static void report(Prover *prover, Finding finding, const GPtrArray *notes)
{
    if (is_reported(prover, finding.code, finding.span))
        return;
    finding.notes = notes ? (const char *const *)notes->pdata : NULL;
    finding.note_count = notes ? notes->len : 0;
    g_ptr_array_add(prover->reported, KEEP(finding));
    if (prover->listener->found)
        prover->listener->found(&finding, prover->listener->data);
}

static Inputs inputs_in(const Prover *prover, Model *model)
{
    GArray *inputs = array_new(sizeof(Input));
    for (Name *name = prover->inputs; name && model; name = name->earlier) {
        Input input = {name->binding, datum_of(model_value(model, name->value))};
        g_array_prepend_val(inputs, input);
    }
    return (Inputs){(const Input *)inputs->data, inputs->len};
}

static bool is_shadowed(const GPtrArray *names, guint position)
{
    for (guint later = position + 1; later < names->len; later++)
        if (g_str_equal(((Name *)names->pdata[later])->text, ((Name *)names->pdata[position])->text))
            return true;
    return false;
}

static Counterexample *counterexample_in(Model *model, Name *all_names)
{
    const GPtrArray *names = names_to_show(all_names);
    NamedValue *values = NEW_ARRAY(NamedValue, names->len);
    size_t count = 0;
    for (guint i = 0; i < names->len; i++) {
        Name *name = names->pdata[i];
        if (!is_shadowed(names, i))
            values[count++] = (NamedValue){name->text, show_value(model, model_value(model, name->value))};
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
    return fraction == term_int(1) ? text : TEXT("part %s (%s)", show_argument(model, fraction), text);
}

static void add_heap(const Prover *prover, Counterexample *counterexample, Model *model,
                     const Obligation *obligation)
{
    GPtrArray *held = pointers_new();
    for (Heap *node = obligation->heap; node && held->len < MOST_CHUNKS_SHOWN; node = node->next) {
        const char *text = chunk_text(prover, model, &node->chunk);
        if (text)
            g_ptr_array_insert(held, 0, (void *)text);
    }
    counterexample->held = (const char *const *)held->pdata;
    counterexample->held_count = held->len;
    counterexample->missing = obligation->fault.missing;
}

static GPtrArray *notes_on(const Answer *answer, const Loop *loop, const char *note)
{
    GPtrArray *notes = pointers_new();
    if (note)
        g_ptr_array_add(notes, (void *)note);
    if (answer->kind == ANSWER_UNKNOWN && answer->reason)
        g_ptr_array_add(notes, (void *)answer->reason);
    if (answer->kind == ANSWER_DISPROVED && loop)
        g_ptr_array_add(notes, TEXT("this state is one that the invariant of the loop at line %u allows; "
                                    "perhaps no run reaches it",
                                    span_position(loop->keyword).line));
    return notes;
}

static void add_suspect(GPtrArray *suspects, const char *suspect)
{
    if (suspects->len < MOST_SUSPECTS &&
        !g_ptr_array_find_with_equal_func(suspects, suspect, g_str_equal, NULL))
        g_ptr_array_add(suspects, (void *)suspect);
}

static void suspect_loop(GPtrArray *suspects, Span keyword)
{
    add_suspect(suspects, TEXT("the invariant of the loop at line %u", span_position(keyword).line));
}

static void suspect_abstraction(GPtrArray *suspects, const Abstraction *abstraction)
{
    if (abstraction->callee)
        add_suspect(suspects, TEXT("the contract of `%s`", abstraction->callee));
    else
        suspect_loop(suspects, abstraction->span);
}

/* The annotations behind the symbols of the term, and that of the loop around it. */
static GPtrArray *suspects_in(const Prover *prover, Term *term, const Loop *loop)
{
    GPtrArray *suspects = pointers_new();
    if (loop)
        suspect_loop(suspects, loop->keyword);
    for (guint i = prover->abstractions->len; i-- > 0 && suspects->len < MOST_SUSPECTS;) {
        const Abstraction *abstraction = &g_array_index(prover->abstractions, Abstraction, i);
        if (term_mentions(term, abstraction->first_age, abstraction->end_age))
            suspect_abstraction(suspects, abstraction);
    }
    return suspects;
}

static const char *advice_on(GPtrArray *suspects)
{
    if (suspects->len == 0)
        return NULL;
    g_ptr_array_add(suspects, NULL);
    g_autofree char *list = g_strjoinv(", or ", (char **)suspects->pdata);
    return TEXT("strengthen %s", list);
}

void report_input_error(Prover *prover, const Obligation *obligation)
{
    const Fault *fault = &obligation->fault;
    report(prover, (Finding){FINDING_ERROR, fault->code, fault->span, .message = fault->message}, NULL);
}

void report_obligation(Prover *prover, const Obligation *obligation, Answer answer)
{
    const Fault *fault = &obligation->fault;
    Finding finding = {FINDING_UNDECIDED, fault->code, fault->span, fault->message,
                       .inputs = inputs_in(prover, answer.model)};
    GPtrArray *suspects = suspects_in(prover, obligation->goal, obligation->loop);
    if (answer.kind == ANSWER_DISPROVED) {
        Counterexample *counterexample = counterexample_in(answer.model, obligation->names);
        if (fault->missing)
            add_heap(prover, counterexample, answer.model, obligation);
        finding.kind = FINDING_FAILED;
        finding.counterexample = counterexample;
        finding.advice = advice_on(suspects);
    } else {
        finding.advice = "state a step of the argument with `assert`, or prove it as a `lemma`";
    }
    report(prover, finding, notes_on(&answer, obligation->loop, fault->note));
}

static bool has_open_sum(Term *term, GHashTable *visited)
{
    if (!g_hash_table_add(visited, (void *)term))
        return false;
    for (size_t i = 0; i < term->count; i++)
        if (has_open_sum(term->operands[i], visited))
            return true;
    return term->kind == TERM_SUM;
}

static bool leaves_sum_open(Need *need)
{
    return need->step && need->step->kind == STEP_CHOICE && need->renaming &&
           has_open_sum(need->amount, pointer_map_new()) &&
           !has_open_sum(need->next->amount, pointer_map_new());
}

/* A range choice whose sum is left open: a `budget` after it can stand in for the summand. */
static Step *open_sum_in(Need *need, GHashTable *visited)
{
    for (; need && g_hash_table_add(visited, (void *)need); need = need->next) {
        Step *found = open_sum_in(need->otherwise, visited);
        if (found)
            return found;
        if (leaves_sum_open(need))
            return need->step;
    }
    return NULL;
}

static const char *advice_on_bound(const Prover *prover, const Judgement *judgement)
{
    const Claim *claim = judgement->claim;
    Step *choice = open_sum_in(judgement->need, pointer_map_new());
    if (choice)
        return TEXT("the sum over `%s` at line %u has no closed form; after that choice, write `budget (e)` "
                    "with a simple e, "
                    "such as a polynomial in the outcome, that pays for the rest",
                    excerpt(choice->label.span), span_position(choice->label.span).line);
    if (judgement->answer.kind == ANSWER_UNKNOWN)
        return "state a step of the argument with `assert`, or prove it as a `lemma`";
    if (!claim->clause)
        return "raise this budget";
    GPtrArray *suspects = suspects_in(prover, judgement->need->amount, claim->loop);
    for (size_t i = claim->first_abstraction; i < claim->end_abstraction; i++)
        suspect_abstraction(suspects, &g_array_index(prover->abstractions, Abstraction, i));
    return advice_on(suspects);
}

void report_bound(Prover *prover, Judgement judgement)
{
    const Claim *claim = judgement.claim;
    Model *model = judgement.answer.model;
    Finding finding = {FINDING_UNDECIDED,
                       CODE_BOUND,
                       claim->span,
                       TEXT("could not decide whether this potential is enough for %s", claim->subject),
                       .advice = advice_on_bound(prover, &judgement),
                       .inputs = inputs_in(prover, model)};
    if (judgement.answer.kind == ANSWER_DISPROVED) {
        Counterexample *counterexample = counterexample_in(model, claim->names);
        const GArray *rows = trace_of(model, judgement.need, claim->span);
        counterexample->trace = (const TraceRow *)rows->data;
        counterexample->row_count = rows->len;
        counterexample->provided = show_value(model, model_value(model, claim->provided));
        counterexample->needed = show_value(model, model_value(model, judgement.need->amount));
        finding.kind = FINDING_FAILED;
        finding.counterexample = counterexample;
        finding.message = is_zero(claim->provided)
                              ? TEXT("%s needs potential, and has none", claim->subject)
                              : TEXT("%s needs more potential than this", claim->subject);
    }
    report(prover, finding, notes_on(&judgement.answer, claim->loop, NULL));
}

void report_vacuous(Prover *prover)
{
    const Lambda *lambda = &prover->item->lambda;
    report(
        prover,
        (Finding){FINDING_FAILED, CODE_VACUOUS, lambda->contract.requires.span,
                  .message = TEXT("no input satisfies the `requires` of `%s`, so its contract says nothing",
                                  lambda->name)},
        NULL);
}
