#include "smt/solver/model/local_search.h"

#include "smt/solver/effort.h"

/* From the simplest on. */
static const int FRACTIONS[][2] = {{0, 1},  {1, 1},  {2, 1},   {1, 2},    {3, 1},  {4, 1},  {1, 3},
                                   {2, 3},  {1, 4},  {3, 4},   {5, 1},    {3, 2},  {6, 1},  {7, 1},
                                   {8, 1},  {-1, 1}, {-2, 1},  {-1, 2},   {-3, 1}, {1, 10}, {9, 10},
                                   {10, 1}, {16, 1}, {1, 100}, {99, 100}, {100, 1}};

static Term *fraction(size_t i)
{
    return term_divide(term_int(FRACTIONS[i][0]), term_int(FRACTIONS[i][1]));
}

static Term *with_operand(Term *value, size_t i, Term *operand)
{
    g_autofree Term **operands = g_memdup2(value->operands, value->count * sizeof(Term *));
    operands[i] = operand;
    return term_rebuild(value, operands);
}

static const Sort *sort_of_part(Term *value, size_t i)
{
    return value->kind == TERM_LIST ? value->sort->item : value->sort->constructors[value->tag].fields[i];
}

static Term *without_item(Term *list, size_t i)
{
    g_autofree Term **items = g_new(Term *, list->count);
    for (size_t from = 0, to = 0; from < list->count; from++)
        if (from != i)
            items[to++] = list->operands[from];
    return term_list(list->sort->item, list->count - 1, items);
}

static size_t pick(GRand *random, size_t count)
{
    return (size_t)g_rand_int_range(random, 0, (int)count);
}

static Term *vary(GRand *random, Term *value, const Sort *sort);

static Term *vary_number(GRand *random, Term *value, const Sort *sort)
{
    if (pick(random, 8) == 0 && is_at_most(term_mul(value, value), 1L << 40)->kind == TERM_TRUE)
        return term_mul(value, term_int(2L << pick(random, 8)));
    if (pick(random, 3) == 0)
        return plus(value, g_rand_boolean(random) ? 1 : -1);
    Term *other = fraction(pick(random, 1 + pick(random, G_N_ELEMENTS(FRACTIONS))));
    return sort->kind == SORT_INT ? term_floor(other) : other;
}

static Term *vary_structure(GRand *random, Term *value, const Sort *sort)
{
    if (value->count > 0 && pick(random, 3) > 0) {
        size_t i = pick(random, value->count);
        return with_operand(value, i, vary(random, value->operands[i], sort_of_part(value, i)));
    }
    if (sort->kind == SORT_DATA) {
        unsigned tag = (unsigned)pick(random, sort->constructor_count);
        Term *fields[MOST_FIELDS] = {0};
        for (size_t i = 0; i < sort->constructors[tag].field_count; i++)
            fields[i] = default_value(sort->constructors[tag].fields[i]);
        return term_construct(sort, tag, fields);
    }
    if (value->count > 0 && g_rand_boolean(random))
        return without_item(value, pick(random, value->count));
    Term *item = vary(random, default_value(sort->item), sort->item);
    return value->count < LONGEST_LIST_VARIED ? term_append(value, term_list(sort->item, 1, &item)) : value;
}

static Term *vary(GRand *random, Term *value, const Sort *sort)
{
    if (is_numeric(sort))
        return vary_number(random, value, sort);
    if (is_structured(sort))
        return vary_structure(random, value, sort);
    return sort->kind == SORT_BOOL ? term_not(value) : opaque_value(sort, pick(random, 3));
}

static void collect_constants(const Model *model, const Terms *terms, Terms *constants)
{
    g_autoptr(GHashTable) seen = table_new();
    g_autoptr(GPtrArray) symbols = g_ptr_array_new();
    for (size_t i = 0; i < terms->len; i++)
        collect_symbols(terms_at(terms, i), seen, symbols);
    for (size_t i = 0; i < symbols->len; i++) {
        const Symbol *symbol = symbols->pdata[i];
        if (symbol->arity == 0 && g_hash_table_contains(model->values, term_apply(symbol, NULL)))
            terms_add(constants, term_apply(symbol, NULL));
    }
}

