/* A row needs what was needed before its step less what is needed after it, so the rows add up whatever is
 * folded away. */
#include "vcgen/explain/trace.h"

#include "vcgen/explain/show.h"

enum {
    MOST_ROWS = 48,
    MOST_NESTED_CHOICES = 3,
    MOST_OUTCOMES = 6,
    STRETCH_START = 8, /* of a long run of steps with no choice, only the first and the last are shown */
    STRETCH_END = 4,
};

/* The outcomes on the way to a step, the latest first. */
typedef const struct OutcomePath {
    Renaming *renaming;
    const struct OutcomePath *earlier;
} OutcomePath;

typedef struct {
    Need *need;
    OutcomePath *view;
    Term *probability;
    unsigned indent, choices;
} TracePoint;

typedef struct {
    const Prover *prover;
    Model *model;
    GArray *rows;
} Tracer;

static OutcomePath *view_through(OutcomePath *earlier, Renaming *renaming)
{
    OutcomePath view = {renaming, earlier};
    return renaming ? KEEP(view) : earlier;
}

static Term *value_at(const Tracer *tracer, OutcomePath *view, Term *term)
{
    for (; view; view = view->earlier)
        term = renamed(view->renaming, term);
    return amount_value(tracer->prover, tracer->model, term);
}

static Term *needed_at(const Tracer *tracer, TracePoint place)
{
    return place.need ? value_at(tracer, place.view, place.need->amount) : term_int(0);
}

static void add_row(Tracer *tracer, TracePoint place, Span span, const char *text, Term *chance, Term *needs)
{
    TraceRow row = {
        .span = span,
        .depth = place.indent + (place.need && place.need->step ? place.need->step->depth : 0),
        .step = text,
        .probability = show_value(tracer->model, place.probability),
        .chance = chance ? show_value(tracer->model, chance) : NULL,
        .needs =
            needs ? show_amount(tracer->prover, tracer->model, term_mul(place.probability, needs)) : NULL,
    };
    g_array_append_val(tracer->rows, row);
}

static void append_values(const Tracer *tracer, OutcomePath *view, GString *text, NamedTerm *values)
{
    if (!values)
        return;
    append_values(tracer, view, text, values->earlier);
    bool is_shown = is_worth_showing(values->type, values->value->sort) || sort_is_unit(values->value->sort);
    g_string_append_printf(
        text, " %s",
        is_shown ? as_argument(show_typed(tracer->model, value_at(tracer, view, values->value), values->type))
                 : values->text);
}

static const char *label_start(const Label *label)
{
    return label->text ? label->text : excerpt(label->span);
}

static const char *step_text(const Tracer *tracer, TracePoint place)
{
    Step *step = place.need->step;
    OutcomePath *view = view_through(place.view, step->kind == STEP_RECEIVE ? place.need->renaming : NULL);
    g_autoptr(GString) text = g_string_new(label_start(&step->label));
    append_values(tracer, view, text, step->label.values);
    Term *amount = value_at(tracer, view, step->amount);
    if (step->kind == STEP_EXIT)
        return "the loop ends";
    if (step->label.verb && (step->kind != STEP_RECEIVE || !is_zero(amount)))
        g_string_append_printf(text, " %s $%s", step->label.verb,
                               as_argument(show_amount(tracer->prover, tracer->model, amount)));
    if (step->kind == STEP_REPEAT && needed_at(tracer, place) != amount)
        g_string_append(text, ", but running it needs less");
    return TEXT("%s", text->str);
}

static const char *branch_text(const Label *label, bool holds)
{
    if (label->pattern.source)
        return TEXT("%s %s %s", label_start(label), holds ? "matches" : "does not match",
                    excerpt(label->pattern));
    return TEXT("%s %s", label_start(label), holds ? "holds" : "does not hold");
}

static bool branch_holds(const Tracer *tracer, TracePoint place)
{
    return !is_false(value_at(tracer, place.view, place.need->step->fact));
}

