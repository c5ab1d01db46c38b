#include "smt/solver/shallow.h"

#include "smt/solver/effort.h"

static unsigned height_of(Term *term)
{
    static GHashTable *heights;
    void *known = NULL;
    if (g_hash_table_lookup_extended(lasting_table(&heights), term, NULL, &known))
        return GPOINTER_TO_UINT(known);
    unsigned height = 0;
    for (size_t i = 0; i < free_operand_count(term); i++) {
        unsigned below = height_of(term->operands[i]);
        height = MAX(height, below);
    }
    height += term->kind == TERM_ITE;
    table_put(heights, term, GUINT_TO_POINTER(height));
    return height;
}

static Term *name_of(Term *term)
{
    static GHashTable *names;
    if (!g_hash_table_contains(lasting_table(&names), term))
        table_put(names, term, term_apply(symbol_rigid("part", term->sort, 0, NULL), NULL));
    return g_hash_table_lookup(names, term);
}

/* A binder is kept whole: a part of its body may depend on the index, and is then no constant. */
static Term *cut_off(TermMap *map, Term *term)
{
    const unsigned *top = map->data;
    unsigned height = height_of(term);
    if (height <= KEPT_HEIGHT || term_is_binder(term))
        return term;
    return term->kind == TERM_ITE && height + KEPT_HEIGHT <= *top ? name_of(term) : NULL;
}

void make_shallow(Terms *formulas)
{
    unsigned top = height_of(term_all(formulas->len, terms_items(formulas)));
    TermMap map = {.before = cut_off, .data = &top};
    for (size_t i = 0; i < formulas->len && top > 2 * KEPT_HEIGHT; i++)
        formulas->pdata[i] = (void *)term_map(&map, terms_at(formulas, i));
    term_map_clear(&map);
}
