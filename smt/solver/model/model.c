#include "smt/solver/model/model.h"

#include "smt/solver/effort.h"

Model *model_new(GHashTable *definitions)
{
    Arena *arena = terms_arena();
    Model *model = ARENA_NEW(arena, Model);
    model->unknowns = arena_list(arena);
    model->values = table_in(arena);
    model->memo = table_in(arena);
    model->definitions = definitions;
    return model;
}

void model_assign(Model *model, Term *unknown, Term *value)
{
    if (!g_hash_table_contains(model->values, unknown))
        terms_add(model->unknowns, unknown);
    table_put(model->values, unknown, value);
    g_hash_table_remove_all(model->memo);
}

void model_merge(Model *model, const Model *other)
{
    for (size_t i = 0; i < other->unknowns->len; i++) {
        Term *unknown = terms_at(other->unknowns, i);
        if (!g_hash_table_contains(model->values, unknown))
            model_assign(model, unknown, g_hash_table_lookup(other->values, unknown));
    }
    if (other->is_approximate)
        model_make_approximate(model);
}

void model_make_approximate(Model *model)
{
    model->is_approximate = true;
    g_hash_table_remove_all(model->memo);
}

bool model_is_approximate(const Model *model)
{
    return model->is_approximate;
}

/* Values */

static GHashTable *opaque_values; /* Sort -> its values so far; the symbol of a value -> its sort */

Term *opaque_value(const Sort *sort, size_t number)
{
    Terms *values = table_row(terms_arena(), lasting_table(&opaque_values), sort);
    while (values->len <= number) {
        const char *name = arena_printf(terms_arena(), "%s%u", sort->name, values->len + 1);
        Symbol *symbol = symbol_rigid(name, sort, 0, NULL);
        table_put(opaque_values, symbol, sort);
        terms_add(values, term_apply(symbol, NULL));
    }
    return terms_at(values, number);
}

/* NULL if every value of the sort holds one of a sort in `open`. */
static Term *value_avoiding(const Sort *sort, GHashTable *open);

static Term *construct_avoiding(const Sort *sort, unsigned tag, GHashTable *open)
{
    const SortConstructor *constructor = &sort->constructors[tag];
    Term *fields[MOST_FIELDS] = {0};
    for (size_t i = 0; i < constructor->field_count; i++) {
        fields[i] = value_avoiding(constructor->fields[i], open);
        if (!fields[i])
            return NULL;
    }
    return term_construct(sort, tag, fields);
}

static Term *data_avoiding(const Sort *sort, GHashTable *open)
{
    static GHashTable *defaults;
    Term *value = g_hash_table_lookup(lasting_table(&defaults), sort);
    if (value || !set_add(open, sort))
        return value;
    for (unsigned tag = 0; tag < sort->constructor_count && !value; tag++)
        value = construct_avoiding(sort, tag, open);
    g_hash_table_remove(open, sort);
    table_put(defaults, sort, value);
    return value;
}

static Term *value_avoiding(const Sort *sort, GHashTable *open)
{
    switch (sort->kind) {
    case SORT_BOOL:
        return term_bool(false);
    case SORT_INT:
    case SORT_REAL:
        return term_int(0);
    case SORT_LIST:
        return term_list(sort->item, 0, NULL);
    case SORT_DATA:
        return data_avoiding(sort, open);
    case SORT_OPAQUE:
        break;
    }
    return opaque_value(sort, 0);
}

Term *default_value(const Sort *sort)
{
    g_autoptr(GHashTable) open = sort->kind == SORT_DATA ? table_new() : NULL;
    return value_avoiding(sort, open);
}

/* Evaluation */

static Term *evaluate(Model *model, Term *term);

static bool burn(Model *model, size_t steps)
{
    steps = MIN(steps, model->fuel);
    model->steps += steps;
    model->fuel -= steps;
    return model->fuel > 0;
}

static Term *value_of_unknown(Model *model, Term *unknown)
{
    Term *value = g_hash_table_lookup(model->values, unknown);
    if (value || !model->invent)
        return value ? value : default_value(unknown->sort);
    value = model->invent(model, unknown);
    if (value) {
        terms_add(model->unknowns, unknown);
        table_put(model->values, unknown, value);
    }
    return value;
}

static size_t cost_of_call(Term *application)
{
    size_t cost = FUEL_PER_CALL;
    for (size_t i = 0; i < application->count; i++)
        cost += application->operands[i]->count;
    return cost;
}

