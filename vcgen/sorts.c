#include "vcgen/sorts.h"

#include <string.h>

enum { KEY_SIZE = 64 };

static const char UNIT[] = "()", PAIR[] = ",";

static const Sort *opaque_sort(Prover *prover, const char *key, const char *name)
{
    const Sort *sort = prover_recall(prover, key);
    if (!sort) {
        sort = sort_opaque(name);
        prover_remember(prover, key, sort);
    }
    return sort;
}

const Sort *sort_function(Prover *prover)
{
    return opaque_sort(prover, "function", "function");
}

const Sort *sort_predicate(Prover *prover)
{
    return opaque_sort(prover, "pred", "pred");
}

static Sort *new_data_sort(Prover *prover, const char *key, const char *name, size_t constructor_count)
{
    Sort *sort = sort_data(name, constructor_count);
    prover_remember(prover, key, sort);
    return sort;
}

static const Sort *unit_sort(Prover *prover)
{
    Sort *sort = prover_recall(prover, UNIT);
    if (!sort) {
        sort = new_data_sort(prover, UNIT, "unit", 1);
        sort->constructors[0] = (SortConstructor){.name = UNIT};
    }
    return sort;
}

static const Sort *pair_or_sum_sort(Prover *prover, bool is_pair, const Sort *first, const Sort *second)
{
    char key[KEY_SIZE];
    g_snprintf(key, sizeof key, "%u %c %u", first->id, is_pair ? '*' : '+', second->id);
    Sort *sort = prover_recall(prover, key);
    if (sort)
        return sort;
    sort = new_data_sort(prover, key, is_pair ? "pair" : "sum", is_pair ? 1 : 2);
    if (is_pair) {
        sort->constructors[0] = (SortConstructor){PAIR, 2, {first, second}};
    } else {
        sort->constructors[0] = (SortConstructor){"Inl", 1, {first}};
        sort->constructors[1] = (SortConstructor){"Inr", 1, {second}};
    }
    return sort;
}

static const Sort *variant_sort(Prover *prover, const Variant *variant)
{
    char key[KEY_SIZE];
    g_snprintf(key, sizeof key, "variant %p", (const void *)variant);
    Sort *sort = prover_recall(prover, key);
    if (sort)
        return sort;
    sort = new_data_sort(prover, key, variant->name, variant->constructor_count);
    for (size_t tag = 0; tag < variant->constructor_count; tag++) {
        const Constructor *constructor = &variant->constructors[tag];
        const Sort *payload = constructor->payload ? sort_of(prover, NULL, constructor->payload) : NULL;
        sort->constructors[tag] = (SortConstructor){constructor->name, payload ? 1 : 0, {payload}};
    }
    return sort;
}

static const Sort *parameter_sort(Prover *prover, Instance *instance, const Type *parameter)
{
    for (size_t i = 0; instance && i < instance->parameters.count; i++)
        if (instance->parameters.items[i] == parameter)
            return instance->sorts[i];
    char key[KEY_SIZE];
    g_snprintf(key, sizeof key, "parameter %p", (const void *)parameter);
    return opaque_sort(prover, key, "any");
}

const Sort *sort_of(Prover *prover, Instance *instance, const Type *type)
{
    switch (type->kind) {
    case TYPE_INT:
    case TYPE_REF:
    case TYPE_GHOST_REF:
        return sort_int();
    case TYPE_REAL:
        return sort_real();
    case TYPE_BOOL:
        return sort_bool();
    case TYPE_UNIT:
        return unit_sort(prover);
    case TYPE_LIST:
        return sort_list(sort_of(prover, instance, type->first));
    case TYPE_PAIR:
    case TYPE_SUM: {
        const Sort *first = sort_of(prover, instance, type->first);
        const Sort *second = sort_of(prover, instance, type->second);
        return pair_or_sum_sort(prover, type->kind == TYPE_PAIR, first, second);
    }
    case TYPE_FUNCTION:
        return sort_function(prover);
    case TYPE_VARIANT:
        return variant_sort(prover, type->variant);
    case TYPE_ASSERTION:
        return sort_predicate(prover);
    case TYPE_PARAMETER:
        return parameter_sort(prover, instance, type);
    }
    g_assert_not_reached();
}

Instance *instance_of(Prover *prover, Instance *user, const Decl *decl, Types arguments)
{
    if (arguments.count == 0)
        return NULL;
    const Sort **sorts = NEW_ARRAY(const Sort *, arguments.count);
    g_autoptr(GString) key = g_string_new(NULL);
    for (size_t i = 0; i < arguments.count; i++) {
        sorts[i] = sort_of(prover, user, arguments.items[i]);
        g_string_append_printf(key, " %u", sorts[i]->id);
    }
    Instance instance = {decl->type_parameters, sorts, arena_strdup(terms_arena(), key->str)};
    return KEEP(instance);
}

bool sort_is_number(const Sort *sort)
{
    return sort->kind == SORT_INT || sort->kind == SORT_REAL;
}

bool sort_is_unit(const Sort *sort)
{
    return sort->kind == SORT_DATA && strcmp(sort->constructors[0].name, UNIT) == 0;
}

bool sort_is_pair(const Sort *sort)
{
    return sort->kind == SORT_DATA && strcmp(sort->constructors[0].name, PAIR) == 0;
}

Term *unit_value(Prover *prover)
{
    return term_construct(unit_sort(prover), 0, NULL);
}

Term *pair_value(const Sort *sort, Term *first, Term *second)
{
    return term_construct(sort, 0, (Term *[]){first, second});
}

static Term *widen_list(Term *list, const Sort *item_sort)
{
    if (list->kind != TERM_LIST) {
        Term *index = term_fresh("k", sort_int());
        Term *item = widen(term_item_within(list, index), item_sort);
        return term_tabulate(item_sort, index, term_length(list), item);
    }
    Term **items = NEW_ARRAY(Term *, list->count);
    for (size_t i = 0; i < list->count; i++)
        items[i] = widen(list->operands[i], item_sort);
    return term_list(item_sort, list->count, items);
}

static Term *widen_data(Term *data, const Sort *sort)
{
    Term *result = NULL;
    for (unsigned tag = 0; tag < sort->constructor_count; tag++) {
        const SortConstructor *constructor = &sort->constructors[tag];
        Term *fields[MOST_FIELDS] = {0};
        for (unsigned i = 0; i < constructor->field_count; i++)
            fields[i] = widen(term_field(data, tag, i), constructor->fields[i]);
        Term *widened = term_construct(sort, tag, fields);
        result = result ? term_ite(term_is(data, tag), widened, result) : widened;
    }
    return result;
}

Term *widen(Term *value, const Sort *sort)
{
    if (value->sort == sort || sort_is_number(sort))
        return value;
    return sort->kind == SORT_LIST ? widen_list(value, sort->item) : widen_data(value, sort);
}
