/* Random numbers, lists and trees. */
#include "infer/sample/sampler.h"

#include <math.h>

enum { DEEPEST_SORT = 3, SPELT_OUT_LEVELS = 4 };

/* How the parts of one structure are drawn, so that the extreme ones come up too. */
typedef struct {
    Calculator *calculator;
    int lowest, spread; /* of numbers; with no spread they rise */
    unsigned bias;      /* how many parts in a hundred take `favourite` */
    unsigned favourite;
    unsigned balance; /* 0: at random; 1: even; 2, 3: a chain to one side; 4: to either; 5, 6: lopsided */
    bool abridges;
    unsigned level; /* of the recursive constructor at hand */
} Style;

Approx random_magnitude(Calculator *calculator, double most)
{
    return floor(exp(g_rand_double(calculator->random) * log(most + 2))) - 1;
}

Approx random_fraction(Calculator *calculator)
{
    const Approx small = 1 / (1 + random_magnitude(calculator, 1000));
    const int kind = random_below(calculator, 8);
    return kind == 0 ? small : kind == 1 ? 1 - small : random_below(calculator, 33) / 32.0L;
}

static bool leads_to(const Sort *sort, const Sort *target, unsigned depth);

static bool constructor_leads_to(const SortConstructor *constructor, const Sort *target, unsigned depth)
{
    for (size_t i = 0; i < constructor->field_count; i++)
        if (leads_to(constructor->fields[i], target, depth))
            return true;
    return false;
}

static bool leads_to(const Sort *sort, const Sort *target, unsigned depth)
{
    if (sort == target || depth == 0)
        return sort == target;
    for (size_t i = 0; i < sort->constructor_count; i++)
        if (constructor_leads_to(&sort->constructors[i], target, depth - 1))
            return true;
    return sort->item && leads_to(sort->item, target, depth - 1);
}

static bool is_recursive_at(const Sort *sort, unsigned tag)
{
    return sort->constructor_count > 1 &&
           constructor_leads_to(&sort->constructors[tag], sort, 2 * DEEPEST_SORT);
}

static bool can_grow(const Sort *sort, unsigned depth)
{
    for (unsigned tag = 0; depth > 0 && tag < sort->constructor_count; tag++)
        for (size_t i = 0; i < sort->constructors[tag].field_count; i++)
            if (is_recursive_at(sort, tag) || can_grow(sort->constructors[tag].fields[i], depth - 1))
                return true;
    return sort->kind == SORT_LIST;
}

static bool holds_list(const Sort *sort, unsigned depth)
{
    for (unsigned tag = 0; depth > 0 && tag < sort->constructor_count; tag++)
        for (size_t i = 0; i < sort->constructors[tag].field_count; i++)
            if (holds_list(sort->constructors[tag].fields[i], depth - 1))
                return true;
    return sort->kind == SORT_LIST;
}

bool is_tree(const Sort *sort)
{
    return can_grow(sort, DEEPEST_SORT) && !holds_list(sort, 2 * DEEPEST_SORT);
}

static unsigned pick(Style *style, unsigned count)
{
    return random_chance(style->calculator, style->bias) ? style->favourite % count
                                                         : (unsigned)random_below(style->calculator, count);
}

static unsigned first_share(Style *style, unsigned size)
{
    Calculator *calculator = style->calculator;
    const unsigned few = (unsigned)random_magnitude(calculator, size), half = size / 2;
    const unsigned near_half = half - (unsigned)random_below(calculator, half + 1) * 3 / 4;
    const bool is_left = random_chance(calculator, 50);
    const unsigned shares[] = {
        random_below(calculator, size + 1),    half, 0, size, is_left ? 0 : size, is_left ? few : size - few,
        is_left ? near_half : size - near_half};
    const bool keeps_style = random_chance(calculator, style->abridges ? 40 : 90);
    return shares[keeps_style ? style->balance : (unsigned)random_below(calculator, G_N_ELEMENTS(shares))];
}

static Concrete draw(Style *style, const Sort *sort, unsigned size, unsigned depth);

static Concrete draw_data(Style *style, const Sort *sort, unsigned size, unsigned depth)
{
    const unsigned count = sort->constructor_count;
    unsigned tag = pick(style, count);
    for (unsigned tries = 0; tries < count && is_recursive_at(sort, tag) != (size > 0); tries++)
        tag = (tag + 1) % count;
    const SortConstructor *constructor = &sort->constructors[tag];
    const bool recurses = is_recursive_at(sort, tag);
    size -= size > 0 && recurses;
    const unsigned omitted = recurses && style->abridges && style->level >= SPELT_OUT_LEVELS ? size : 0;
    size -= omitted;
    if (constructor->field_count == 0 || depth > 2000)
        return (Concrete){.tag = tag};
    Concrete *fields = ARENA_ARRAY(style->calculator->values, Concrete, constructor->field_count);
    const bool is_shared = constructor->field_count == 2 && can_grow(constructor->fields[1], DEEPEST_SORT);
    const unsigned first = !is_shared                                       ? size
                           : can_grow(constructor->fields[0], DEEPEST_SORT) ? first_share(style, size)
                                                                            : 0;
    style->level += recurses;
    for (size_t i = 0; i < constructor->field_count; i++)
        fields[i] = draw(style, constructor->fields[i], i == 0 ? first : size - first, depth + 1);
    style->level -= recurses;
    return (Concrete){omitted, tag, constructor->field_count, fields};
}

static Concrete draw(Style *style, const Sort *sort, unsigned size, unsigned depth)
{
    if (sort->kind == SORT_DATA)
        return draw_data(style, sort, size, depth);
    if (sort->kind == SORT_BOOL)
        return concrete_number(pick(style, 2));
    if (sort->kind == SORT_REAL && style->spread != 0 && style->lowest >= 0)
        return concrete_number(random_chance(style->calculator, style->bias)
                                   ? style->favourite % 2
                                   : random_fraction(style->calculator));
    if (sort->kind != SORT_LIST)
        return concrete_number(style->spread ? style->lowest + (int)pick(style, style->spread)
                                             : style->lowest++);
    Concrete *items = size ? ARENA_ARRAY(style->calculator->values, Concrete, size) : NULL;
    for (unsigned i = 0; i < size; i++)
        items[i] =
            draw(style, sort->item,
                 can_grow(sort->item, DEEPEST_SORT) ? random_below(style->calculator, 3) : 0, depth + 1);
    return (Concrete){0, 0, size, items};
}

Concrete random_structure(Calculator *calculator, const Sort *sort, unsigned size)
{
    static const int SPREADS[] = {0, 2, 3, 5, 10, 100}, LOWEST[] = {0, 0, 0, 1, -1, -4};
    static const unsigned BIASES[] = {0, 0, 60, 100};
    Style style = {calculator,
                   LOWEST[random_below(calculator, G_N_ELEMENTS(LOWEST))],
                   SPREADS[random_below(calculator, G_N_ELEMENTS(SPREADS))],
                   BIASES[random_below(calculator, G_N_ELEMENTS(BIASES))],
                   random_below(calculator, 60),
                   random_below(calculator, 7),
                   .abridges = size > LARGEST_SPELT_OUT};
    return draw(&style, sort, size, 0);
}
