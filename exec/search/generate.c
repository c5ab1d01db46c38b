#include "exec/search/generate.h"

#include "exec/search/writer.h"
#include "exec/value/exact.h"
#include "exec/value/list.h"
#include "exec/value/pure.h"
#include "exec/value/text.h"

enum { DEEPEST_SIMPLEST = 12, LONGEST_RANDOM_LIST = 24, LARGEST_TREE = 40 };

static Value value_within(InputCandidate *candidate, const Type *type, unsigned room);

static bool one_in(InputCandidate *candidate, unsigned count)
{
    return candidate_pick(candidate, count) == 0;
}

/* Each order of magnitude is as likely as any other. */
static intptr_t magnitude(InputCandidate *candidate)
{
    unsigned bound = candidate->size >> candidate_pick(candidate, g_bit_storage(candidate->size));
    return bound - candidate_pick(candidate, bound / 2 + 1);
}

static Value landmark(InputCandidate *candidate)
{
    Value constant = candidate->constants->pdata[candidate_pick(candidate, candidate->constants->len)];
    return exact_add(candidate->store, constant, small_int((intptr_t)candidate_pick(candidate, 3) - 1));
}

static Value random_int(InputCandidate *candidate)
{
    unsigned style = candidate_pick(candidate, 10);
    if (style == 0 && candidate->size > 1 && candidate->constants->len > 0)
        return exact_floor(candidate->store, landmark(candidate));
    intptr_t n = style < 3   ? 0
                 : style < 5 ? candidate_pick(candidate, MIN(candidate->size, 4) + 1)
                             : magnitude(candidate);
    return small_int(one_in(candidate, 5) ? -n : n);
}

static Value random_real(InputCandidate *candidate)
{
    unsigned style = candidate_pick(candidate, 8);
    if (candidate->size == 0 || style < 3)
        return random_int(candidate);
    if (style == 3 && candidate->constants->len > 0)
        return landmark(candidate);
    long denominator = 1 + MAX(1, magnitude(candidate));
    long numerator = style == 4   ? 1
                     : style == 5 ? denominator - 1
                                  : 1 + (long)candidate_pick(candidate, denominator);
    Value fraction = exact_fraction(candidate->store, numerator, denominator);
    return style == 7 ? exact_add(candidate->store, fraction, random_int(candidate)) : fraction;
}

static int compare_numbers(const void *a, const void *b)
{
    return exact_compare(*(const Value *)a, *(const Value *)b);
}

/* Contracts often ask for items that are sorted, distinct or not negative. */
static void arrange_numbers(InputCandidate *candidate, Value *items, size_t length)
{
    bool is_distinct = one_in(candidate, 2), is_natural = one_in(candidate, 2);
    unsigned first = candidate_pick(candidate, 2), order = candidate_pick(candidate, 6);
    for (size_t i = 0; i < length; i++) {
        size_t other = candidate_pick(candidate, i + 1);
        Value item = is_natural ? exact_abs(candidate->store, items[i]) : items[i];
        items[i] = items[other];
        items[other] = is_distinct ? small_int((intptr_t)(first + i)) : item;
    }
    if (order < 3)
        qsort(items, length, sizeof *items, compare_numbers);
    for (size_t i = 0; i < length / 2 && order == 0; i++) {
        Value item = items[i];
        items[i] = items[length - 1 - i];
        items[length - 1 - i] = item;
    }
}

static Value list_within(InputCandidate *candidate, const Type *type, size_t length, unsigned room)
{
    const Type *item_type = candidate_type(candidate, type->first);
    Value *items = g_new(Value, length + 1);
    bool is_constant = one_in(candidate, 5);
    for (size_t i = 0; i < length; i++)
        items[i] = is_constant && i > 0 && value_blocks(items[0]) == 0
                       ? items[0]
                       : value_within(candidate, item_type, room);
    if (!is_constant && (item_type->kind == TYPE_INT || item_type->kind == TYPE_REAL))
        arrange_numbers(candidate, items, length);
    Value list = list_of(candidate->store, items, length, value_nil);
    g_free(items);
    return list;
}

