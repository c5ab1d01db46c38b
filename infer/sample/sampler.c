/* The symbols get their values in turn. One that breaks a fact is moved to where a comparison in that fact
 * flips. The size of a list or a tree is moved like a number. */
#include "infer/sample/sampler.h"

#include "infer/sketch/terms.h"

#include <math.h>

enum { MOST_MOVES = 12, MOST_ATTEMPTS = 4, LARGEST_STRUCTURE = 200, LARGEST_TREE = 1 << 28, ORDER_COUNT = 2 };

/* A fact that can be judged once this symbol has its value. */
typedef struct {
    Term *formula;
    GPtrArray *edges, *equals;
} DueFact;

typedef struct {
    Term *symbol;
    GArray *facts; /* of DueFact */
    GPtrArray *edges;
} Turn;

struct StateSampler {
    size_t count;
    Turn *orders[ORDER_COUNT];
    GPtrArray *settled_facts; /* that mention none of the symbols */
};

static bool is_structure(Term *symbol)
{
    return symbol->sort->kind == SORT_LIST || symbol->sort->kind == SORT_DATA;
}

/* Structures come first, since it is easier to fit a number to a list than a list to a number. */
static int by_turn(const void *a, const void *b, void *is_reversed)
{
    Term *first = *(Term *const *)a, *second = *(Term *const *)b;
    if (is_structure(first) != is_structure(second))
        return is_structure(first) ? -1 : 1;
    return (first->age < second->age) !=
                   (is_reversed && first->sort->kind != SORT_BOOL && second->sort->kind != SORT_BOOL)
               ? -1
               : 1;
}

static Turn *last_turn_of(Turn *turns, GHashTable *places, Term *term)
{
    const GPtrArray *symbols = symbols_of(term);
    guint last = 0;
    for (guint i = 0; i < symbols->len; i++)
        last = MAX(last, GPOINTER_TO_UINT(g_hash_table_lookup(places, symbols->pdata[i])));
    return last ? &turns[last - 1] : NULL;
}

static void add_fact(Turn *turn, Term *formula)
{
    DueFact fact = {formula, pointers_new(), pointers_new()};
    GPtrArray *comparisons = subterms_of(formula, TERM_AT_MOST_ZERO);
    g_ptr_array_extend(comparisons, subterms_of(formula, TERM_IS_ZERO), NULL, NULL);
    for (guint i = 0; i < comparisons->len; i++)
        if (mentions_symbol(term_in(comparisons, i), turn->symbol)) {
            add_new(fact.edges, term_in(comparisons, i)->operands[0]);
            add_new(turn->edges, term_in(comparisons, i)->operands[0]);
        }
    const GPtrArray *equations = subterms_of(formula, TERM_EQUAL);
    for (guint i = 0; i < equations->len; i++)
        for (size_t side = 0; side < 2; side++)
            if (term_in(equations, i)->operands[side] == turn->symbol)
                add_new(fact.equals, term_in(equations, i)->operands[1 - side]);
    g_array_append_val(turn->facts, fact);
}

static Turn *plan(StateSampler *sampler, const GPtrArray *ordered, const GPtrArray *facts,
                  const GPtrArray *edges)
{
    Turn *turns = NEW_ARRAY(Turn, ordered->len);
    g_autoptr(GHashTable) places = g_hash_table_new(NULL, NULL);
    for (guint i = 0; i < ordered->len; i++) {
        turns[i] = (Turn){term_in(ordered, i), array_new(sizeof(DueFact)), pointers_new()};
        g_hash_table_insert(places, ordered->pdata[i], GUINT_TO_POINTER(i + 1));
    }
    for (guint i = 0; i < facts->len; i++) {
        Turn *turn = last_turn_of(turns, places, term_in(facts, i));
        if (turn)
            add_fact(turn, term_in(facts, i));
        else
            add_new(sampler->settled_facts, facts->pdata[i]);
    }
    for (guint i = 0; i < edges->len; i++) {
        Turn *turn = last_turn_of(turns, places, term_in(edges, i));
        if (turn)
            add_new(turn->edges, edges->pdata[i]);
    }
    return turns;
}

StateSampler *sampler_new(const GPtrArray *symbols, const GPtrArray *facts, const GPtrArray *edges)
{
    StateSampler *sampler = NEW(StateSampler);
    *sampler = (StateSampler){symbols->len, .settled_facts = pointers_new()};
    g_autoptr(GPtrArray) ordered = g_ptr_array_copy((GPtrArray *)symbols, NULL, NULL);
    for (size_t i = 0; i < ORDER_COUNT; i++) {
        g_ptr_array_sort_with_data(ordered, by_turn, GSIZE_TO_POINTER(i));
        sampler->orders[i] = plan(sampler, ordered, facts, edges);
    }
    return sampler;
}

bool sampler_is_empty(const StateSampler *sampler)
{
    return sampler->count == 0;
}

/* Drawing */

