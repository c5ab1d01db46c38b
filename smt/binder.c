/* Opening and closing binders. */
#include "smt/binder.h"

Term *binder_new_index(void)
{
    Symbol *symbol = symbol_fresh("k", sort_int(), 0, NULL);
    symbol->is_index = true;
    return term_apply(symbol, NULL);
}

bool term_is_binder(Term *term)
{
    return term->kind == TERM_FORALL || term->kind == TERM_SUM || term->kind == TERM_TABULATE;
}

bool term_depends_on(Term *term, Term *index)
{
    if (term->age <= index->age)
        return term->age == index->age;
    if (!(node_of(term)->symbols & node_of(index)->symbols))
        return false;
    Term *known = store_recall(MEMO_DEPENDS, term, index);
    if (known)
        return known->kind == TERM_TRUE;
    bool depends = false;
    for (size_t i = 0; !depends && i < term->count; i++)
        depends = term_depends_on(term->operands[i], index);
    store_remember(MEMO_DEPENDS, term, index, term_bool(depends));
    return depends;
}

typedef struct {
    Term *from, *to; /* an index and a TERM_BOUND, in either order */
    GHashTable *results;
} BoundRenaming;

/* Only the forms that depend on the order of ids are made anew. Their constructors look into no binder,
 * so a TERM_BOUND is to them a variable like any other. */
static Term *reorder(Term *term, Term *const *operands)
{
    TermKind kind = term->kind;
    if (kind == TERM_EQUAL)
        return term_equal_atom(operands[0], operands[1]);
    if (kind == TERM_NOT || kind == TERM_AND || kind == TERM_OR || kind == TERM_AT_MOST_ZERO ||
        kind == TERM_IS_ZERO || kind == TERM_ITE || kind == TERM_POLYNOMIAL || kind == TERM_PRODUCT ||
        kind == TERM_INVERSE)
        return term_rebuild(term, operands);
    struct Term shape = *term;
    shape.operands = operands;
    return store_intern(shape);
}

static Term *rename_in(BoundRenaming *renaming, Term *term)
{
    Term *from = renaming->from;
    if (term == from)
        return renaming->to;
    if (from->kind == TERM_BOUND ? node_of(term)->loose < from->tag : !term_depends_on(term, from))
        return term;
    Term *result = g_hash_table_lookup(renaming->results, term);
    if (result)
        return result;
    g_autofree Term **operands = terms_new_array(term->count);
    for (size_t i = 0; i < term->count; i++)
        operands[i] = rename_in(renaming, term->operands[i]);
    result = reorder(term, operands);
    g_hash_table_insert(renaming->results, (gpointer)term, (gpointer)result);
    return result;
}

static Term *renamed(Term *term, Term *from, Term *to)
{
    g_autoptr(GHashTable) results = g_hash_table_new(NULL, NULL);
    return rename_in(&(BoundRenaming){from, to, results}, term);
}

static Term *variable(unsigned tag)
{
    return store_intern((struct Term){.kind = TERM_BOUND, .sort = sort_int(), .tag = tag});
}

Term *binder_variable(Term *binder)
{
    return variable(binder->tag);
}

Term *binder_with_body(Term *binder, Term *body)
{
    struct Term shape = *binder;
    shape.operands = (Term *[]){binder->operands[0], binder->operands[1], body};
    if (binder->kind == TERM_SUM)
        shape.sort = body->sort;
    return store_intern(shape);
}

Term *binder_open(Term *binder, Term *index)
{
    return renamed(binder->operands[2], variable(binder->tag), index);
}

typedef struct {
    Term *index;
    unsigned tag;
} TagSearch;

static bool outrank_binders(Term *term, void *data)
{
    TagSearch *search = data;
    if (!term_depends_on(term, search->index))
        return false;
    if (term_is_binder(term))
        search->tag = MAX(search->tag, term->tag + 1);
    return true;
}

Term *binder_close(TermKind kind, const Sort *sort, IndexRange range, Term *body)
{
    TagSearch search = {range.index, 1};
    term_visit(body, outrank_binders, &search);
    Term *operands[] = {range.from, range.to, renamed(body, range.index, variable(search.tag))};
    return store_intern(
        (struct Term){.kind = kind, .sort = sort, .tag = search.tag, .count = 3, .operands = operands});
}

Term *term_at(Term *body, Term *index, Term *value)
{
    return term_substitute(body, 1, &index, &value);
}

static Term *put_value(TermMap *map, Term *term)
{
    Term *const *binding = map->data;
    if (!node_of(term)->loose)
        return term;
    if (term == binding[0])
        return binding[1];
    if (!term_is_binder(term))
        return NULL;
    Term *index = binder_new_index();
    return term_at(renamed(term, binding[0], index), index, binding[1]);
}

Term *term_instantiate(Term *binder, Term *value)
{
    INSIST(term_is_binder(binder));
    Term *binding[] = {binder_variable(binder), term_floor(value)};
    TermMap map = {.before = put_value, .data = (void *)binding};
    Term *body = term_map(&map, binder->operands[2]);
    term_map_clear(&map);
    return body;
}