Value generate_list(InputCandidate *candidate, const Type *type, size_t length)
{
    return list_within(candidate, type, length, MIN(candidate->size, 3));
}

Value fresh_location(InputCandidate *candidate)
{
    return value_location(candidate->store, ++candidate->serial, small_int(0));
}

static bool same_type(const InputCandidate *candidate, const Type *a, const Type *b)
{
    if (!a || !b)
        return a == b;
    a = candidate_type(candidate, a);
    b = candidate_type(candidate, b);
    return a == b || (a->kind == b->kind && a->variant == b->variant &&
                      same_type(candidate, a->first, b->first) && same_type(candidate, a->second, b->second));
}

/* Now and then it is an earlier one, or the next after that. */
static Value random_location(InputCandidate *candidate, const Type *type)
{
    GPtrArray *earlier = candidate->locations;
    if (earlier->len > 0 && candidate->size > 0 && one_in(candidate, candidate->depth > 0 ? 16 : 3)) {
        size_t at = 2 * (size_t)candidate_pick(candidate, earlier->len / 2);
        if (same_type(candidate, type, earlier->pdata[at + 1]))
            return location_shifted(candidate->store, earlier->pdata[at], small_int(one_in(candidate, 3)));
    }
    Value location = fresh_location(candidate);
    g_ptr_array_add(earlier, (void *)location);
    g_ptr_array_add(earlier, (void *)type);
    return location;
}

/* Whether a value can be written with constructors no more than `height` deep. */
static bool has_value_within(const Type *type, int height)
{
    if (!type || type->kind == TYPE_LIST)
        return true;
    if (type->kind != TYPE_VARIANT && type->kind != TYPE_SUM)
        return (type->kind == TYPE_FUNCTION || has_value_within(type->first, height)) &&
               has_value_within(type->second, height);
    for (size_t tag = 0; height > 0 && tag < constructor_count(type); tag++)
        if (has_value_within(constructor_payload(type, tag), height - 1))
            return true;
    return false;
}

static Value no_value(InputCandidate *candidate)
{
    candidate->has_failed = true;
    return value_unknown;
}

static Value constructed_within(InputCandidate *candidate, const Type *type, size_t tag, unsigned room)
{
    const Type *payload = constructor_payload(type, tag);
    return value_constructed(candidate->store, tag, payload ? value_within(candidate, payload, room) : NULL);
}

static Value random_constructed(InputCandidate *candidate, const Type *type, unsigned room)
{
    size_t count = constructor_count(type);
    if (room > 0) {
        size_t tag = candidate_pick(candidate, count);
        for (unsigned tries = 0;
             tries < MIN(room - 1, 3) && !constructor_payload(type, tag) && !one_in(candidate, 8); tries++)
            tag = candidate_pick(candidate, count);
        return constructed_within(candidate, type, tag, room - 1);
    }
    size_t first = candidate->size > 0 ? candidate_pick(candidate, count) : 0;
    for (int height = 0; height < DEEPEST_SIMPLEST; height++)
        for (size_t i = 0; i < count; i++)
            if (has_value_within(constructor_payload(type, (first + i) % count), height))
                return constructed_within(candidate, type, (first + i) % count, 0);
    return no_value(candidate);
}

static bool takes_room(const Type *type)
{
    return type->kind == TYPE_VARIANT || type->kind == TYPE_SUM || type->kind == TYPE_LIST ||
           (type->kind == TYPE_PAIR && (takes_room(type->first) || takes_room(type->second)));
}

static Value random_pair(InputCandidate *candidate, const Type *type, unsigned room)
{
    bool is_split = takes_room(type->first) && takes_room(type->second);
    unsigned share = is_split ? candidate_pick(candidate, room + 1) : room;
    Value first = value_within(candidate, type->first, share);
    return value_pair(candidate->store, first,
                      value_within(candidate, type->second, is_split ? room - share : room));
}

