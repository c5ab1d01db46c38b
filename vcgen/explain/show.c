#include "vcgen/explain/show.h"

#include "vcgen/state/sorts.h"

#include <string.h>

enum { MOST_ITEMS_SHOWN = 24 };

static const char *show_number(const Model *model, Term *value)
{
    double approximation = 0;
    bool is_exact = value->kind == TERM_NUMBER && (value->sort == sort_int() || !model_is_approximate(model));
    if (is_exact) {
        size_t size =
            mpz_sizeinbase(mpq_numref(value->number), 10) + mpz_sizeinbase(mpq_denref(value->number), 10);
        return mpq_get_str(NEW_ARRAY(char, size + sizeof "-/"), 10, value->number);
    }
    return term_approximate(value, &approximation) ? TEXT("~%.7g", approximation) : "?";
}

/* The type of an item or a field, where the type of the whole says what it is. */
static const Type *component_type(const Type *type, unsigned tag, unsigned index)
{
    if (!type || type->kind == TYPE_PARAMETER)
        return NULL;
    if (type->kind == TYPE_VARIANT)
        return type->variant->constructors[tag].payload;
    return tag + index == 0 ? type->first : type->second;
}

static const char *show_list(const Model *model, Term *list, const Type *type)
{
    g_autoptr(GString) text = g_string_new(NULL);
    for (size_t i = 0; i < MIN(list->count, MOST_ITEMS_SHOWN); i++)
        g_string_append_printf(text, "%s%s", i > 0 ? ", " : "",
                               show_typed(model, list->operands[i], component_type(type, 0, 0)));
    if (list->count > MOST_ITEMS_SHOWN)
        g_string_append_printf(text, ", and %zu more", list->count - MOST_ITEMS_SHOWN);
    return TEXT("[%s]", text->str);
}

static const char *show_data(const Model *model, Term *data, const Type *type)
{
    const char *constructor = data->sort->constructors[data->tag].name;
    if (data->count == 0)
        return constructor;
    const char *first = show_typed(model, data->operands[0], component_type(type, data->tag, 0));
    if (!sort_is_pair(data->sort))
        return TEXT("%s %s", constructor, as_argument(first));
    const char *rest = show_typed(model, data->operands[1], component_type(type, 0, 1));
    bool is_longer_tuple = sort_is_pair(data->operands[1]->sort) && rest[0] == '(';
    return TEXT("(%s, %s%s", first, rest + is_longer_tuple, is_longer_tuple ? "" : ")");
}

const char *show_typed(const Model *model, Term *value, const Type *type)
{
    if (sort_is_number(value->sort))
        return TEXT("%s%s", type && type->kind == TYPE_REF ? "@" : "", show_number(model, value));
    if (value->kind == TERM_TRUE || value->kind == TERM_FALSE)
        return value->kind == TERM_TRUE ? "true" : "false";
    if (value->kind == TERM_LIST)
        return show_list(model, value, type);
    return value->kind == TERM_CONSTRUCT ? show_data(model, value, type) : "_";
}

const char *show_value(const Model *model, Term *value)
{
    return show_typed(model, value, NULL);
}

const char *as_argument(const char *text)
{
    bool is_atom = text[0] == '(' || text[0] == '[' || text[0] == '@' || !strpbrk(text, " -/");
    return is_atom ? text : TEXT("(%s)", text);
}

static bool mentions_infinity(const Prover *prover, Term *term)
{
    return term_mentions(term, prover->infinity->age, prover->infinity->age + 1);
}

/* The slope is taken far out, where any `min` with infinity has settled. */
Term *amount_value(const Prover *prover, Model *model, Term *amount)
{
    if (amount->sort->kind != SORT_REAL || !mentions_infinity(prover, amount))
        return model_value(model, amount);
    Term *far = term_int(LONG_MAX), *further = term_add(far, term_int(1));
    Term *value = model_value(model, term_substitute(amount, 1, &prover->infinity, &far));
    Term *slope =
        term_sub(model_value(model, term_substitute(amount, 1, &prover->infinity, &further)), value);
    return term_add(value, term_mul(slope, term_sub(prover->infinity, far)));
}

