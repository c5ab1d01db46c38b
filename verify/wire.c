#include "verify/wire.h"

#include "cli/json.h"

#include <inttypes.h>

static json_int_t integer_at(const json_t *array, size_t index)
{
    return json_integer_value(json_array_get(array, index));
}

json_t *place_to_json(Code code, Span span)
{
    return json_pack("{si s[III]}", "code", (int)code, "span", (json_int_t)(intptr_t)span.source,
                     (json_int_t)span.start, (json_int_t)span.end);
}

Code place_code(const json_t *place)
{
    return (Code)json_get_number(place, "code");
}

Span place_span(const json_t *place)
{
    const json_t *span = json_object_get(place, "span");
    return (Span){(const Source *)(intptr_t)integer_at(span, 0), (uint32_t)integer_at(span, 1),
                  (uint32_t)integer_at(span, 2)};
}

bool same_place(const json_t *one, const json_t *other)
{
    Span first = place_span(one), second = place_span(other);
    return place_code(one) == place_code(other) && first.source == second.source &&
           first.start == second.start && first.end == second.end;
}

/* A datum is a flat array of its nodes, each before its items, since JSON may nest only so deep. */
static void append_datum(json_t *nodes, const Datum *datum)
{
    char *number = datum->kind == DATUM_NUMBER ? mpq_get_str(NULL, 10, datum->number) : NULL;
    json_array_append_new(nodes, json_pack("[iiIIs?]", (int)datum->kind, (int)datum->truth,
                                           (json_int_t)datum->tag, (json_int_t)datum->count, number));
    free(number);
    for (size_t i = 0; i < datum->count; i++)
        append_datum(nodes, &datum->items[i]);
}

static Datum next_datum(Arena *arena, const json_t *nodes, size_t *next)
{
    const json_t *node = json_array_get(nodes, (*next)++);
    Datum datum = {.kind = (DatumKind)integer_at(node, 0),
                   .truth = integer_at(node, 1) != 0,
                   .tag = (size_t)integer_at(node, 2),
                   .count = (size_t)integer_at(node, 3)};
    if (datum.kind == DATUM_NUMBER) {
        mpq_ptr number = arena_rational(arena);
        mpq_set_str(number, json_string_value(json_array_get(node, 4)), 10);
        datum.number = number;
    }
    Datum *items = ARENA_ARRAY(arena, Datum, datum.count);
    for (size_t i = 0; i < datum.count; i++)
        items[i] = next_datum(arena, nodes, next);
    datum.items = items;
    return datum;
}

static json_t *inputs_to_json(Inputs inputs)
{
    json_t *object = json_object();
    for (size_t i = 0; i < inputs.count; i++) {
        g_autofree char *address = g_strdup_printf("%" PRIuPTR, (uintptr_t)inputs.items[i].binding);
        json_t *nodes = json_array();
        append_datum(nodes, &inputs.items[i].value);
        json_object_set_new(object, address, nodes);
    }
    return object;
}

Inputs inputs_of(Arena *arena, const json_t *holder)
{
    json_t *object = json_object_get(holder, "inputs"), *nodes = NULL;
    Input *items = ARENA_ARRAY(arena, Input, json_object_size(object));
    size_t count = 0;
    const char *address = NULL;
    json_object_foreach (object, address, nodes) {
        size_t next = 0;
        const Binding *binding = (const Binding *)(uintptr_t)g_ascii_strtoull(address, NULL, 10);
        items[count++] = (Input){binding, next_datum(arena, nodes, &next)};
    }
    return (Inputs){items, count};
}

static bool is_known(const json_t *nodes)
{
    return nodes && integer_at(json_array_get(nodes, 0), 0) != DATUM_UNKNOWN;
}

bool inputs_agree(const json_t *one, const json_t *other)
{
    json_t *nodes = NULL;
    const char *address = NULL;
    json_object_foreach (json_object_get(one, "inputs"), address, nodes) {
        const json_t *others = json_object_get(json_object_get(other, "inputs"), address);
        if (is_known(nodes) && is_known(others) && !json_equal(nodes, others))
            return false;
    }
    return true;
}

static void set_texts(json_t *object, const char *key, const char *const *texts, size_t count)
{
    json_t *array = json_array();
    for (size_t i = 0; i < count; i++)
        json_array_append_new(array, json_text(texts[i]));
    json_object_set_new(object, key, array);
}

static json_t *row_to_json(const TraceRow *row)
{
    json_t *object = json_pack("{si si}", "line", (int)span_line(row->span), "depth", (int)row->depth);
    json_set_text(object, "step", row->step);
    json_set_text(object, "probability", row->probability);
    json_set_text(object, "chance", row->chance);
    json_set_text(object, "needs", row->needs);
    return object;
}

static json_t *counterexample_to_json(const Counterexample *example)
{
    json_t *values = json_object(), *trace = json_array();
    for (size_t i = 0; i < example->value_count; i++) {
        g_autoptr(GString) name = g_string_new(example->values[i].name);
        while (json_object_get(values, name->str)) /* a name that shadows another */
            g_string_append_c(name, '\'');
        json_set_text(values, name->str, example->values[i].value);
    }
    for (size_t i = 0; i < example->row_count; i++)
        json_array_append_new(trace, row_to_json(&example->trace[i]));
    json_t *object = json_pack("{so}", "values", values);
    json_set_text(object, "provided", example->provided);
    json_set_text(object, "needed", example->needed);
    json_object_set_new(object, "trace", trace);
    if (example->missing || example->held_count > 0)
        set_texts(object, "held", example->held, example->held_count);
    json_set_text(object, "missing", example->missing);
    return object;
}

json_t *finding_to_json(const Finding *finding)
{
    json_t *object = place_to_json(finding->code, finding->span);
    json_object_set_new(object, "kind", json_integer(finding->kind));
    json_object_set_new(object, "inputs", inputs_to_json(finding->inputs));
    json_set_text(object, "message", finding->message);
    json_set_text(object, "advice", finding->advice);
    if (finding->note_count > 0)
        set_texts(object, "notes", finding->notes, finding->note_count);
    if (finding->counterexample)
        json_object_set_new(object, "counterexample", counterexample_to_json(finding->counterexample));
    return object;
}

FindingKind finding_kind(const json_t *finding)
{
    return (FindingKind)json_get_number(finding, "kind");
}

json_t *refutation_to_json(const Refutation *refutation)
{
    json_t *shown = json_object();
    json_set_text(shown, "call", refutation->call);
    json_set_text(shown, "provided", refutation->provided);
    json_set_text(shown, "at_least", refutation->at_least);
    json_set_text(shown, "setting", refutation->setting);
    json_set_text(shown, "detail", refutation->detail);
    if (refutation->is_unbounded)
        json_object_set_new(shown, "unbounded", json_true());
    if (refutation->counts_ensures)
        json_object_set_new(shown, "counts_ensures", json_true());
    if (refutation->schedule_count > 0)
        set_texts(shown, "schedule", refutation->schedule, refutation->schedule_count);
    json_t *object = place_to_json(refutation->code, refutation->span);
    json_object_set_new(object, "inputs", inputs_to_json(refutation->inputs));
    json_object_set_new(object, "refutation", shown);
    return object;
}
