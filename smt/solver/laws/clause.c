#include "smt/solver/laws/clause.h"

struct Law {
    Term *condition, *conclusion;
    Term *formula; /* made on demand, since many instances are only looked at */
    Law *rest;
};

Law *implication(Term *condition, Term *conclusion)
{
    return arena_copy(terms_arena(), &(Law){.condition = condition, .conclusion = conclusion}, sizeof(Law));
}

Law *always(Term *conclusion)
{
    Law *law = implication(term_bool(true), conclusion);
    law->formula = conclusion;
    return law;
}

Law *equivalence(Term *a, Term *b)
{
    Law *law = implication(a, b);
    law->rest = implication(b, a);
    return law;
}

void add_clause(Law **law, Term *condition, Term *conclusion)
{
    while (*law)
        law = &(*law)->rest;
    *law = implication(condition, conclusion);
    law_formula(*law);
}

Term *law_formula(Law *law)
{
    if (!law->formula)
        law->formula = term_implies(law->condition, law->conclusion);
    return law->formula;
}

Term *law_condition(const Law *law)
{
    return law->condition;
}

Term *law_conclusion(const Law *law)
{
    return law->conclusion;
}

Law *law_rest(const Law *law)
{
    return law->rest;
}

Term *operand_of(Term *term, TermKind kind, size_t i)
{
    INSIST(term->kind == kind && term_is_closed(term));
    return term->operands[i];
}

Term *checked_int(Term *term)
{
    INSIST(term->sort->kind == SORT_INT && term_is_closed(term));
    return term;
}
