#include "vcgen/state/sorts.h"

#include <string.h>

static const char UNIT[] = "()", PAIR[] = ",";

static void fill_in_variant(Prover *prover, Sort *sort, const Variant *variant)
{
    for (size_t tag = 0; tag < variant->constructor_count; tag++) {
        const Constructor *constructor = &variant->constructors[tag];
        const Sort *payload = constructor->payload ? sort_of(prover, NULL, constructor->payload) : NULL;
        sort->constructors[tag] = (SortConstructor){constructor->name, payload ? 1 : 0, {payload}};
    }
}

static const Sort *data_sort(const char *name, size_t count, const SortConstructor *constructors)
{
    Sort *sort = sort_data(name, count);
    memcpy(sort->constructors, constructors, count * sizeof(SortConstructor));
    return sort;
}

/* `first` and `second` are the sorts of the type's components. A variant's constructors are left to the
 * caller. */
static const Sort *new_sort(const Type *type, const Sort *first, const Sort *second)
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
        return data_sort("unit", 1, &(SortConstructor){.name = UNIT});
    case TYPE_LIST:
        return sort_list(first);
    case TYPE_PAIR:
        return data_sort("pair", 1, &(SortConstructor){PAIR, 2, {first, second}});
    case TYPE_SUM:
        return data_sort("sum", 2, (SortConstructor[]){{"Inl", 1, {first}}, {"Inr", 1, {second}}});
    case TYPE_VARIANT:
        return sort_data(type->variant->name, type->variant->constructor_count);
    case TYPE_FUNCTION:
        return sort_opaque("function");
    case TYPE_ASSERTION:
        return sort_opaque("pred");
    case TYPE_PARAMETER:
        return sort_opaque("any");
    }
    g_assert_not_reached();
}

/* Hash-conses the type by its kind, its name and its component types. */
static GroundType *intern_type(Prover *prover, Instance *instance, const Type *type)
{
    GroundType *first = type->first ? ground_type(prover, instance, type->first) : NULL;
    GroundType *second = type->second ? ground_type(prover, instance, type->second) : NULL;
    const void *name = type->kind == TYPE_PARAMETER ? (const void *)type : type->variant;
    g_autoptr(GString) key = g_string_new(NULL);
    g_string_printf(key, "type %d %p %p %p", type->kind, name, (const void *)first, (const void *)second);
    for (size_t i = 0; i < type->ghosts.count; i++)
        g_string_append_printf(key, " %p",
                               (const void *)ground_type(prover, instance, type->ghosts.items[i]));
    GroundType *ground = prover_recall(prover, key->str);
    if (ground)
        return ground;

    GroundType made = {new_sort(type, first ? first->sort : NULL, second ? second->sort : NULL)};
    ground = KEEP(made);
    prover_remember(prover, key->str, ground);
    if (type->kind == TYPE_VARIANT) /* only now, as its fields may lead back to it */
        fill_in_variant(prover, (Sort *)ground->sort, type->variant);
    return ground;
}

GroundType *ground_type(Prover *prover, Instance *instance, const Type *type)
{
    GHashTable *known = instance ? instance->ground_types : prover->ground_types;
    GroundType *ground = g_hash_table_lookup(known, type);
    if (!ground) {
        ground = intern_type(prover, instance, type);
        g_hash_table_insert(known, (void *)type, (void *)ground);
    }
    return ground;
}

const Sort *sort_of(Prover *prover, Instance *instance, const Type *type)
{
    return ground_type(prover, instance, type)->sort;
}

Instance *instance_of(Prover *prover, Instance *user, const Decl *decl, Types arguments)
{
    if (arguments.count == 0)
        return NULL;
    g_autoptr(GString) key = g_string_new(NULL);
    g_string_printf(key, "instance %p", (const void *)decl);
    for (size_t i = 0; i < arguments.count; i++)
        g_string_append_printf(key, " %p", (const void *)ground_type(prover, user, arguments.items[i]));
    Instance *instance = prover_recall(prover, key->str);
    if (instance)
        return instance;

    Instance made = {pointer_map_new()};
    for (size_t i = 0; i < arguments.count; i++)
        g_hash_table_insert(made.ground_types, (void *)decl->type_parameters.items[i],
                            (void *)ground_type(prover, user, arguments.items[i]));
    instance = KEEP(made);
    prover_remember(prover, key->str, instance);
    return instance;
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
    return term_construct(sort_of(prover, NULL, &type_unit), 0, NULL);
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