/* The place after a step that does not split the trace. Its need is NULL at the end. */
static TracePoint place_after(const Tracer *tracer, TracePoint place)
{
    Need *need = place.need;
    StepKind kind = need->step ? need->step->kind : STEP_KNOW;
    TracePoint next = place;
    next.view = view_through(place.view, need->renaming);
    next.need = kind == STEP_BRANCH && !branch_holds(tracer, place) ? need->otherwise : need->next;
    if (kind == STEP_RECEIVE && is_zero(needed_at(tracer, place)) &&
        is_false(value_at(tracer, next.view, need->step->fact)))
        next.need = NULL;
    return next;
}

static bool splits_trace(Need *need)
{
    return need->step && (need->step->kind == STEP_FORK ||
                          (need->step->kind == STEP_CHOICE && (need->listed || need->renaming)));
}

static bool is_coin(Term *condition)
{
    Term *atom = condition->kind == TERM_NOT ? condition->operands[0] : condition;
    return atom->kind == TERM_APPLY && atom->count == 0 && g_str_equal(atom->symbol->name, "coin");
}

static bool has_row(Need *need)
{
    Step *step = need->step;
    if (!step || !step->label.span.source || step->kind == STEP_CHOICE)
        return false;
    if (step->kind == STEP_BRANCH)
        return !is_coin(step->fact);
    return step->kind == STEP_REPEAT || step->label.values || (step->kind == STEP_PAY && !step->label.verb) ||
           !is_zero(step->amount) || (step->kind == STEP_RECEIVE && need->amount != need->next->amount);
}

/* Explains the needs from `place` up to `end`, which no row in between changes. */
static void add_step_row(Tracer *tracer, TracePoint place, TracePoint end)
{
    Step *step = place.need->step;
    Term *needs = term_sub(needed_at(tracer, place), needed_at(tracer, end));
    bool shows_needs = !is_zero(needs) || (step->label.verb && step->kind != STEP_RECEIVE);
    if (step->kind == STEP_BRANCH)
        add_row(tracer, place, step->label.span, branch_text(&step->label, branch_holds(tracer, place)), NULL,
                shows_needs ? needs : NULL);
    else if (shows_needs || step->kind != STEP_RECEIVE || step->label.values)
        add_row(tracer, place, step->label.span, step_text(tracer, place), NULL, shows_needs ? needs : NULL);
}

/* `stops` are the places with a row, and then the end of the stretch. */
static void add_stretch(Tracer *tracer, const GArray *stops)
{
    const TracePoint *places = (const TracePoint *)stops->data;
    size_t count = stops->len - 1;
    for (size_t i = 0; i < count; i++) {
        if (i != STRETCH_START || count <= STRETCH_START + STRETCH_END + 1) {
            add_step_row(tracer, places[i], places[i + 1]);
            continue;
        }
        size_t end = count - STRETCH_END;
        add_row(tracer, places[i], places[i].need->step->label.span, TEXT("... %zu more steps", end - i),
                NULL, term_sub(needed_at(tracer, places[i]), needed_at(tracer, places[end])));
        i = end - 1;
    }
}

static void trace_from(Tracer *tracer, TracePoint place, Span span);

/* Returns the outcome's part of the need. */
static Term *trace_outcome(Tracer *tracer, TracePoint place, OutcomePath *view, Term *chance)
{
    Step *step = place.need->step;
    TracePoint inside = {place.need->next, view, term_mul(place.probability, chance), place.indent + 1,
                         place.choices + 1};
    if (is_zero(chance))
        return chance;
    NamedTerm *result = step->label.values;
    const char *value = is_worth_showing(result->type, result->value->sort)
                            ? show_typed(tracer->model, value_at(tracer, view, result->value), result->type)
                            : "one of its items";
    TracePoint row = place;
    row.probability = inside.probability;
    add_row(tracer, row, step->label.span, TEXT("%s is %s", excerpt(step->label.span), value), chance, NULL);
    trace_from(tracer, inside, step->label.span);
    return term_mul(chance, needed_at(tracer, inside));
}

