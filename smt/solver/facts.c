#include "smt/solver.h"

Facts *facts_add(Facts *facts, Term *fact)
{
    if (fact->kind == TERM_TRUE)
        return facts;
    struct Facts *longer = ARENA_NEW(terms_arena(), struct Facts);
    longer->fact = fact;
    longer->earlier = facts;
    longer->count = facts ? facts->count + 1 : 1;
    longer->is_absurd = fact->kind == TERM_FALSE || (facts && facts->is_absurd);
    return longer;
}

Term *facts_since(Facts *facts, Facts *earlier)
{
    size_t count = (facts ? facts->count : 0) - (earlier ? earlier->count : 0);
    g_autofree Term **conjuncts = g_new(Term *, count);
    for (size_t i = count; i > 0 && facts; i--, facts = facts->earlier)
        conjuncts[i - 1] = facts->fact;
    return term_all(count, conjuncts);
}
