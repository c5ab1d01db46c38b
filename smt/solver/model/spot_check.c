#include "smt/solver/model/spot_check.h"

#include "smt/binder.h"
#include "smt/solver/laws/laws.h"
#include "smt/solver/model/model.h"

enum { POINTS = 12, FUEL = 3000, LONGEST_LIST = 5, DEEPEST_VALUE = 3, OPAQUE_VALUES = 2, MOST_SHOWN = 12 };

/* Most laws speak of positive numbers, so some points have no others. */
static const struct {
    int least, most;
} INT_RANGES[] = {{1, 5}, {-3, 6}, {0, 3}, {-1, 9}};

/* Where the values of one model come from. */
typedef struct {
    GRand *random;
    int least, most;
} ValueSource;

static int pick(const ValueSource *point, int least, int most)
{
    return g_rand_int_range(point->random, least, most + 1);
}

static Term *small_value(const ValueSource *point, const Sort *sort, unsigned depth);

static Term *small_list(const ValueSource *point, const Sort *sort, unsigned depth)
{
    Term *items[LONGEST_LIST];
    size_t count = depth == 0 ? 0 : (size_t)pick(point, 0, LONGEST_LIST);
    for (size_t i = 0; i < count; i++)
        items[i] = small_value(point, sort->item, depth - 1);
    return term_list(sort->item, count, items);
}

static Term *small_data(const ValueSource *point, const Sort *sort, unsigned depth)
{
    if (depth == 0)
        return default_value(sort);
    unsigned tag = (unsigned)pick(point, 0, (int)sort->constructor_count - 1);
    Term *fields[MOST_FIELDS] = {0};
    for (size_t i = 0; i < sort->constructors[tag].field_count; i++)
        fields[i] = small_value(point, sort->constructors[tag].fields[i], depth - 1);
    return term_construct(sort, tag, fields);
}

static Term *small_value(const ValueSource *point, const Sort *sort, unsigned depth)
{
    switch (sort->kind) {
    case SORT_BOOL:
        return term_bool(pick(point, 0, 1));
    case SORT_INT:
        return term_int(pick(point, point->least, point->most));
    case SORT_REAL: {
        Term *numerator = term_int(pick(point, point->least, point->most));
        return term_divide(numerator, term_int(pick(point, 1, 4)));
    }
    case SORT_LIST:
        return small_list(point, sort, depth);
    case SORT_DATA:
        return small_data(point, sort, depth);
    case SORT_OPAQUE:
        break;
    }
    return opaque_value(sort, (size_t)pick(point, 0, OPAQUE_VALUES - 1));
}

/* The first index at which the body fails, or else any. */
static Term *witness_value(Model *model, Term *forall)
{
    Term *index = model_evaluate_within(model, forall->operands[0]);
    Term *truth = model_evaluate_within(model, forall);
    if (!index || !truth || truth->kind == TERM_TRUE)
        return truth ? index : NULL;
    while ((truth = model_evaluate_within(model, term_instantiate(forall, index))) == term_bool(true))
        index = plus(index, 1);
    return truth ? index : NULL;
}

/* A function value whose owner knows its code, so that it stands for itself. */
static bool is_closure(Term *term)
{
    return term->sort->kind == SORT_OPAQUE && term->kind == TERM_APPLY && term->symbol->owner;
}

/* No value may be made up for what a closure computes. Nor at an irrational number, which has many forms. */
static bool has_plain_parts(Term *unknown)
{
    for (size_t i = 0; i < unknown->count; i++) {
        Term *part = unknown->operands[i];
        if (is_numeric(part->sort) ? part->kind != TERM_NUMBER : is_closure(part) || !has_plain_parts(part))
            return false;
    }
    return true;
}

static Term *invent(Model *model, Term *unknown)
{
    Term *forall = forall_of_witness(unknown);
    if (forall)
        return witness_value(model, forall);
    if (is_closure(unknown))
        return unknown;
    return has_plain_parts(unknown) ? small_value(model->inventor, unknown->sort, DEEPEST_VALUE) : NULL;
}

