#include "vcgen/need/strengthen.h"

#include "infer/state_graph.h"
#include "infer/template.h"
#include "smt/traverse.h"
#include "vcgen/need/ask.h"

enum { FIRST_STATES = 64, LAST_GRAPH_LEVEL = 6 };

typedef struct {
    const BoundClaim *round;
    const Symbol *stand_in, *next;
    bool has_unknowns;
} Reading;

static bool is_state(const BoundClaim *round, Term *term)
{
    for (size_t i = 0; i < round->state_size; i++)
        if (round->state[i] == term)
            return true;
    return false;
}

static Term *read_application(TermMap *map, Term *term, Term *rebuilt)
{
    Reading *reading = map->data;
    if (term->kind != TERM_APPLY)
        return rebuilt;
    if (term->symbol == reading->stand_in)
        return term_apply(reading->next, rebuilt->operands);
    reading->has_unknowns |= term->symbol->age >= reading->round->first_age && !term->symbol->is_index &&
                             !is_state(reading->round, term);
    return rebuilt;
}

/* The need is built with a rigid stand-in for `next`, since each outcome of a choice copies fresh symbols.
 * The claims inside the round are those of plain induction: they pay for more than a smaller invariant needs.
 */
const Recurrence *recurrence_of(const Pass *pass)
{
    const BoundClaim *round = pass->round;
    if (round->unnamed_state || pass->prover->adjustment)
        return NULL;
    const Sort **sorts = NEW_ARRAY(const Sort *, round->state_size);
    for (size_t i = 0; i < round->state_size; i++)
        sorts[i] = round->state[i]->sort;
    Pass open = *pass;
    open.inner_claims = array_new(sizeof(InnerClaim));
    open.next_round = symbol_rigid("next", sort_real(), round->state_size, sorts);
    Term *need = need_of(&open, round->steps, need_nothing())->amount;

    Reading reading = {round, open.next_round, symbol_fresh("next", sort_real(), round->state_size, sorts),
                       false};
    TermMap map = {.after = read_application, .data = &reading};
    Recurrence recurrence = {
        round->facts,         round->state_size, round->state,          term_map(&map, round->provided),
        term_map(&map, need), reading.next,      pass->prover->infinity};
    term_map_clear(&map);
    return reading.has_unknowns || open.is_exhausted ? NULL : KEEP(recurrence);
}

static bool is_proved(const Pass *pass, Term *goal)
{
    const BoundClaim *round = pass->round;
    return goal && ask(pass->prover, (Question){CODE_BOUND, round->span, round->facts, goal, NULL}).kind ==
                       ANSWER_PROVED;
}

Strengthening strengthen(const Pass *pass, const Recurrence *recurrence, unsigned level)
{
    if (level <= PIECES_BY_VALUES && is_proved(pass, fit_template(recurrence, (Pieces)level)))
        return (Strengthening){.is_proved = true};
    if (level > LAST_GRAPH_LEVEL)
        return (Strengthening){0};
    const size_t states = (size_t)FIRST_STATES << level;
    GraphResult graphs = solve_state_graphs(recurrence, START_SYMBOLIC, states);
    if (!graphs.goal && !graphs.too_low && level > 0)
        graphs = solve_state_graphs(recurrence, START_CONCRETE, 2 * states);
    return (Strengthening){is_proved(pass, graphs.goal), graphs.too_low};
}