static Term *trace_outcome_number(Tracer *tracer, TracePoint place, size_t number)
{
    Need *need = place.need;
    const Choice *choice = need->step->choice;
    if (need->listed)
        return trace_outcome(tracer, place, view_through(place.view, need->outcomes[number]),
                             value_at(tracer, place.view, need->listed[number].chance));
    Term *index = term_add(choice->from, term_int((long)number));
    OutcomePath *view =
        view_through(view_through(place.view, renaming_of(choice->variable, index, 0)), need->renaming);
    Term *weight = choice->weight ? choice->weight : term_int(1);
    return trace_outcome(tracer, place, view, value_at(tracer, view, term_divide(weight, choice->total)));
}

static void trace_choice(Tracer *tracer, TracePoint place)
{
    Need *need = place.need;
    const Choice *choice = need->step->choice;
    Term *count = need->listed ? term_int((long)need->outcome_count)
                               : value_at(tracer, place.view, term_sub(choice->to, choice->from));
    Term *rest = needed_at(tracer, place);
    size_t shown = 0;
    while (shown < MOST_OUTCOMES && (shown == 0 || tracer->rows->len < MOST_ROWS) &&
           is_true(term_less(term_int((long)shown), count)))
        rest = term_sub(rest, trace_outcome_number(tracer, place, shown++));
    Term *others = term_sub(count, term_int((long)shown));
    if (!is_zero(others) || !is_zero(rest))
        add_row(tracer, place, need->step->label.span,
                TEXT("... %s more outcome%s of %s", show_value(tracer->model, others),
                     others == term_int(1) ? "" : "s", excerpt(need->step->label.span)),
                NULL, rest);
}

static void trace_split(Tracer *tracer, TracePoint place)
{
    Need *need = place.need;
    Span span = need->step->label.span;
    if (tracer->rows->len >= MOST_ROWS || place.choices >= MOST_NESTED_CHOICES) {
        add_row(tracer, place, span, TEXT("... %s and all that follows", excerpt(span)), NULL,
                needed_at(tracer, place));
    } else if (need->step->kind == STEP_CHOICE) {
        trace_choice(tracer, place);
    } else {
        add_row(tracer, place, span, "Fork, and in the new thread:", NULL, NULL);
        trace_from(
            tracer,
            (TracePoint){need->otherwise, place.view, place.probability, place.indent + 1, place.choices},
            span);
        place.need = need->next;
        trace_from(tracer, place, span);
    }
}

static void trace_from(Tracer *tracer, TracePoint place, Span span)
{
    GArray *stops = array_new(sizeof(TracePoint));
    TracePoint start = place;
    for (; place.need && !splits_trace(place.need); place = place_after(tracer, place))
        if (has_row(place.need))
            g_array_append_val(stops, place);
    g_array_append_val(stops, place);
    Term *unexplained =
        term_sub(needed_at(tracer, start), needed_at(tracer, g_array_index(stops, TracePoint, 0)));
    if (!is_zero(unexplained))
        add_row(tracer, start, span, "steps that the proof leaves open", NULL, unexplained);
    add_stretch(tracer, stops);
    if (place.need)
        trace_split(tracer, place);
}

GArray *trace_of(const Prover *prover, Model *model, Need *need, Span claim_span)
{
    Tracer tracer = {prover, model, array_new(sizeof(TraceRow))};
    TracePoint start = {need, .probability = term_int(1)};
    trace_from(&tracer, start, claim_span);
    if (tracer.rows->len == 0)
        add_row(&tracer, start, claim_span, "all steps", NULL, needed_at(&tracer, start));
    return tracer.rows;
}