static Term *apply_to_values(Model *model, Term *application)
{
    const Symbol *symbol = application->symbol;
    if (symbol->define)
        return burn(model, cost_of_call(application)) ? evaluate(model, symbol->define(application)) : NULL;
    if (g_hash_table_contains(lasting_table(&opaque_values), symbol))
        return application;
    Term *definition = model->definitions ? g_hash_table_lookup(model->definitions, application) : NULL;
    if (definition)
        return evaluate(model, definition);
    Term *value = value_of_unknown(model, application);
    if (!value || !symbol->describe)
        return value;
    if (!burn(model, cost_of_call(application)))
        return NULL;
    table_put(model->memo, application, value);
    bool is_as_described = evaluate(model, symbol->describe(application)) == term_bool(true);
    if (!is_as_described)
        g_hash_table_remove_all(model->memo);
    return is_as_described ? value : NULL;
}

static Term *compare_with_zero(TermKind comparison, Term *number)
{
    NumberBounds bounds = enclosure_of(number, BITS_OF_COMPARISONS);
    if (!bounds.low)
        return NULL;
    int low = mpq_sgn(bounds.low->number);
    int high = mpq_sgn(bounds.high->number);
    if (comparison == TERM_AT_MOST_ZERO)
        return high <= 0 || low > 0 ? term_bool(high <= 0) : NULL;
    return low == high ? term_bool(low == 0) : NULL;
}

static Term *compare_values(Term *a, Term *b)
{
    if (a == b)
        return term_bool(true);
    if (is_numeric(a->sort))
        return compare_with_zero(TERM_IS_ZERO, term_sub(a, b));
    if (!is_structured(a->sort) || a->count != b->count || a->tag != b->tag)
        return term_bool(false);
    for (size_t i = 0; i < a->count; i++) {
        Term *same = compare_values(a->operands[i], b->operands[i]);
        if (same != term_bool(true))
            return same;
    }
    return term_bool(true);
}

static size_t bits_of(Term *number)
{
    if (number->kind != TERM_NUMBER)
        return 64 * number->count;
    return mpz_sizeinbase(mpq_numref(number->number), 2) + mpz_sizeinbase(mpq_denref(number->number), 2);
}

static Term *raise_to(Term *base, Term *exponent)
{
    long k = 0;
    if (exponent->kind == TERM_NUMBER && mpq_sgn(exponent->number) <= 0)
        return term_int(1);
    if (!as_small_int(exponent, &k) || k > (base->kind == TERM_NUMBER ? LARGEST_EXPONENT : 8) ||
        bits_of(base) * (size_t)k > MOST_BITS)
        return NULL;
    Term *half = raise_to(base, term_int(k / 2));
    return term_mul(term_mul(half, half), k % 2 ? base : term_int(1));
}

/* An int must come out as a numeral, since it may be an index. */
static Term *settle_number(Term *number, const Sort *sort)
{
    if (number->kind == TERM_NUMBER)
        return bits_of(number) <= MOST_BITS ? number : NULL;
    NumberBounds bounds = enclosure_of(number, BITS_OF_COMPARISONS);
    if (bounds.low == bounds.high)
        return bounds.low;
    return sort->kind == SORT_REAL && bits_of(number) <= MOST_BITS ? number : NULL;
}

static Term *select_from_value(Model *model, Term *selector, Term *const *values)
{
    Term *whole = values[0];
    long index = 0;
    if (selector->kind == TERM_FIELD && whole->tag == selector->tag)
        return whole->operands[selector->index];
    if (selector->kind == TERM_ITEM && as_small_int(values[1], &index) && index >= 0 &&
        (size_t)index < whole->count)
        return whole->operands[index];
    Term *missing = term_rebuild(selector, values);
    return missing->kind == selector->kind ? value_of_unknown(model, missing) : evaluate(model, missing);
}

/* So small that it stems from rounding, as x * x - 2 does where x stands for sqrt 2. */
static bool is_negligible(Term *number)
{
    return number->kind == TERM_NUMBER && ABS(mpq_get_d(number->number)) < 1e-14;
}

