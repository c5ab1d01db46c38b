#include "vcgen/state/step.h"

Moment moment_now(const Path *path)
{
    return (Moment){path->facts, symbols_next_age(), path->heap, path->knowledge};
}

void step_add(Path *path, struct Step step)
{
    step.depth = path->depth;
    step.earlier = path->steps;
    path->steps = KEEP(step);
}

void step_pay(Path *path, Term *amount, Label label)
{
    step_add(path, (struct Step){.kind = STEP_PAY, .label = label, .amount = amount});
}

bool has_price(const Path *path, Event event)
{
    return path_runs_program(path) && mpq_sgn(path->prover->program->prices.of[event]) > 0;
}

void step_charge(Path *path, Event event, Term *count, Span span)
{
    if (!has_price(path, event))
        return;
    path->prover->charges++;
    Term *amount = term_mul(term_number(path->prover->program->prices.of[event]), count);
    step_pay(path, amount, (Label){.span = span, .text = TEXT("the %s", event_name(event)), .verb = "costs"});
}

static struct Step receipt(Path *path, Moment since, Term *amount, bool is_certain, Label label)
{
    Term *returns = NULL;
    if (!is_certain && (path->heap != since.heap || path->knowledge != since.knowledge)) {
        returns = term_fresh("returns", sort_bool());
        path_assume(path, returns);
    }
    return (struct Step){
        .kind = STEP_RECEIVE,
        .label = label,
        .amount = amount,
        .fact = facts_since(path->facts, since.facts),
        .facts_before = since.facts,
        .first_age = since.age,
        .end_age = symbols_next_age(),
        .is_certain = is_certain,
        .returns = returns,
        .follows_choice = path->choices > 0,
        .follows_range_choice = path->follows_range_choice,
    };
}

void step_receive(Path *path, Moment since, Term *amount, bool is_certain, Label label)
{
    struct Step step = receipt(path, since, amount, is_certain, label);
    if (is_zero(amount) && is_true(step.fact) && !label.values)
        return;
    if (is_certain && is_zero(amount) && !term_mentions(step.fact, step.first_age, step.end_age))
        step = (struct Step){.kind = STEP_KNOW, .fact = step.fact};
    step_add(path, step);
}

void step_pick(Path *path, Moment since, Term *pick, Term *item_count, Label label)
{
    path_assume(path, term_in_range(pick, term_int(0), item_count));
    struct Step step = receipt(path, since, term_int(0), true, label);
    step.pick = pick;
    step.item_count = item_count;
    step_add(path, step);
}

void step_know(Path *path, Term *fact, bool is_minor)
{
    if (is_true(fact))
        return;
    path_assume(path, fact);
    step_add(path, (struct Step){.kind = STEP_KNOW, .fact = fact, .is_minor = is_minor});
}

void step_branch(Path *path, Term *condition, Step *then, Step *otherwise, bool has_choice,
                 const Label *label)
{
    if (!then && !otherwise)
        return;
    step_add(path, (struct Step){
                       .kind = STEP_BRANCH,
                       .label = label ? *label : (Label){.text = NULL},
                       .fact = condition,
                       .then = then,
                       .otherwise = otherwise,
                       .has_choice = has_choice,
                       .is_last = path->has_ended,
                   });
}

void step_end(Path *path, StepKind kind, Term *amount, Term *const *state, Label label)
{
    step_add(path, (struct Step){.kind = kind, .label = label, .amount = amount, .state = state});
    path->has_ended = true;
}

NamedTerm *label_value(NamedTerm *earlier, const char *text, Term *value, const Type *type)
{
    NamedTerm name = {.text = text, .value = value, .type = type, .earlier = earlier};
    return KEEP(name);
}