bool local_search_satisfy(Model *model, const Terms *formulas)
{
    g_autoptr(GPtrArray) constants = g_ptr_array_new();
    g_autoptr(GRand) random = g_rand_new_with_seed(1);
    collect_constants(model, formulas, constants);
    size_t last_step = model->steps + MOST_LOCAL_STEPS;
    size_t violations = model_violations(model, formulas, formulas->len);
    for (int trial = 0;
         trial < MOST_TRIALS && violations > 0 && constants->len > 0 && model->steps < last_step; trial++) {
        Term *constant = terms_at(constants, pick(random, constants->len));
        Term *old = g_hash_table_lookup(model->values, constant);
        model_assign(model, constant, vary(random, old, constant->sort));
        size_t now = model_violations(model, formulas, violations + 1);
        if (now <= violations)
            violations = now;
        else
            model_assign(model, constant, old);
    }
    return violations == 0;
}

static void collect_simpler_numbers(Term *value, const Sort *sort, Terms *simpler)
{
    for (size_t i = 0; i < G_N_ELEMENTS(FRACTIONS); i++) {
        if (fraction(i) == value)
            return;
        bool is_smaller =
            term_less(term_mul(fraction(i), fraction(i)), term_mul(value, value))->kind == TERM_TRUE;
        if (sort->kind == SORT_REAL || (FRACTIONS[i][1] == 1 && (is_smaller || i < 10)))
            terms_add(simpler, fraction(i));
    }
    if (term_floor(value) != value) {
        terms_add(simpler, term_floor(value));
        terms_add(simpler, plus(term_floor(value), 1));
        return;
    }
    for (Term *step = term_div(value, term_int(2)); simpler->len < MOST_DESCENTS;
         step = term_div(step, term_int(2))) {
        terms_add(simpler, term_sub(value, step));
        if (step == term_int(1) || step == term_int(-1))
            return;
    }
}

/* Each is strictly simpler than the value. */
static void collect_simpler(Term *value, const Sort *sort, Terms *simpler)
{
    if (value == default_value(sort))
        return;
    if (is_numeric(sort)) {
        collect_simpler_numbers(value, sort, simpler);
        return;
    }
    terms_add(simpler, default_value(sort));
    if (!is_structured(sort) || value->count > LONGEST_LIST_VARIED)
        return;
    for (size_t i = 0; i < value->count; i++) {
        if (sort->kind == SORT_LIST)
            terms_add(simpler, without_item(value, i));
        else if (sort_of_part(value, i) == sort)
            terms_add(simpler, value->operands[i]);
    }
    for (size_t i = 0; i < value->count && simpler->len < MOST_TRIALS; i++) {
        g_autoptr(GPtrArray) parts = g_ptr_array_new();
        collect_simpler(value->operands[i], sort_of_part(value, i), parts);
        for (size_t j = 0; j < parts->len; j++)
            terms_add(simpler, with_operand(value, i, terms_at(parts, j)));
    }
}

static bool simplify_constant(Model *model, const Terms *formulas, Term *constant, size_t last_step)
{
    Term *old = g_hash_table_lookup(model->values, constant);
    g_autoptr(GPtrArray) simpler = g_ptr_array_new();
    collect_simpler(old, constant->sort, simpler);
    for (size_t i = 0; i < simpler->len && model->steps < last_step; i++) {
        model_assign(model, constant, terms_at(simpler, i));
        if (model_satisfies(model, formulas))
            return true;
    }
    model_assign(model, constant, old);
    return false;
}

void local_search_simplify(Model *model, const Terms *formulas, const Terms *shown)
{
    g_autoptr(GPtrArray) terms = g_ptr_array_copy((Terms *)shown, NULL, NULL);
    g_autoptr(GPtrArray) constants = g_ptr_array_new();
    g_ptr_array_extend(terms, (Terms *)formulas, NULL, NULL);
    collect_constants(model, terms, constants);
    size_t last_step = model->steps + MOST_LOCAL_STEPS;
    bool has_changed = true;
    for (int pass = 0; pass < MOST_DESCENTS && has_changed; pass++) {
        has_changed = false;
        for (size_t i = 0; i < constants->len && model->steps < last_step; i++)
            has_changed |= simplify_constant(model, formulas, terms_at(constants, i), last_step);
    }
}
