#include "vcgen/need/recurrence.h"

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

Term *recurrence_covers(const Recurrence *recurrence, Term *provided, Term *need)
{
    Term *is_enough =
        term_at_most(recurrence_finite_part(recurrence, need), recurrence_finite_part(recurrence, provided));
    Term *is_finite = term_not(recurrence_is_infinite(recurrence, need));
    return term_or(recurrence_is_infinite(recurrence, provided), term_and(is_finite, is_enough));
}

Answer recurrence_decide(const Recurrence *recurrence, Term *goal)
{
    return solver_decide(&(Query){.facts = recurrence->facts, .goal = goal, .effort = EFFORT_BRIEF});
}