/* `room` bounds the constructors and the items. */
static Value value_within(InputCandidate *candidate, const Type *type, unsigned room)
{
    type = candidate_type(candidate, type);
    size_t length;
    switch (type->kind) {
    case TYPE_INT:
    case TYPE_PARAMETER:
        return random_int(candidate);
    case TYPE_REAL:
        return random_real(candidate);
    case TYPE_BOOL:
        return value_bool(candidate->size > 0 && one_in(candidate, 2));
    case TYPE_UNIT:
        return value_unit;
    case TYPE_REF:
        return random_location(candidate, type);
    case TYPE_LIST:
        length = candidate_pick(candidate, MIN(room, LONGEST_RANDOM_LIST) + 1);
        return list_within(candidate, type, length, room / MAX(length, 2));
    case TYPE_PAIR:
        return random_pair(candidate, type, room);
    case TYPE_SUM:
    case TYPE_VARIANT:
        return random_constructed(candidate, type, room);
    case TYPE_FUNCTION:
        return store_node(candidate->store, VALUE_CLOSURE, ++candidate->serial, NULL, NULL, 0);
    case TYPE_GHOST_REF:
    case TYPE_ASSERTION:
        break;
    }
    return no_value(candidate);
}

/* Deep in a recursive predicate there is no room left, so that it comes to an end. */
Value generate(InputCandidate *candidate, const Type *type)
{
    unsigned room = MIN(candidate->size, LARGEST_TREE) + (candidate->size > 0);
    unsigned used = candidate->depth + candidate->locations->len / 8;
    return value_within(candidate, type,
                        candidate->depth > 0 && used > room ? 0 : room - MIN(room, candidate->depth / 2));
}

Value generate_simplest(InputCandidate *candidate, const Type *type)
{
    unsigned size = candidate->size;
    candidate->size = 0;
    Value value = value_within(candidate, type, 0);
    candidate->size = size;
    return value;
}

/* A number that depends on parameter number `index`, or NULL. */
static char *feature_of(const Type *type, unsigned index)
{
    if (type->kind == TYPE_INT || type->kind == TYPE_REAL)
        return g_strdup_printf(type->kind == TYPE_INT ? "x%u" : "floor x%u", index);
    if (type->kind == TYPE_LIST)
        return g_strdup_printf("len x%u", index);
    return type->kind == TYPE_BOOL ? g_strdup_printf("(if x%u then 1 else 0)", index) : NULL;
}

static void write_formula(InputCandidate *candidate, GString *out, const Type *result, const char *feature)
{
    int offset = (int)candidate_pick(candidate, 7) - 2;
    unsigned style = candidate_pick(candidate, 6), factor = 2 + candidate_pick(candidate, 3);
    if (result->kind == TYPE_BOOL)
        g_string_append_printf(out, style < 3 ? "%s <= %d" : "%s mod 3 != %d", feature, offset);
    else if (style < 3)
        g_string_append_printf(out, "%d %c (%s)", offset, style == 0 ? '-' : '+', feature);
    else if (style == 3)
        g_string_append_printf(out, "(%d + %s) mod %u", offset, feature, factor);
    else if (style == 4)
        g_string_append_printf(out, "%d + (%s) ^ 2", offset, feature);
    else
        g_string_append_printf(out, "%d + (%s) %c %u", offset, feature, result->kind == TYPE_REAL ? '/' : '*',
                               factor);
}

