/* `not`, `and` and `or`. */
#include "smt/store.h"

#include <stdlib.h>

/* A longer `and` is not flattened into another, or n nested ones would take quadratic time. */
enum { MOST_FLATTENED = 24 };

Term *term_bool(bool truth)
{
    return store_intern((struct Term){.kind = truth ? TERM_TRUE : TERM_FALSE, .sort = sort_bool()});
}

Term *term_not(Term *a)
{
    INSIST(term_is_truth(a));
    if (a->kind == TERM_TRUE || a->kind == TERM_FALSE)
        return term_bool(a->kind == TERM_FALSE);
    return a->kind == TERM_NOT ? a->operands[0] : store_unary(TERM_NOT, sort_bool(), a);
}

static bool has_opposites(size_t count, Term *const *sorted)
{
    for (size_t i = 0; i < count; i++)
        if (sorted[i]->kind == TERM_NOT &&
            bsearch(sorted[i]->operands, sorted, count, sizeof(Term *), terms_compare))
            return true;
    return false;
}

/* `kind` is TERM_AND or TERM_OR. */
static Term *junction(TermKind kind, size_t count, Term *const *terms)
{
    Term *neutral = term_bool(kind == TERM_AND);
    Term *decisive = term_not(neutral);
    g_autoptr(GPtrArray) parts = g_ptr_array_sized_new(count);
    for (size_t i = 0; i < count; i++) {
        Term *term = terms[i];
        INSIST(term_is_truth(term));
        if (term == decisive)
            return decisive;
        if (term->kind == kind && term->count <= MOST_FLATTENED)
            for (size_t j = 0; j < term->count; j++)
                g_ptr_array_add(parts, (gpointer)term->operands[j]);
        else if (term != neutral)
            g_ptr_array_add(parts, (gpointer)term);
    }
    Term **operands = (Term **)parts->pdata;
    size_t kept = terms_sort_distinct(parts->len, operands);
    if (kept <= 1)
        return kept ? operands[0] : neutral;
    if (has_opposites(kept, operands))
        return decisive;
    return store_intern(
        (struct Term){.kind = kind, .sort = sort_bool(), .count = kept, .operands = operands});
}

Term *term_all(size_t count, Term *const *terms)
{
    return junction(TERM_AND, count, terms);
}

Term *term_any(size_t count, Term *const *terms)
{
    return junction(TERM_OR, count, terms);
}

Term *term_and(Term *a, Term *b)
{
    return term_all(2, (Term *[]){a, b});
}

Term *term_or(Term *a, Term *b)
{
    return term_any(2, (Term *[]){a, b});
}

Term *term_implies(Term *a, Term *b)
{
    INSIST(term_is_truth(a));
    return a == b ? term_bool(true) : term_or(term_not(a), b);
}