const char *show_amount(const Prover *prover, const Model *model, Term *value)
{
    return mentions_infinity(prover, value) ? "∞" : show_value(model, value);
}

static Datum datum_of(Term *value);

static Datum datum_with_items(DatumKind kind, Term *value)
{
    Datum *items = NEW_ARRAY(Datum, value->count);
    for (size_t i = 0; i < value->count; i++)
        items[i] = datum_of(value->operands[i]);
    return (Datum){kind, .tag = value->tag, .items = items, .count = value->count};
}

static Datum datum_of(Term *value)
{
    if (value->kind == TERM_NUMBER)
        return (Datum){DATUM_NUMBER, .number = value->number};
    if (value->kind == TERM_TRUE || value->kind == TERM_FALSE)
        return (Datum){DATUM_BOOL, .truth = value->kind == TERM_TRUE};
    if (value->kind == TERM_LIST)
        return datum_with_items(DATUM_LIST, value);
    if (value->kind != TERM_CONSTRUCT)
        return (Datum){.kind = DATUM_UNKNOWN};
    return datum_with_items(sort_is_unit(value->sort)   ? DATUM_UNIT
                            : sort_is_pair(value->sort) ? DATUM_PAIR
                                                        : DATUM_CONSTRUCTED,
                            value);
}

Inputs inputs_in(const Prover *prover, Model *model)
{
    GArray *inputs = array_new(sizeof(Input));
    for (NamedTerm *name = prover->inputs; name && model; name = name->earlier) {
        Input input = {name->binding, datum_of(model_value(model, name->value))};
        g_array_prepend_val(inputs, input);
    }
    return (Inputs){(const Input *)inputs->data, inputs->len};
}

static Term *term_of_datum(const Datum *datum, const Sort *sort);

static Term *compound_of_datum(const Datum *datum, const Sort *sort)
{
    bool is_list = sort->kind == SORT_LIST;
    size_t tag = datum->kind == DATUM_CONSTRUCTED ? datum->tag : 0;
    if (!is_list && (tag >= sort->constructor_count || sort->constructors[tag].field_count != datum->count))
        return NULL;
    Term **items = NEW_ARRAY(Term *, datum->count);
    for (size_t i = 0; i < datum->count; i++) {
        items[i] = term_of_datum(&datum->items[i], is_list ? sort->item : sort->constructors[tag].fields[i]);
        if (!items[i])
            return NULL;
    }
    return is_list ? term_list(sort->item, datum->count, items) : term_construct(sort, tag, items);
}

/* NULL where the datum does not say what the value is. */
static Term *term_of_datum(const Datum *datum, const Sort *sort)
{
    switch (datum->kind) {
    case DATUM_UNKNOWN:
        return NULL;
    case DATUM_NUMBER: {
        Term *number = term_number(datum->number);
        return sort == sort_real() || sort == number->sort ? number : NULL;
    }
    case DATUM_BOOL:
        return sort == sort_bool() ? term_bool(datum->truth) : NULL;
    case DATUM_LIST:
        return sort->kind == SORT_LIST ? compound_of_datum(datum, sort) : NULL;
    case DATUM_UNIT:
    case DATUM_PAIR:
    case DATUM_CONSTRUCTED:
        return sort->kind == SORT_DATA ? compound_of_datum(datum, sort) : NULL;
    }
    g_assert_not_reached();
}

GPtrArray *equations_for_inputs(NamedTerm *inputs, Inputs values)
{
    GPtrArray *equations = pointers_new();
    for (size_t i = 0; i < values.count; i++)
        for (NamedTerm *input = inputs; input; input = input->earlier) {
            bool is_wanted = input->binding == values.items[i].binding && input->type->kind != TYPE_REF;
            Term *value = is_wanted ? term_of_datum(&values.items[i].value, input->value->sort) : NULL;
            if (value)
                g_ptr_array_add(equations, (void *)term_equal(input->value, value));
        }
    return equations;
}