static Term *combine(Model *model, Term *term, Term *const *values)
{
    if (term->kind == TERM_AT_MOST_ZERO || term->kind == TERM_IS_ZERO)
        return model->is_approximate && is_negligible(values[0]) ? term_bool(true)
                                                                 : compare_with_zero(term->kind, values[0]);
    if (term->kind == TERM_EQUAL)
        return compare_values(values[0], values[1]);
    if (term->kind == TERM_FIELD || term->kind == TERM_ITEM)
        return select_from_value(model, term, values);
    Term *result = term->kind == TERM_POWER ? raise_to(values[0], values[1]) : term_rebuild(term, values);
    if (term->kind == TERM_APPLY)
        return result == term ? apply_to_values(model, result) : evaluate(model, result);
    return result && is_numeric(term->sort) ? settle_number(result, term->sort) : result;
}

static Term *evaluate_strictly(Model *model, Term *term)
{
    g_autoptr(GPtrArray) values = g_ptr_array_sized_new(term->count);
    for (size_t i = 0; i < term->count; i++) {
        Term *value = evaluate(model, term->operands[i]);
        if (!value)
            return NULL;
        terms_add(values, value);
    }
    return combine(model, term, terms_items(values));
}

static Term *evaluate_connective(Model *model, Term *term)
{
    Term *decisive = term_bool(term->kind == TERM_OR);
    Term *result = term_not(decisive);
    for (size_t i = 0; i < term->count; i++) {
        Term *truth = evaluate(model, term->operands[i]);
        if (truth == decisive)
            return decisive;
        if (!truth)
            result = NULL;
    }
    return result;
}

static Term *evaluate_choice(Model *model, Term *ite)
{
    Term *condition = evaluate(model, ite->operands[0]);
    return condition ? evaluate(model, ite->operands[condition->kind == TERM_TRUE ? 1 : 2]) : NULL;
}

static Term *evaluate_binder(Model *model, Term *binder)
{
    Term *index = evaluate(model, binder->operands[0]);
    Term *end = evaluate(model, binder->operands[1]);
    if (!index || !end ||
        term_less(term_int((long)model->fuel / FUEL_PER_ITEM), term_sub(end, index))->kind == TERM_TRUE)
        return NULL;
    g_autoptr(GPtrArray) values = g_ptr_array_new();
    for (; mpq_cmp(index->number, end->number) < 0; index = plus(index, 1)) {
        Term *value = burn(model, FUEL_PER_ITEM) ? evaluate(model, term_instantiate(binder, index)) : NULL;
        if (!value || (binder->kind == TERM_FORALL && value->kind == TERM_FALSE))
            return value;
        terms_add(values, value);
    }
    if (binder->kind == TERM_SUM)
        return term_add_all(values->len, terms_items(values));
    return binder->kind == TERM_FORALL ? term_bool(true)
                                       : term_list(binder->sort->item, values->len, terms_items(values));
}

static Term *evaluate(Model *model, Term *term)
{
    if (term->kind == TERM_NUMBER || term->kind == TERM_TRUE || term->kind == TERM_FALSE)
        return term;
    void *known = NULL;
    if (g_hash_table_lookup_extended(model->memo, term, NULL, &known))
        return known;
    model->steps++;
    Term *value = NULL;
    if (term->kind == TERM_AND || term->kind == TERM_OR)
        value = evaluate_connective(model, term);
    else if (term->kind == TERM_ITE)
        value = evaluate_choice(model, term);
    else
        value = term_is_binder(term) ? evaluate_binder(model, term) : evaluate_strictly(model, term);
    table_put(model->memo, term, value);
    model->has_failed |= !value;
    return value;
}

/* Forgets failed evaluations, since they may have run out of fuel. */
static void refuel(Model *model, size_t fuel)
{
    if (model->has_failed)
        g_hash_table_remove_all(model->memo);
    model->has_failed = false;
    model->fuel = fuel;
}

Term *model_evaluate(Model *model, Term *term, size_t fuel)
{
    refuel(model, fuel);
    return evaluate(model, term);
}

Term *model_evaluate_within(Model *model, Term *term)
{
    return evaluate(model, term);
}

size_t model_violations(Model *model, const Terms *formulas, size_t most)
{
    refuel(model,
           (model->is_patient ? FUEL_TO_SHOW : FUEL_TO_CHECK) + (size_t)FUEL_PER_FORMULA * formulas->len);
    size_t count = 0;
    for (size_t i = 0; i < formulas->len && count < most; i++)
        count += evaluate(model, terms_at(formulas, i)) != term_bool(true);
    return count;
}

bool model_satisfies(Model *model, const Terms *formulas)
{
    return model_violations(model, formulas, 1) == 0;
}

Term *model_value(Model *model, Term *term)
{
    Term *value = model_evaluate(model, term, FUEL_TO_SHOW);
    return value ? value : term;
}