static char *term_function_text(InputCandidate *candidate, const Type *type)
{
    g_autoptr(GString) features = g_string_new("");
    GString *out = g_string_new("fun");
    for (unsigned index = 1; type->kind == TYPE_FUNCTION;
         index++, type = candidate_type(candidate, type->second)) {
        g_string_append_printf(out, " (x%u: ", index);
        write_type(candidate, out, type->first);
        g_string_append_c(out, ')');
        g_autofree char *feature = feature_of(candidate_type(candidate, type->first), index);
        if (feature)
            g_string_append_printf(features, "%s%s", features->len > 0 ? " + 2 * " : "", feature);
    }
    g_string_append(out, " => (");
    bool is_simple = type->kind == TYPE_INT || type->kind == TYPE_REAL || type->kind == TYPE_BOOL;
    if (is_simple && features->len > 0 && !one_in(candidate, 6))
        write_formula(candidate, out, type, features->str);
    else
        write_constant(candidate, out, generate(candidate, type), type);
    g_string_append(out, " : ");
    write_type(candidate, out, type);
    return g_string_free(g_string_append_c(out, ')'), FALSE);
}

static Value remember_text(InputCandidate *candidate, const char *text, Value function)
{
    char *kept = arena_strdup(candidate->arena, text);
    g_hash_table_insert(candidate->term_functions, kept, (void *)store_keep(candidate->store, function));
    g_hash_table_insert(candidate->term_texts, (void *)function->label, kept);
    return function;
}

static Value term_function(InputCandidate *candidate, const Type *type)
{
    g_autofree char *text = term_function_text(candidate, type);
    Value function = g_hash_table_lookup(candidate->term_functions, text);
    const Expr *expr = function || candidate->has_failed ? NULL : quiet_expression(candidate->program, text);
    if (!expr || expr->kind != EXPR_LAMBDA)
        return function ? function : no_value(candidate);
    /* It was read as program code, which terms do not apply. In the call it will stand as a term. */
    expr->lambda->is_term = true;
    return remember_text(candidate, text, value_function(candidate->store, expr->lambda));
}

/* The parameters of a predicate that have to be given, to leave one of this type; -1 if none will do. */
static int arguments_to_give(const InputCandidate *candidate, const Decl *decl, const Type *type)
{
    Bindings parameters = decl->lambda.parameters;
    int given = (int)parameters.count;
    for (const Type *rest = type; rest->kind == TYPE_FUNCTION; rest = rest->second)
        given--;
    for (int i = given; i >= 0 && type->kind == TYPE_FUNCTION; i++, type = type->second)
        if (!same_type(candidate, type->first, parameters.items[i]->type))
            return -1;
    return given;
}

static bool reaches_error(const Decl *decl, GHashTable *seen)
{
    bool reaches = decl->has_errors;
    for (size_t i = 0; !reaches && i < decl->uses.count; i++)
        reaches =
            g_hash_table_add(seen, (void *)decl->uses.items[i]) && reaches_error(decl->uses.items[i], seen);
    return reaches;
}

/* The item does not use this declaration, so nothing has made sure that it can be read. */
static bool can_be_evaluated(const Decl *decl)
{
    g_autoptr(GHashTable) seen = g_hash_table_new(NULL, NULL);
    return !reaches_error(decl, seen);
}

static Value declared_predicate(InputCandidate *candidate, const Type *type)
{
    Decls decls = candidate->program->decls;
    size_t first = candidate_pick(candidate, decls.count);
    for (size_t i = 0; i < decls.count; i++) {
        const Decl *decl = decls.items[(first + i) % decls.count];
        int given =
            decl->kind != DECL_PRED || decl->has_errors ? -1 : arguments_to_give(candidate, decl, type);
        if (given < 0 || !can_be_evaluated(decl))
            continue;
        Value predicate = value_function(candidate->store, &decl->lambda);
        for (int k = 0; k < given; k++)
            predicate =
                value_extended(candidate->store, predicate,
                               (Value[]){generate(candidate, decl->lambda.parameters.items[k]->type)}, 1);
        return predicate;
    }
    return no_value(candidate);
}

bool ends_in_assertion(const Type *type)
{
    while (type->kind == TYPE_FUNCTION)
        type = type->second;
    return type->kind == TYPE_ASSERTION;
}

Value generate_term(InputCandidate *candidate, const Type *type)
{
    if (ends_in_assertion(type))
        return declared_predicate(candidate, type);
    return type->kind == TYPE_FUNCTION ? term_function(candidate, type) : generate(candidate, type);
}
