#include "smt/solver/laws/prefix.h"

#include "smt/bounds.h"
#include "smt/halt.h"

/* A body in which the index and the parts without it have become standard constants, the holes. */
typedef struct {
    Term *body;
    Terms *holes; /* the index is the last */
} BodyShape;

typedef struct {
    const Symbol *symbol;
    Terms *parts; /* what fills the holes, and room for the index */
} PrefixSum;

typedef struct {
    Term *index;
    Terms *holes, *parts;
    GHashTable *images;
} ShapeBuilder;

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

static Term *hole_for(ShapeBuilder *builder, Term *part)
{
    Term *hole = standard_hole(part->sort, builder->holes->len + 1);
    terms_add(builder->holes, hole);
    terms_add(builder->parts, part);
    return hole;
}

static bool varies(const ShapeBuilder *builder, Term *term)
{
    return term->age >= builder->index->age;
}

static Term *abstracted(Term *term, void *data);

/* All that does not vary goes in one hole, even if it is 0, so that `vs[i] <= x` has one shape for any x. */
static Term *abstracted_number(ShapeBuilder *builder, Term *number)
{
    g_autoptr(GPtrArray) fixed = g_ptr_array_new();
    g_autoptr(GPtrArray) varying = g_ptr_array_new();
    terms_add(fixed, constant_part(number));
    for (size_t i = 0; i < monomial_count(number); i++) {
        Term *monomial = monomial_at(number, i);
        if (varies(builder, monomial))
            terms_add(varying, term_mul(coefficient_at(number, i), abstracted(monomial, builder)));
        else
            terms_add(fixed, summand_at(number, i));
    }
    terms_add(varying, hole_for(builder, term_add_all(fixed->len, terms_items(fixed))));
    return term_add_all(varying->len, terms_items(varying));
}

static Term *abstracted(Term *term, void *data)
{
    ShapeBuilder *builder = data;
    if (!varies(builder, term))
        return hole_for(builder, term);
    Term *image = g_hash_table_lookup(builder->images, term);
    if (image)
        return image;
    if (term->kind == TERM_AT_MOST_ZERO || term->kind == TERM_IS_ZERO)
        image = term_rebuild(term, (Term *[]){abstracted_number(builder, term->operands[0])});
    else if (term->kind == TERM_POLYNOMIAL)
        image = abstracted_number(builder, term);
    else
        image = map_operands(term, abstracted, builder);
    table_put(builder->images, term, image);
    return image;
}

static Term *define_prefix(Term *application)
{
    const BodyShape *shape = application->symbol->owner;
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
static const Symbol *symbol_for(BodyShape shape)
{
    static GHashTable *symbols_by_body;
    GPtrArray *symbols = table_row(terms_arena(), lasting_table(&symbols_by_body), shape.body);
    size_t arity = shape.holes->len;
    for (size_t i = 0; i < symbols->len; i++) {
        const Symbol *symbol = symbols->pdata[i];
        const BodyShape *known = symbol->owner;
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

static const PrefixSum *prefix_of(Term *sum)
{
    static GHashTable *prefixes;
    PrefixSum *prefix = g_hash_table_lookup(lasting_table(&prefixes), sum);
    if (prefix)
        return prefix;
    Opened opened = open_binder(sum);
    g_autoptr(GHashTable) images = table_new();
    ShapeBuilder builder = {opened.index, arena_list(terms_arena()), arena_list(terms_arena()), images};
    table_put(images, opened.index, standard_index());
    Term *body = abstracted(opened.body, &builder);
    terms_add(builder.holes, standard_index());
    terms_add(builder.parts, NULL);
    prefix = ARENA_NEW(terms_arena(), PrefixSum);
    *prefix = (PrefixSum){symbol_for((BodyShape){body, builder.holes}), builder.parts};
    table_put(prefixes, sum, prefix);
    return prefix;
}

Term *prefix_at(Term *sum, Term *point)
{
    const PrefixSum *prefix = prefix_of(sum);
    prefix->parts->pdata[prefix->parts->len - 1] = (void *)point;
    return term_apply(prefix->symbol, terms_items(prefix->parts));
}

Term *sum_by_prefixes(Term *sum)
{
    Term *from = sum->operands[0];
    Term *to = sum->operands[1];
    return term_ite(term_at_most(from, to), term_sub(prefix_at(sum, to), prefix_at(sum, from)), term_int(0));
}

NumberBounds range_of_items(Term *sum)
{
    Bounds bounds = bounds_of(open_binder(sum).body);
    return (NumberBounds){bounds.low ? term_number(bounds.low) : NULL,
                          bounds.high ? term_number(bounds.high) : NULL};
}

void add_weighted_sum(WeightedSums *sums, Term *sum, Term *weight, Term *shift)
{
    INSIST(sums->count < MOST_WEIGHTED_SUMS);
    sums->parts[sums->count].sum = sum;
    sums->parts[sums->count].weight = weight;
    sums->parts[sums->count++].shift = shift;
}

WeightedSums single_sum(Term *sum)
{
    WeightedSums sums = {0};
    add_weighted_sum(&sums, sum, term_int(1), term_int(0));
    return sums;
}

static Term *combine(const WeightedSums *sums, Term *k, Term *(*at)(Term *sum, Term *k))
{
    Term *result = term_int(0);
    for (size_t i = 0; i < sums->count; i++) {
        INSIST(sums->parts[i].sum->kind == TERM_SUM && sums->parts[i].shift->sort->kind == SORT_INT);
        Term *value = at(sums->parts[i].sum, term_add(k, sums->parts[i].shift));
        result = term_add(result, term_mul(sums->parts[i].weight, value));
    }
    return result;
}

Term *weighted_item(const WeightedSums *sums, Term *k)
{
    return combine(sums, k, term_instantiate);
}

Term *weighted_prefix(const WeightedSums *sums, Term *k)
{
    return combine(sums, k, prefix_at);
}