typedef struct {
    Calculator *calculator;
    const Turn *turn;
    double size;
    Approx position; /* the number, or the size of the structure */
} Mover;

static void move_to(Mover *mover, Approx position)
{
    Term *symbol = mover->turn->symbol;
    const bool is_whole = symbol->sort->kind != SORT_REAL;
    mover->position = is_whole ? rintl(position) : position;
    if (is_structure(symbol))
        mover->position =
            CLAMP(mover->position, 0, is_tree(symbol->sort) ? LARGEST_TREE : 2 * LARGEST_STRUCTURE + 2);
    calculator_assign(mover->calculator, symbol,
                      is_structure(symbol)
                          ? random_structure(mover->calculator, symbol->sort, (unsigned)mover->position)
                          : concrete_number(mover->position));
}

double longest_list(double size)
{
    return MIN(size, 2 + 2.5 * pow(size, 0.38));
}

static Approx distance(Mover *mover)
{
    Calculator *calculator = mover->calculator;
    Term *symbol = mover->turn->symbol;
    const double most =
        is_structure(symbol) && !is_tree(symbol->sort) ? longest_list(mover->size) : mover->size;
    if (mover->turn->symbol->sort->kind == SORT_REAL && random_chance(calculator, 60))
        return random_fraction(calculator) / (random_chance(calculator, 50) ? 1 : 4);
    return random_chance(calculator, 30) ? floor(most * (0.5 + g_rand_double(calculator->random) / 2))
                                         : random_magnitude(calculator, most);
}

static void move_anywhere(Mover *mover)
{
    Term *symbol = mover->turn->symbol;
    if (symbol->sort->kind == SORT_BOOL || symbol->sort->kind == SORT_OPAQUE)
        move_to(mover, random_below(mover->calculator, 2));
    else
        move_to(mover,
                distance(mover) * (is_structure(symbol) || random_chance(mover->calculator, 75) ? 1 : -1));
}

/* To the zero of a number that is taken to be linear, or beyond it. One that `crosses` ends on the far side.
 */
static void move_to_edge(Mover *mover, const GPtrArray *edges, bool crosses)
{
    Calculator *calculator = mover->calculator;
    Term *edge = term_in(edges, random_below(calculator, edges->len));
    const Approx start = mover->position;
    move_to(mover, 1);
    const Approx at_one = calculate_number(calculator, edge);
    move_to(mover, 0);
    const Approx at_zero = calculate_number(calculator, edge), root = at_zero / (at_zero - at_one);
    if (!isfinite(root) || mover->turn->symbol->sort->kind == SORT_BOOL) {
        move_anywhere(mover);
        return;
    }
    const int side = crosses && root != start        ? (root > start ? 1 : -1)
                     : random_chance(calculator, 50) ? 1
                                                     : -1;
    const int kind = random_below(calculator, 10);
    const bool is_real = mover->turn->symbol->sort->kind == SORT_REAL;
    move_to(mover, root + side * (kind < 3 ? 0 : kind < 5 && !is_real ? 1 : distance(mover)));
}

static const DueFact *broken_fact(const Mover *mover)
{
    for (guint i = 0; i < mover->turn->facts->len; i++)
        if (!calculate_truth(mover->calculator, g_array_index(mover->turn->facts, DueFact, i).formula))
            return &g_array_index(mover->turn->facts, DueFact, i);
    return NULL;
}

static bool take_turn(Mover *mover)
{
    Calculator *calculator = mover->calculator;
    const Turn *turn = mover->turn;
    if (turn->edges->len > 0 && random_chance(calculator, is_structure(turn->symbol) ? 20 : 50))
        move_to_edge(mover, turn->edges, false);
    else
        move_anywhere(mover);
    const DueFact *broken = broken_fact(mover);
    for (size_t moves = 0; broken && moves < MOST_MOVES; moves++, broken = broken_fact(mover))
        if (broken->equals->len > 0 && random_chance(calculator, 80))
            calculator_assign(calculator, turn->symbol,
                              calculate(calculator, term_in(broken->equals,
                                                            random_below(calculator, broken->equals->len))));
        else if (broken->edges->len > 0)
            move_to_edge(mover, broken->edges, true);
        else if (is_structure(turn->symbol) && random_chance(calculator, 80))
            move_to(mover, mover->position);
        else
            move_anywhere(mover);
    return !broken;
}

bool sampler_draw(const StateSampler *sampler, Calculator *calculator, double size)
{
    for (guint i = 0; i < sampler->settled_facts->len; i++)
        if (!calculate_truth(calculator, term_in(sampler->settled_facts, i)))
            return false;
    for (size_t attempt = 0; attempt < MOST_ATTEMPTS && calculator->fuel > 0; attempt++) {
        const Turn *turns = sampler->orders[random_below(calculator, ORDER_COUNT)];
        size_t done = 0;
        while (done < sampler->count && take_turn(&(Mover){calculator, &turns[done], size, 0}))
            done++;
        if (done == sampler->count)
            return calculator->fuel > 0;
    }
    return false;
}
