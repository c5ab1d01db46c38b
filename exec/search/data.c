#include "exec/search/data.h"

#include "exec/search/generate.h"
#include "exec/value/exact.h"
#include "exec/value/list.h"
#include "exec/value/pure.h"
#include "exec/value/text.h"

#include <math.h>

enum { BLOCK_DISTANCE = 1000 * 1000, MOST_SHRUNK = 48 };

/* Values share their parts, so a small one can stand for an exponentially large tree. */
enum { MOST_NODES = 100 * 1000 };

typedef struct {
    Value address, location;
    const Type *type;
} BlockAnchor;

typedef struct {
    InputCandidate *candidate;
    unsigned reach;
    GArray *anchors; /* one address of each block */
} DatumReader;

static Value value_from(DatumReader *reader, const Datum *datum, const Type *type);

static Value location_from(DatumReader *reader, Value address, const Type *type)
{
    Store *store = reader->candidate->store;
    for (guint i = 0; i < reader->anchors->len; i++) {
        const BlockAnchor *anchor = &g_array_index(reader->anchors, BlockAnchor, i);
        Value offset = exact_subtract(store, address, anchor->address);
        if (anchor->type->first->kind == type->first->kind &&
            exact_compare(exact_abs(store, offset), small_int(reader->reach)) < 0)
            return location_shifted(store, anchor->location, offset);
    }
    BlockAnchor anchor = {address, fresh_location(reader->candidate), type};
    g_array_append_val(reader->anchors, anchor);
    return anchor.location;
}

static Value number_from(DatumReader *reader, const Datum *datum, const Type *type)
{
    Value number = exact_from(reader->candidate->store, datum->number);
    if (type->kind == TYPE_REAL)
        return number;
    number = exact_floor(reader->candidate->store, number);
    if (type->kind == TYPE_REF)
        return location_from(reader, number, type);
    return type->kind == TYPE_INT ? number : NULL;
}

/* A part that the datum does not give is the simplest of its type. */
static Value part_from(DatumReader *reader, const Datum *datum, size_t index, const Type *type)
{
    Value part = index < datum->count ? value_from(reader, &datum->items[index], type) : NULL;
    return part ? part : generate_simplest(reader->candidate, type);
}

static Value list_from(DatumReader *reader, const Datum *datum, const Type *type)
{
    Value list = value_nil;
    for (size_t i = MIN(datum->count, LONGEST_LIST); i > 0; i--)
        list = list_cons(reader->candidate->store, part_from(reader, datum, i - 1, type->first), list);
    return list;
}

static Value constructed_from(DatumReader *reader, const Datum *datum, const Type *type)
{
    if ((type->kind != TYPE_VARIANT && type->kind != TYPE_SUM) || datum->tag >= constructor_count(type))
        return NULL;
    const Type *payload = constructor_payload(type, datum->tag);
    return value_constructed(reader->candidate->store, datum->tag,
                             payload ? part_from(reader, datum, 0, payload) : NULL);
}

static Value value_from(DatumReader *reader, const Datum *datum, const Type *type)
{
    type = type->kind == TYPE_PARAMETER ? &type_int : type;
    Value first;
    switch (datum->kind) {
    case DATUM_NUMBER:
        return number_from(reader, datum, type);
    case DATUM_BOOL:
        return type->kind == TYPE_BOOL ? value_bool(datum->truth) : NULL;
    case DATUM_PAIR:
        if (type->kind != TYPE_PAIR)
            break;
        first = part_from(reader, datum, 0, type->first);
        return value_pair(reader->candidate->store, first, part_from(reader, datum, 1, type->second));
    case DATUM_LIST:
        return type->kind == TYPE_LIST ? list_from(reader, datum, type) : NULL;
    case DATUM_CONSTRUCTED:
        return constructed_from(reader, datum, type);
    case DATUM_UNIT:
    case DATUM_UNKNOWN:
        break;
    }
    return NULL;
}

ValueScope *wishes_from(InputCandidate *candidate, Inputs inputs, unsigned reach)
{
    DatumReader reader = {candidate, reach, g_array_new(FALSE, FALSE, sizeof(BlockAnchor))};
    ValueScope *wishes = scope_empty();
    for (size_t i = 0; i < inputs.count; i++) {
        const Binding *name = inputs.items[i].binding;
        Value value = name ? value_from(&reader, &inputs.items[i].value, name->type) : NULL;
        if (value && !value_is_vague(value))
            scope_set(wishes, name, store_keep(candidate->store, value));
    }
    g_array_unref(reader.anchors);
    return wishes;
}

static Datum datum_from(Arena *arena, Value value, size_t *room);

static Datum compound(Arena *arena, DatumKind kind, size_t tag, const Value *items, size_t count,
                      size_t *room)
{
    Datum *data = ARENA_ARRAY(arena, Datum, count + 1);
    for (size_t i = 0; i < count; i++)
        data[i] = datum_from(arena, items[i], room);
    return (Datum){kind, .tag = tag, .items = data, .count = count};
}

static Datum datum_from(Arena *arena, Value value, size_t *room)
{
    if (*room == 0)
        return (Datum){.kind = DATUM_UNKNOWN};
    --*room;
    ValueKind kind = value_kind(value);
    if (kind == VALUE_NUMBER || kind == VALUE_LOCATION) {
        ExactView view;
        mpq_ptr number = arena_rational(arena);
        mpq_set_ui(number, (unsigned long)value_blocks(value) * BLOCK_DISTANCE, 1);
        mpq_add(number, number, exact_view(kind == VALUE_NUMBER ? value : value->items[0], &view));
        return (Datum){DATUM_NUMBER, .number = number};
    }
    if (kind == VALUE_NIL || kind == VALUE_CONS) {
        g_autofree Value *items = list_items(value);
        return compound(arena, DATUM_LIST, 0, items, list_length(value), room);
    }
    if (kind == VALUE_PAIR || kind == VALUE_CONSTRUCTED)
        return compound(arena, kind == VALUE_PAIR ? DATUM_PAIR : DATUM_CONSTRUCTED, value->tag, value->items,
                        value->count, room);
    if (kind == VALUE_BOOL)
        return (Datum){DATUM_BOOL, .truth = value == value_true};
    return (Datum){.kind = kind == VALUE_UNIT ? DATUM_UNIT : DATUM_UNKNOWN};
}

