#include "exec/value/text.h"

#include "exec/value/interval.h"

#include <mpfr.h>

enum { LONGEST_EXACT_BITS = 128, LONGEST_VALUE = 60 };

const char *fraction_text(Arena *arena, mpq_srcptr number)
{
    size_t size = mpz_sizeinbase(mpq_numref(number), 10) + mpz_sizeinbase(mpq_denref(number), 10) + 3;
    return mpq_get_str(arena_alloc(arena, size), 10, number);
}

static const char *rounded_text(Arena *arena, mpq_srcptr number, int digits, mpfr_rnd_t rounding)
{
    mpfr_t rounded;
    mpfr_init2(rounded, 4 * digits + 64);
    mpfr_set_q(rounded, number, rounding);
    size_t size = digits + 32;
    char *text = arena_alloc(arena, size);
    mpfr_snprintf(text, size, "%.*R*g", digits, rounding, rounded);
    mpfr_clear(rounded);
    return text;
}

const char *decimal_text(Arena *arena, mpq_srcptr number, int digits)
{
    return rounded_text(arena, number, digits, MPFR_RNDZ);
}

const char *amount_text(Arena *arena, Value amount)
{
    ExactView view;
    mpq_srcptr number = exact_view(interval_high(amount), &view);
    if (!value_is_vague(amount) && exact_bits(amount) <= LONGEST_EXACT_BITS)
        return fraction_text(arena, number);
    return arena_printf(arena, "~%s", rounded_text(arena, number, 7, MPFR_RNDN));
}

const char *constructor_name(const Type *type, size_t tag)
{
    if (type->kind == TYPE_SUM)
        return tag == 0 ? "Inl" : "Inr";
    return type->variant->constructors[tag].name;
}

const Type *constructor_payload(const Type *type, size_t tag)
{
    if (type->kind == TYPE_SUM)
        return tag == 0 ? type->first : type->second;
    return type->variant->constructors[tag].payload;
}

size_t constructor_count(const Type *type)
{
    return type->kind == TYPE_SUM ? 2 : type->variant->constructor_count;
}

typedef struct {
    Arena *arena;
    GString *out;
} ValueWriter;

static void write_value(ValueWriter *writer, Value value, const Type *type);

static void write_list(ValueWriter *writer, Value list, const Type *type)
{
    g_string_append_c(writer->out, '[');
    for (Value rest = list; rest != value_nil && writer->out->len <= LONGEST_VALUE; rest = rest->items[1]) {
        g_string_append(writer->out, rest == list ? "" : ", ");
        write_value(writer, rest->items[0], type ? type->first : NULL);
    }
    g_string_append_c(writer->out, ']');
}

static void write_pair(ValueWriter *writer, Value pair, const Type *type)
{
    g_string_append_c(writer->out, '(');
    for (; value_kind(pair) == VALUE_PAIR; pair = pair->items[1], type = type ? type->second : NULL) {
        write_value(writer, pair->items[0], type ? type->first : NULL);
        g_string_append(writer->out, ", ");
    }
    write_value(writer, pair, type);
    g_string_append_c(writer->out, ')');
}

static void write_constructed(ValueWriter *writer, Value value, const Type *type)
{
    if (!type || type->kind == TYPE_PARAMETER) {
        g_string_append(writer->out, "<variant>");
        return;
    }
    g_string_append(writer->out, constructor_name(type, value->tag));
    if (value->count == 0)
        return;
    bool is_nested = value_kind(value->items[0]) == VALUE_CONSTRUCTED && value->items[0]->count > 0;
    g_string_append(writer->out, is_nested ? " (" : " ");
    write_value(writer, value->items[0], constructor_payload(type, value->tag));
    g_string_append(writer->out, is_nested ? ")" : "");
}

static const char *plain_text(Arena *arena, Value value)
{
    ValueKind kind = value_kind(value);
    if (kind == VALUE_NUMBER || kind == VALUE_INTERVAL)
        return amount_text(arena, value);
    if (kind == VALUE_BOOL)
        return value == value_true ? "true" : "false";
    if (kind == VALUE_LOCATION || kind == VALUE_CLOSURE)
        return kind == VALUE_LOCATION ? "<location>" : "<function>";
    return kind == VALUE_UNIT ? "()" : "?";
}

static void write_value(ValueWriter *writer, Value value, const Type *type)
{
    ValueKind kind = value_kind(value);
    if (writer->out->len > LONGEST_VALUE)
        return;
    if (kind == VALUE_NIL || kind == VALUE_CONS)
        write_list(writer, value, type);
    else if (kind == VALUE_PAIR)
        write_pair(writer, value, type);
    else if (kind == VALUE_CONSTRUCTED)
        write_constructed(writer, value, type);
    else
        g_string_append(writer->out, plain_text(writer->arena, value));
}

const char *value_text(Arena *arena, Value value, const Type *type)
{
    ValueWriter writer = {arena, g_string_new("")};
    write_value(&writer, value, type);
    if (writer.out->len > LONGEST_VALUE) {
        const char *cut = g_utf8_find_prev_char(writer.out->str, writer.out->str + LONGEST_VALUE);
        g_string_append(g_string_truncate(writer.out, cut - writer.out->str), "...");
    }
    return arena_adopt(arena, g_string_free(writer.out, FALSE), g_free);
}