/* The term that the entry's result must equal, with no rewriting of its own. */
static Term *meaning_of(const JournalEntry *entry)
{
    Term *const *x = entry->operands;
    switch (entry->kind) {
    case ENTRY_LAW:
        return term_bool(true);
    case ENTRY_EQUAL:
        return x[0];
    case ENTRY_BINDER: {
        const Sort *sort = entry->binder == TERM_SUM ? x[3]->sort : entry->result->sort;
        return binder_close(entry->binder, sort, (IndexRange){x[0], term_floor(x[1]), term_floor(x[2])},
                            x[3]);
    }
    case ENTRY_UPDATE:
        break;
    }
    IndexRange range = {binder_new_index(), term_int(0), term_length(x[0])};
    Term *item = term_ite(term_equal(range.index, x[1]), x[2], term_item_within(x[0], range.index));
    return binder_close(TERM_TABULATE, x[0]->sort, range, item);
}

typedef struct {
    Term *meaning, *result;
    bool is_law, is_confirmed;
} Equation;

static GArray *distinct_equations(const GArray *entries)
{
    GArray *equations = g_array_new(FALSE, FALSE, sizeof(Equation));
    g_autoptr(GHashTable) seen = g_hash_table_new_full(g_int64_hash, g_int64_equal, g_free, NULL);
    for (guint i = 0; i < entries->len; i++) {
        const JournalEntry *entry = &g_array_index(entries, JournalEntry, i);
        Equation equation = {meaning_of(entry), entry->result, entry->kind == ENTRY_LAW, false};
        guint64 key = (guint64)equation.meaning->id << 32U | equation.result->id;
        if (equation.meaning != equation.result && g_hash_table_add(seen, g_memdup2(&key, sizeof key)))
            g_array_append_val(equations, equation);
    }
    return equations;
}

/* NULL if it cannot be told. */
static Term *truth_at(Model *model, const Equation *equation)
{
    Term *result = model_evaluate(model, equation->result, FUEL);
    Term *meaning = result ? model_evaluate(model, equation->meaning, FUEL) : NULL;
    return meaning ? model_evaluate(model, term_equal(meaning, result), FUEL) : NULL;
}

static const char *false_step_text(Model *model, const Equation *equation)
{
    g_autoptr(GString) text = g_string_new(NULL);
    if (equation->is_law)
        g_string_printf(text, "the law `%s`", term_text(equation->result));
    else
        g_string_printf(text, "the rewrite of `%s` as `%s`", term_text(equation->meaning),
                        term_text(equation->result));
    g_string_append(text, " is false");
    g_autoptr(GHashTable) seen = table_new();
    g_autoptr(GPtrArray) symbols = g_ptr_array_new();
    collect_symbols(equation->meaning, seen, symbols);
    collect_symbols(equation->result, seen, symbols);
    for (size_t i = 0, shown = 0; i < model->unknowns->len && shown < MOST_SHOWN; i++) {
        Term *unknown = terms_at(model->unknowns, i);
        if (unknown->symbol && g_hash_table_contains(seen, unknown->symbol))
            g_string_append_printf(text, "%s%s = %s", shown++ ? ", " : " at ", term_text(unknown),
                                   term_text(g_hash_table_lookup(model->values, unknown)));
    }
    return arena_strdup(terms_arena(), text->str);
}

static const char *check_at(ValueSource point, GArray *equations)
{
    Model *model = model_new(NULL);
    model->invent = invent;
    model->inventor = &point;
    for (guint i = 0; i < equations->len; i++) {
        Equation *equation = &g_array_index(equations, Equation, i);
        Term *truth = truth_at(model, equation);
        if (truth == term_bool(false))
            return false_step_text(model, equation);
        equation->is_confirmed |= truth != NULL;
    }
    return NULL;
}

SpotCheck spot_check_at(const GArray *entries, size_t points)
{
    SpotCheck check = {0};
    g_autoptr(GArray) equations = distinct_equations(entries);
    g_autoptr(GRand) random = g_rand_new_with_seed(1);
    for (size_t i = 0; i < points && !check.false_step; i++) {
        size_t range = i % G_N_ELEMENTS(INT_RANGES);
        check.false_step =
            check_at((ValueSource){random, INT_RANGES[range].least, INT_RANGES[range].most}, equations);
    }
    for (guint i = 0; i < equations->len; i++) {
        const Equation *equation = &g_array_index(equations, Equation, i);
        ++*(!equation->is_confirmed ? &check.undecided : equation->is_law ? &check.laws : &check.rewrites);
    }
    return check;
}

SpotCheck spot_check(const GArray *entries)
{
    return spot_check_at(entries, POINTS);
}
