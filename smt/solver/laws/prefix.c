#include "smt/solver/laws/prefix.h"

#include "smt/solver/parts.h"

/* A body in which the index and the parts without it have become standard constants, the holes. */
typedef struct {
    Term *body;
    Terms *holes; /* the index is the last */
} Shape;

typedef struct {
    const Symbol *symbol;
    Terms *parts; /* what fills the holes, and room for the index */
} Prefix;

typedef struct {
    Term *index;
    Terms *holes, *parts;
    GHashTable *images;
} Abstraction;

static Term *standard_hole(const Sort *sort, size_t number)
{
    static GHashTable *holes_by_sort;
    Terms *holes = table_row(terms_arena(), lasting_table(&holes_by_sort), sort);
    while (holes->len <= number)
        terms_add(holes, term_fresh("hole", sort));
    return terms_at(holes, number);
}

static Term *standard_index(void)
{
    return standard_hole(sort_int(), 0);
}

static Term *hole_for(Abstraction *abstraction, Term *part)
{
    Term *hole = standard_hole(part->sort, abstraction->holes->len + 1);
    terms_add(abstraction->holes, hole);
    terms_add(abstraction->parts, part);
    return hole;
}

static bool varies(const Abstraction *abstraction, Term *term)
{
    return term->age >= abstraction->index->age;
}

static Term *abstracted(Term *term, void *data);

/* All that does not vary goes in one hole, even if it is 0, so that `vs[i] <= x` has one shape for any x. */
static Term *abstracted_number(Abstraction *abstraction, Term *number)
{
    g_autoptr(GPtrArray) fixed = g_ptr_array_new();
    g_autoptr(GPtrArray) varying = g_ptr_array_new();
    terms_add(fixed, constant_part(number));
    for (size_t i = 0; i < monomial_count(number); i++) {
        Term *monomial = monomial_at(number, i);
        if (varies(abstraction, monomial))
            terms_add(varying, term_mul(coefficient_at(number, i), abstracted(monomial, abstraction)));
        else
            terms_add(fixed, summand_at(number, i));
    }
    terms_add(varying, hole_for(abstraction, term_add_all(fixed->len, terms_items(fixed))));
    return term_add_all(varying->len, terms_items(varying));
}

static Term *abstracted(Term *term, void *data)
{
    Abstraction *abstraction = data;
    if (!varies(abstraction, term))
        return hole_for(abstraction, term);
    Term *image = g_hash_table_lookup(abstraction->images, term);
    if (image)
        return image;
    if (term->kind == TERM_AT_MOST_ZERO || term->kind == TERM_IS_ZERO)
        image = term_rebuild(term, (Term *[]){abstracted_number(abstraction, term->operands[0])});
    else if (term->kind == TERM_POLYNOMIAL)
        image = abstracted_number(abstraction, term);
    else
        image = map_operands(term, abstracted, abstraction);
    table_put(abstraction->images, term, image);
    return image;
}

static Term *define_prefix(Term *application)
{
    const Shape *shape = application->symbol->owner;
    size_t last = application->count - 1;
    Term *point = application->operands[last];
    Term *index = term_fresh("i", sort_int());
    g_autofree Term **parts = g_memdup2(application->operands, application->count * sizeof(Term *));
    parts[last] = index;
    Term *body = term_substitute(shape->body, application->count, terms_items(shape->holes), parts);
    return term_sub(term_sum(index, term_int(0), point, body), term_sum(index, point, term_int(0), body));
}

bool is_prefix(const Symbol *symbol)
{
    return symbol->define == define_prefix;
}

/* Holes may cancel out of a body, so the same body can come with different holes. */
static const Symbol *symbol_for(Shape shape)
{
    static GHashTable *symbols_by_body;
    GPtrArray *symbols = table_row(terms_arena(), lasting_table(&symbols_by_body), shape.body);
    size_t arity = shape.holes->len;
    for (size_t i = 0; i < symbols->len; i++) {
        const Symbol *symbol = symbols->pdata[i];
        const Shape *known = symbol->owner;
        if (symbol->arity == arity &&
            memcmp(known->holes->pdata, shape.holes->pdata, arity * sizeof(Term *)) == 0)
            return symbol;
    }
    const Sort **parameters = ARENA_ARRAY(terms_arena(), const Sort *, arity);
    for (size_t i = 0; i < arity; i++)
        parameters[i] = terms_at(shape.holes, i)->sort;
    Symbol *symbol = symbol_rigid("prefix_sum", shape.body->sort, arity, parameters);
    symbol->define = define_prefix;
    symbol->owner = arena_copy(terms_arena(), &shape, sizeof shape);
    g_ptr_array_add(symbols, symbol);
    return symbol;
}

static const Prefix *prefix_of(Term *sum)
{
    static GHashTable *prefixes;
    Prefix *prefix = g_hash_table_lookup(lasting_table(&prefixes), sum);
    if (prefix)
        return prefix;
    Opened opened = open_binder(sum);
    g_autoptr(GHashTable) images = table_new();
    Abstraction abstraction = {opened.index, array_in(terms_arena()), array_in(terms_arena()), images};
    table_put(images, opened.index, standard_index());
    Term *body = abstracted(opened.body, &abstraction);
    terms_add(abstraction.holes, standard_index());
    terms_add(abstraction.parts, NULL);
    prefix = ARENA_NEW(terms_arena(), Prefix);
    *prefix = (Prefix){symbol_for((Shape){body, abstraction.holes}), abstraction.parts};
    table_put(prefixes, sum, prefix);
    return prefix;
}

Term *prefix_at(Term *sum, Term *point)
{
    const Prefix *prefix = prefix_of(sum);
    prefix->parts->pdata[prefix->parts->len - 1] = (void *)point;
    return term_apply(prefix->symbol, terms_items(prefix->parts));
}

Term *sum_by_prefixes(Term *sum)
{
    Term *from = sum->operands[0];
    Term *to = sum->operands[1];
    return term_ite(term_at_most(from, to), term_sub(prefix_at(sum, to), prefix_at(sum, from)), term_int(0));
}
