#include "infer/sketch/terms.h"

bool add_new(GPtrArray *list, const void *item)
{
    if (g_ptr_array_find(list, item, NULL))
        return false;
    g_ptr_array_add(list, (void *)item);
    return true;
}

void add_all_new(GPtrArray *list, const GPtrArray *items)
{
    for (guint i = 0; i < items->len; i++)
        add_new(list, items->pdata[i]);
}

bool is_symbol(Term *term)
{
    return term->kind == TERM_APPLY && term->count == 0 && term->age > 0;
}

bool mentions_symbol(Term *term, Term *symbol)
{
    return term_mentions(term, symbol->age, symbol->age + 1);
}

static bool collect_symbol(Term *term, void *symbols)
{
    if (is_symbol(term))
        g_ptr_array_add(symbols, (void *)term);
    return term->age > 0;
}

GPtrArray *symbols_of(Term *term)
{
    GPtrArray *symbols = pointers_new();
    if (term)
        term_visit(term, collect_symbol, symbols);
    return symbols;
}

typedef struct {
    TermKind kind;
    GPtrArray *found;
} KindSearch;

static bool collect_of_kind(Term *term, void *data)
{
    KindSearch *search = data;
    if (term->kind == search->kind)
        g_ptr_array_add(search->found, (void *)term);
    return !term_is_binder(term);
}

GPtrArray *subterms_of(Term *term, TermKind kind)
{
    KindSearch search = {kind, pointers_new()};
    term_visit(term, collect_of_kind, &search);
    return search.found;
}

static void add_conjuncts(GPtrArray *conjuncts, Term *formula)
{
    for (size_t i = 0; formula->kind == TERM_AND && i < formula->count; i++)
        add_conjuncts(conjuncts, formula->operands[i]);
    if (formula->kind != TERM_AND && !is_true(formula))
        g_ptr_array_add(conjuncts, (void *)formula);
}

GPtrArray *conjuncts_of(Term *formula)
{
    GPtrArray *conjuncts = pointers_new();
    add_conjuncts(conjuncts, formula);
    return conjuncts;
}

GPtrArray *conjuncts_of_facts(Facts *facts)
{
    GPtrArray *conjuncts = pointers_new();
    for (; facts; facts = facts->earlier)
        add_conjuncts(conjuncts, facts->fact);
    return conjuncts;
}

static Term *replace_part(TermMap *map, Term *term)
{
    Term *const *pair = map->data;
    return term == pair[0] ? pair[1] : NULL;
}

Term *replaced(Term *term, Term *part, Term *replacement)
{
    TermMap map = {.before = replace_part, .data = (Term *[]){part, replacement}, .least_age = part->age};
    Term *result = term_map(&map, term);
    term_map_clear(&map);
    return result;
}

Term *varying_part(Term *number)
{
    return term_sub(number, term_rational(linear_of(number).constant));
}

Term *positive_part_of(Term *number)
{
    return term_max(term_int(0), number);
}
