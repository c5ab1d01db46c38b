#include "vcgen/state/renaming.h"

Renaming *renaming_of(Term *from, Term *to, unsigned copies_from)
{
    Term *pair[] = {from, to};
    Term *const *kept = KEEP(pair);
    Renaming renaming = {1, kept, kept + 1, .copies_from = copies_from};
    return KEEP(renaming);
}

static const Symbol *copy_of(Renaming *renaming, const Symbol *symbol)
{
    if (!renaming->copies)
        renaming->copies = pointer_map_new();
    Symbol *copy = g_hash_table_lookup(renaming->copies, symbol);
    if (copy)
        return copy;
    const Sort **parameters = NEW_ARRAY(const Sort *, symbol->arity + 1);
    for (size_t i = 0; i < symbol->arity; i++)
        parameters[i] = symbol->parameters[i];
    parameters[symbol->arity] = sort_int();
    copy = symbol_fresh(symbol->name, symbol->sort, symbol->arity + (renaming->index != NULL), parameters);
    g_hash_table_insert(renaming->copies, (void *)symbol, copy);
    return copy;
}

static Term *rename_one(const Symbol *symbol, Term *const *arguments, void *data)
{
    Renaming *renaming = data;
    for (size_t i = 0; i < renaming->count; i++)
        if (renaming->from[i]->symbol == symbol)
            return renaming->to[i];
    if (renaming->copies_from == 0 || symbol->age < renaming->copies_from)
        return NULL;
    g_autofree Term **extended = g_new(Term *, symbol->arity + 1);
    for (size_t i = 0; i < symbol->arity; i++)
        extended[i] = arguments[i];
    extended[symbol->arity] = renaming->index;
    return term_apply(copy_of(renaming, symbol), extended);
}

Term *renamed(Renaming *renaming, Term *term)
{
    unsigned oldest = renaming->copies_from ? renaming->copies_from : G_MAXUINT;
    for (size_t i = 0; i < renaming->count; i++)
        oldest = MIN(oldest, renaming->from[i]->age);
    return term->age < oldest ? term : term_rewrite(term, oldest, rename_one, renaming);
}
