#include "infer/shapes/suggest.h"
#include "infer/sketch/terms.h"

enum { MOST_CASES = 48 };

static bool is_later(const Supply *supply, Term *symbol)
{
    return symbol->age > supply->use->application->age &&
           (!supply->arrival || symbol->age >= supply->arrival->end_age);
}

static void add_outcomes(GPtrArray *cases, Term *term, const Choice *choice)
{
    for (size_t i = 0; i < choice->count; i++)
        add_new(cases, replaced(term, choice->variable, choice->outcomes[i].value));
    if (choice->count == 0) {
        add_new(cases, replaced(term, choice->variable, choice->from));
        add_new(cases, replaced(term, choice->variable, term_plus(choice->to, -1)));
    }
}

/* The index of an item stays, so that the item is still seen to be one of its list. */
static bool is_index_in(Term *term, Term *symbol)
{
    const GPtrArray *items = subterms_of(term, TERM_ITEM);
    for (guint i = 0; i < items->len; i++)
        if (term_in(items, i)->operands[1] == symbol)
            return true;
    return false;
}

/* Takes one step, and says whether there was one to take. */
static bool split(const Supply *supply, Term *term, bool splits_branches, GPtrArray *cases)
{
    const GPtrArray *symbols = symbols_of(term);
    for (guint i = 0; i < symbols->len; i++) {
        Term *symbol = term_in(symbols, i);
        Term *origin = g_hash_table_lookup(supply->sketch->origins, symbol);
        const Choice *choice = g_hash_table_lookup(supply->sketch->choices, symbol);
        if (!is_later(supply, symbol) || !(origin || (choice && !is_index_in(term, symbol))))
            continue;
        if (origin)
            add_new(cases, replaced(term, symbol, origin));
        else
            add_outcomes(cases, term, choice);
        return true;
    }
    const GPtrArray *branches = subterms_of(term, TERM_ITE);
    for (size_t arm = 0; splits_branches && branches->len > 0 && arm < 2; arm++) {
        Term *branch = term_in(branches, 0);
        add_new(cases, replaced(term, branch->operands[0], term_bool(arm == 0)));
    }
    return splits_branches && branches->len > 0;
}

GPtrArray *cases_of(const Supply *supply, Term *term, bool splits_branches)
{
    GPtrArray *finished = pointers_new(), *open = pointers_new();
    g_ptr_array_add(open, (void *)term);
    for (size_t steps = 0; open->len > 0 && steps < 4 * (size_t)MOST_CASES; steps++) {
        GPtrArray *next = pointers_new();
        for (guint i = 0; i < open->len; i++)
            if (!split(supply, term_in(open, i), splits_branches, next) && finished->len < MOST_CASES)
                add_new(finished, open->pdata[i]);
        /* The extreme cases tend to stand at the two ends. */
        if (next->len > MOST_CASES)
            g_ptr_array_remove_range(next, MOST_CASES / 2, next->len - MOST_CASES);
        open = next;
    }
    return finished;
}
