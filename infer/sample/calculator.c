#include "infer/sample/calculator.h"

#include "infer/sketch/terms.h"

#include <math.h>

enum { FUEL = 400000, DEEPEST_CALL = 2000, STRUCTURES_FOR_AN_ARENA = 64, EXACT_HARMONICS = 256 };

static const Approx ROUNDING = 1e-14L;
static const uint64_t ALWAYS = UINT64_MAX;

typedef struct {
    Concrete value;
    uint64_t epoch;
    Approx *numbers; /* the constant, and then the coefficients */
} TermSlot;

typedef struct {
    Term **formals, *body;
    GHashTable *results; /* of a function of one list or tree, by its items */
} LogicDefinition;

Approx approximation_of(mpq_srcptr number)
{
    if (mpz_fits_slong_p(mpq_numref(number)) && mpz_fits_slong_p(mpq_denref(number)))
        return (Approx)mpz_get_si(mpq_numref(number)) / (Approx)mpz_get_si(mpq_denref(number));
    return mpq_get_d(number);
}

static void free_calculator(void *data)
{
    Calculator *calculator = data;
    arena_free(calculator->values);
    g_rand_free(calculator->random);
}

Calculator *calculator_new(const Sketch *sketch)
{
    Calculator *calculator = NEW(Calculator);
    *calculator = (Calculator){sketch, arena_new(),       g_rand_new_with_seed(1),     FUEL, pointers_new(),
                               1,      pointer_map_new(), .structures = pointers_new()};
    return arena_adopt(terms_arena(), calculator, free_calculator);
}

static void forget_results(void *symbol, void *definition, void *unused)
{
    (void)symbol, (void)unused;
    g_hash_table_remove_all(((LogicDefinition *)definition)->results);
}

static TermSlot *slot_of(Calculator *calculator, Term *term)
{
    if (term->id >= calculator->slots->len)
        g_ptr_array_set_size(calculator->slots, (gint)term->id + 1024);
    TermSlot **slot = (TermSlot **)&calculator->slots->pdata[term->id];
    if (*slot)
        return *slot;
    *slot = NEW(TermSlot);
    if (term->number) {
        Approx *numbers = (*slot)->numbers = NEW_ARRAY(Approx, term->count + 1);
        numbers[0] = approximation_of(term->number);
        for (size_t i = 0; i < term->count; i++)
            numbers[i + 1] = approximation_of(term->coefficients[i]);
    }
    return *slot;
}

void calculator_restart(Calculator *calculator)
{
    calculator->fuel = FUEL;
    calculator->epoch++;
    if (calculator->structures->len < STRUCTURES_FOR_AN_ARENA)
        return;
    for (guint i = 0; i < calculator->structures->len; i++)
        ((TermSlot *)calculator->structures->pdata[i])->value = (Concrete){0};
    g_ptr_array_set_size(calculator->structures, 0);
    g_hash_table_foreach(calculator->definitions, forget_results, NULL);
    arena_free(calculator->values);
    calculator->values = arena_new();
}

void calculator_assign(Calculator *calculator, Term *symbol, Concrete value)
{
    TermSlot *slot = slot_of(calculator, symbol);
    slot->value = value;
    slot->epoch = ALWAYS;
    calculator->epoch++;
    if (value.items)
        g_ptr_array_add(calculator->structures, slot);
}

void calculator_enter(Calculator *calculator, const SiteUse *use)
{
    const guint count = use->site->variables->len;
    Concrete *values = g_newa(Concrete, count + 1);
    for (guint i = 0; i < count; i++)
        values[i] = calculate(calculator, use->arguments[i]);
    for (guint i = 0; i < count; i++)
        calculator_assign(calculator, site_variable(use->site, i)->formal, values[i]);
}

static Concrete truth(bool holds)
{
    return concrete_number(holds);
}

static Concrete fail(Calculator *calculator)
{
    calculator->fuel = 0;
    return (Concrete){0};
}

static bool are_equal(Concrete a, Concrete b)
{
    if (fabsl(a.number - b.number) > ROUNDING || a.tag != b.tag || a.count != b.count)
        return false;
    for (unsigned i = 0; a.items != b.items && i < a.count; i++)
        if (!are_equal(a.items[i], b.items[i]))
            return false;
    return true;
}