Inputs inputs_from(Arena *arena, const Decl *decl, ValueScope *scope)
{
    size_t count = 0;
    while (input_name(decl, count))
        count++;
    Input *items = ARENA_ARRAY(arena, Input, count + 1);
    for (size_t i = 0; i < count; i++)
        items[i] = (Input){input_name(decl, i),
                           datum_from(arena, scope_get(scope, input_name(decl, i)), &(size_t){MOST_NODES})};
    return (Inputs){items, count};
}

Value value_copy(Store *store, Value value)
{
    ExactView view;
    ValueKind kind = value_kind(value);
    if (kind == VALUE_NUMBER)
        return exact_from(store, exact_view(value, &view));
    if (kind == VALUE_LOCATION || kind == VALUE_CLOSURE || value->is_vague || budget_is_spent(store->budget))
        return NULL;
    if (kind == VALUE_BOOL || kind == VALUE_UNIT || kind == VALUE_NIL)
        return value;
    Value items[2] = {NULL};
    for (size_t i = 0; i < MIN(value->count, 2); i++) {
        items[i] = value_copy(store, value->items[i]);
        if (!items[i])
            return NULL;
    }
    return kind == VALUE_CONS ? list_cons(store, items[0], items[1])
                              : store_node(store, kind, value->tag, NULL, items, value->count);
}

static double weight_within(Value value, size_t *room)
{
    if (*room == 0)
        return 0;
    --*room;
    if (value_kind(value) == VALUE_NUMBER) {
        ExactView view;
        mpq_srcptr number = exact_view(value, &view);
        return fabs(mpz_get_d(mpq_numref(number))) + mpz_get_d(mpq_denref(number)) -
               (mpq_sgn(number) < 0 ? 0.5 : 1);
    }
    double weight = value->kind == VALUE_CONS || value->kind == VALUE_CONSTRUCTED ? 4 : value == value_true;
    for (size_t i = 0; i < MIN(value->count, 2); i++)
        weight += weight_within(value->items[i], room);
    return weight;
}

double value_weight(Value value)
{
    return weight_within(value, &(size_t){MOST_NODES});
}

static void shrink_number(Store *store, Value number, const Type *type, GPtrArray *smaller)
{
    Value whole = exact_floor(store, number), sign = small_int(exact_sign(number));
    Value options[] = {small_int(0),
                       small_int(1),
                       type->kind == TYPE_REAL ? exact_fraction(store, 1, 2) : small_int(2),
                       exact_div(store, whole, small_int(16)),
                       exact_div(store, whole, small_int(2)),
                       exact_subtract(store, whole, exact_div(store, whole, small_int(8))),
                       whole,
                       exact_subtract(store, number, sign),
                       exact_abs(store, number)};
    for (size_t i = 0; i < G_N_ELEMENTS(options); i++)
        if (value_weight(options[i]) < value_weight(number) && !g_ptr_array_find(smaller, options[i], NULL))
            g_ptr_array_add(smaller, (void *)options[i]);
}

/* The value with one of its items made smaller. */
static void shrink_item(Store *store, Value value, size_t index, const Type *type, GPtrArray *smaller)
{
    g_autoptr(GPtrArray) options = g_ptr_array_new();
    value_shrink(store, value->items[index], type, options);
    for (guint i = 0; i < options->len && smaller->len < MOST_SHRUNK; i++) {
        Value items[] = {value->items[0], value->count > 1 ? value->items[1] : NULL};
        items[index] = options->pdata[i];
        Value shrunk = value->kind == VALUE_CONS
                           ? list_cons(store, items[0], items[1])
                           : store_node(store, value->kind, value->tag, NULL, items, value->count);
        g_ptr_array_add(smaller, (void *)shrunk);
    }
}

static void add_subtrees(Value payload, const Type *type, const Variant *variant, GPtrArray *smaller)
{
    if (type->kind == TYPE_VARIANT && type->variant == variant)
        g_ptr_array_add(smaller, (void *)payload);
    if (type->kind == TYPE_PAIR) {
        add_subtrees(payload->items[0], type->first, variant, smaller);
        add_subtrees(payload->items[1], type->second, variant, smaller);
    }
}

void value_shrink(Store *store, Value value, const Type *type, GPtrArray *smaller)
{
    ValueKind kind = value_kind(value);
    if (kind == VALUE_NUMBER) {
        shrink_number(store, value, type, smaller);
    } else if (value == value_true) {
        g_ptr_array_add(smaller, (void *)value_false);
    } else if (kind == VALUE_CONS || kind == VALUE_PAIR) {
        if (kind == VALUE_CONS)
            g_ptr_array_add(smaller, (void *)value->items[1]);
        shrink_item(store, value, 1, kind == VALUE_CONS ? type : type->second, smaller);
        shrink_item(store, value, 0, type->first, smaller);
    } else if (kind == VALUE_CONSTRUCTED && value->count > 0) {
        add_subtrees(value->items[0], constructor_payload(type, value->tag), type->variant, smaller);
        shrink_item(store, value, 0, constructor_payload(type, value->tag), smaller);
    }
}
