#include "vcgen/need/recurrence.h"

#include "smt/traverse.h"
#include "vcgen/need/need.h"

typedef struct {
    const BoundClaim *round;
    const Symbol *stand_in, *next;
    bool has_unknowns;
} RoundReading;

static bool is_in_state(const BoundClaim *round, Term *term)
{
    for (size_t i = 0; i < round->state_size; i++)
        if (round->state[i] == term)
            return true;
    return false;
}

static Term *read_application(TermMap *map, Term *term, Term *rebuilt)
{
    RoundReading *reading = map->data;
    if (term->kind != TERM_APPLY)
        return rebuilt;
    if (term->symbol == reading->stand_in)
        return term_apply(reading->next, rebuilt->operands);
    reading->has_unknowns |= term->symbol->age >= reading->round->first_age && !term->symbol->is_index &&
                             !is_in_state(reading->round, term);
    return rebuilt;
}

/* The need is built with a rigid stand-in for `next`, since each outcome of a choice copies fresh symbols.
 * The claims inside the round are dropped. Those of plain induction stay, and since X <= provided, they imply
 * the ones for X. */
const Recurrence *recurrence_of(const struct Pass *pass)
{
    const BoundClaim *round = pass->round;
    if (round->unnamed_state)
        return NULL;
    const Sort **sorts = NEW_ARRAY(const Sort *, round->state_size);
    for (size_t i = 0; i < round->state_size; i++)
        sorts[i] = round->state[i]->sort;
    Pass open = *pass;
    open.inner_claims = array_new(sizeof(InnerClaim));
    open.next_round = symbol_rigid("next", sort_real(), round->state_size, sorts);
    Term *need = need_of(&open, round->steps, need_nothing())->amount;

    RoundReading reading = {round, open.next_round,
                            symbol_fresh("next", sort_real(), round->state_size, sorts), false};
    TermMap map = {.after = read_application, .data = &reading};
    Recurrence recurrence = {
        round->facts,         round->state_size, round->state,           term_map(&map, round->provided),
        term_map(&map, need), reading.next,      pass->prover->infinity, round->steps};
    term_map_clear(&map);
    return reading.has_unknowns || open.is_exhausted ? NULL : KEEP(recurrence);
}

typedef struct {
    const Recurrence *recurrence;
    Term *function;
} NextReplacement;

Term *recurrence_at(const Recurrence *recurrence, Term *function, Term *const *values)
{
    return term_substitute(function, recurrence->size, recurrence->state, values);
}

static Term *continue_with(const Symbol *symbol, Term *const *arguments, void *data)
{
    const NextReplacement *replacement = data;
    const Recurrence *recurrence = replacement->recurrence;
    return symbol == recurrence->next ? recurrence_at(recurrence, replacement->function, arguments) : NULL;
}

Term *recurrence_step(const Recurrence *recurrence, Term *function)
{
    return term_rewrite(recurrence->need, recurrence->next->age, continue_with,
                        &(NextReplacement){recurrence, function});
}

static Term *with_infinity_at(const Recurrence *recurrence, Term *amount, long value)
{
    return term_substitute(amount, 1, &recurrence->infinity, (Term *[]){term_int(value)});
}

Term *recurrence_finite_part(const Recurrence *recurrence, Term *amount)
{
    return with_infinity_at(recurrence, amount, 0);
}

Term *recurrence_is_infinite(const Recurrence *recurrence, Term *amount)
{
    return term_less(with_infinity_at(recurrence, amount, 0), with_infinity_at(recurrence, amount, 1));
}

Term *recurrence_is_potential(const Recurrence *recurrence, Term *amount)
{
    Term *finite_part = recurrence_finite_part(recurrence, amount);
    return term_and(term_at_most(term_int(0), finite_part),
                    term_at_most(finite_part, with_infinity_at(recurrence, amount, 1)));
}

Term *recurrence_covers(const Recurrence *recurrence, Term *provided, Term *need)
{
    Term *is_enough =
        term_at_most(recurrence_finite_part(recurrence, need), recurrence_finite_part(recurrence, provided));
    Term *is_finite = term_not(recurrence_is_infinite(recurrence, need));
    return term_or(recurrence_is_infinite(recurrence, provided), term_and(is_finite, is_enough));
}