static Approx harmonic(Approx n)
{
    static Approx table[EXACT_HARMONICS];
    for (size_t i = 1; table[EXACT_HARMONICS - 1] == 0; i++)
        table[i] = table[i - 1] + 1.0L / (Approx)i;
    if (n < EXACT_HARMONICS)
        return n <= 0 ? 0 : table[(size_t)n];
    const Approx square = 1 / (n * n);
    return logl(n) + 0.577215664901532860607L + 1 / (2 * n) -
           square * (1.0L / 12 - square * (1.0L / 120 - square / 252));
}

static Approx euclidean_quotient(Approx a, Approx b)
{
    return b == 0 ? 0 : b > 0 ? floorl(a / b) : ceill(a / b);
}

static LogicDefinition *definition_of(Calculator *calculator, const Symbol *symbol)
{
    LogicDefinition *definition = g_hash_table_lookup(calculator->definitions, symbol);
    if (definition)
        return definition;
    definition = NEW(LogicDefinition);
    *definition = (LogicDefinition){NEW_ARRAY(Term *, symbol->arity), .results = pointer_map_new()};
    for (size_t i = 0; i < symbol->arity; i++)
        definition->formals[i] = term_fresh("argument", symbol->parameters[i]);
    definition->body = symbol->define(term_apply(symbol, definition->formals));
    g_hash_table_insert(calculator->definitions, (void *)symbol, definition);
    return definition;
}

static Concrete *calculate_operands(Calculator *calculator, Term *term)
{
    Concrete *values = ARENA_ARRAY(calculator->values, Concrete, term->count);
    for (size_t i = 0; i < term->count; i++)
        values[i] = calculate(calculator, term->operands[i]);
    return values;
}

static void swap_values(Calculator *calculator, Term *const *symbols, Concrete *values, size_t count)
{
    for (size_t i = 0; i < count; i++) {
        const Concrete old = slot_of(calculator, symbols[i])->value;
        calculator_assign(calculator, symbols[i], values[i]);
        values[i] = old;
    }
}

/* An int is taken to count the nodes. Of a real the solver knows nothing, so any value must do. */
static Approx measure_of_omitted(Calculator *calculator, const Sort *sort, Approx nodes)
{
    return sort->kind == SORT_INT ? nodes
                                  : floorl(powl(nodes + 1, g_rand_double(calculator->random) * 1.2)) - 1;
}

static Concrete call(Calculator *calculator, Term *application)
{
    if (!application->symbol->define || use_of(calculator->sketch, application))
        return (Concrete){0};
    const LogicDefinition *definition = definition_of(calculator, application->symbol);
    Concrete *arguments = calculate_operands(calculator, application);
    const void *key = application->count == 1 ? arguments[0].items : NULL;
    const Concrete *known = key ? g_hash_table_lookup(definition->results, key) : NULL;
    if (known || calculator->depth == DEEPEST_CALL)
        return known ? *known : fail(calculator);
    calculator->depth++;
    swap_values(calculator, definition->formals, arguments, application->count);
    Concrete result = calculate(calculator, definition->body);
    swap_values(calculator, definition->formals, arguments, application->count);
    if (key && sort_is_number(application->sort))
        result.number += measure_of_omitted(calculator, application->sort, arguments[0].number);
    calculator->depth--;
    if (key && calculator->fuel > 0)
        g_hash_table_insert(definition->results, (void *)key,
                            arena_copy(calculator->values, &result, sizeof result));
    return result;
}

static Concrete run_binder(Calculator *calculator, Term *binder)
{
    const Approx from = calculate_number(calculator, binder->operands[0]);
    const Approx width = MAX(0, calculate_number(calculator, binder->operands[1]) - from);
    if (width > (Approx)calculator->fuel || binder->tag >= G_N_ELEMENTS(calculator->bound))
        return fail(calculator);
    const Approx outer = calculator->bound[binder->tag];
    const unsigned count = (unsigned)width;
    Concrete *items =
        binder->kind == TERM_TABULATE && count ? ARENA_ARRAY(calculator->values, Concrete, count) : NULL;
    Concrete result = {binder->kind == TERM_FORALL, .count = items ? count : 0, .items = items};
    for (unsigned i = 0; i < count && (binder->kind != TERM_FORALL || result.number != 0); i++) {
        calculator->bound[binder->tag] = from + i;
        calculator->epoch++;
        const Concrete value = calculate(calculator, binder->operands[2]);
        if (items)
            items[i] = value;
        else
            result.number = value.number + (binder->kind == TERM_SUM ? result.number : 0);
    }
    calculator->bound[binder->tag] = outer;
    calculator->epoch++;
    return result;
}

static Concrete part_of(Concrete whole, Approx index)
{
    return whole.items && index >= 0 && index < whole.count ? whole.items[(unsigned)index] : (Concrete){0};
}

static Concrete connect(Calculator *calculator, Term *term)
{
    const bool decisive = term->kind == TERM_OR;
    for (size_t i = 0; i < term->count; i++)
        if (calculate_truth(calculator, term->operands[i]) == decisive)
            return truth(decisive);
    return truth(!decisive);
}

static Concrete combine(Calculator *calculator, Term *term, const Approx *numbers)
{
    Approx total = numbers ? numbers[0] : 1;
    for (size_t i = 0; i < term->count; i++) {
        const Approx value = calculate_number(calculator, term->operands[i]);
        total = numbers ? total + numbers[i + 1] * value : total * value;
    }
    return concrete_number(total);
}

static Concrete compute(Calculator *calculator, Term *term, const TermSlot *slot)
{
    Term *const *operands = term->operands;
#define VALUE(i) calculate(calculator, operands[i])
#define NUMBER(i) calculate_number(calculator, operands[i])
    switch (term->kind) {
    case TERM_TRUE:
    case TERM_FALSE:
        return truth(term->kind == TERM_TRUE);
    case TERM_NOT:
        return truth(NUMBER(0) == 0);
    case TERM_AND:
    case TERM_OR:
        return connect(calculator, term);
    case TERM_AT_MOST_ZERO:
        return truth(NUMBER(0) <= ROUNDING);
    case TERM_IS_ZERO:
        return truth(fabsl(NUMBER(0)) <= ROUNDING);
    case TERM_EQUAL:
        return truth(are_equal(VALUE(0), VALUE(1)));
    case TERM_ITE:
        return VALUE(NUMBER(0) != 0 ? 1 : 2);
    case TERM_APPLY:
        return call(calculator, term);
    case TERM_NUMBER:
    case TERM_POLYNOMIAL:
        return combine(calculator, term, slot->numbers);
    case TERM_PRODUCT:
        return combine(calculator, term, NULL);
    case TERM_INVERSE:
        return concrete_number(fabsl(NUMBER(0)) <= ROUNDING ? 0 : 1 / NUMBER(0));
    case TERM_DIV:
        return concrete_number(euclidean_quotient(NUMBER(0), NUMBER(1)));
    case TERM_FLOOR:
        return concrete_number(floorl(NUMBER(0) + ROUNDING));
    case TERM_POWER:
        return concrete_number(NUMBER(1) <= 0 ? 1 : powl(NUMBER(0), NUMBER(1)));
    case TERM_LN:
        return concrete_number(NUMBER(0) <= 0 ? 0 : logl(NUMBER(0)));
    case TERM_SQRT:
        return concrete_number(NUMBER(0) <= 0 ? 0 : sqrtl(NUMBER(0)));
    case TERM_HARMONIC:
        return concrete_number(harmonic(NUMBER(0)));
    case TERM_CONSTRUCT:
    case TERM_LIST:
        return (Concrete){0, term->tag, term->count,
                          term->count ? calculate_operands(calculator, term) : NULL};
    case TERM_IS:
        return truth(VALUE(0).tag == term->tag);
    case TERM_FIELD:
        return VALUE(0).tag == term->tag ? part_of(VALUE(0), term->index) : (Concrete){0};
    case TERM_LENGTH:
        return concrete_number(VALUE(0).count);
    case TERM_ITEM:
        return part_of(VALUE(0), NUMBER(1));
    case TERM_FORALL:
    case TERM_SUM:
    case TERM_TABULATE:
        return run_binder(calculator, term);
    case TERM_BOUND:
        break;
    }
#undef VALUE
#undef NUMBER
    return concrete_number(calculator->bound[term->tag]);
}

Concrete calculate(Calculator *calculator, Term *term)
{
    TermSlot *slot = slot_of(calculator, term);
    if (slot->epoch >= calculator->epoch)
        return slot->value;
    if (--calculator->fuel <= 0)
        return fail(calculator);
    slot->value = compute(calculator, term, slot);
    slot->epoch = term->kind == TERM_NUMBER ? ALWAYS : calculator->epoch;
    return slot->value;
}
