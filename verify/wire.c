/* One function for each type serves both directions, so the two cannot disagree. A `transfer_` function
 * only reads its object when encoding, and fills a zeroed one when decoding. */
#include "verify/wire.h"

#include <string.h>

typedef struct {
    GByteArray *output; /* NULL when decoding */
    const char *input;
    size_t left;
    bool is_garbled;
    Arena *arena;
    const Source *source;
} Wire;

static void transfer_bytes(Wire *wire, void *bytes, size_t size)
{
    if (wire->output) {
        g_byte_array_append(wire->output, bytes, (guint)size);
    } else if (size <= wire->left) {
        memcpy(bytes, wire->input, size);
        wire->input += size;
        wire->left -= size;
    } else {
        wire->is_garbled = true;
    }
}

/* For what holds no pointer. */
#define TRANSFER(wire, object) transfer_bytes((wire), &(object), sizeof(object))

/* Transfers the length of an array, and returns its items, for the caller to transfer. */
static void *transfer_length(Wire *wire, void *address_of_items, size_t *count, size_t item_size)
{
    TRANSFER(wire, *count);
    void *items = NULL;
    if (wire->output)
        return *(void **)memcpy(&items, address_of_items, sizeof items);
    if (*count > wire->left) {
        wire->is_garbled = true;
        *count = 0;
    }
    items = *count > 0 ? arena_alloc(wire->arena, *count * item_size) : NULL;
    memcpy(address_of_items, &items, sizeof items);
    return items;
}

/* Likewise for a pointer that may be NULL. */
static void *transfer_presence(Wire *wire, void *address_of_pointer, bool is_present, size_t size)
{
    return transfer_length(wire, address_of_pointer, &(size_t){is_present}, size);
}

static void transfer_text(Wire *wire, const char **text)
{
    g_autofree char *valid = *text ? g_utf8_make_valid(*text, -1) : NULL;
    size_t size = valid ? strlen(valid) + 1 : 0;
    char *bytes = transfer_length(wire, wire->output ? (void *)&valid : (void *)text, &size, 1);
    if (size > 0) {
        transfer_bytes(wire, bytes, size);
        bytes[size - 1] = '\0';
    }
}

static void transfer_texts(Wire *wire, const char *const **texts, size_t *count)
{
    const char **items = transfer_length(wire, (void *)texts, count, sizeof *items);
    for (size_t i = 0; i < *count; i++)
        transfer_text(wire, &items[i]);
}

static void transfer_span(Wire *wire, Span *span)
{
    PackedSpan packed = span_pack(*span);
    TRANSFER(wire, packed);
    if (!wire->output)
        *span = span_unpack(wire->source, packed);
}

static void transfer_number(Wire *wire, mpq_srcptr *number)
{
    char *digits = wire->output ? mpq_get_str(NULL, 10, *number) : NULL;
    const char *text = digits;
    transfer_text(wire, &text);
    if (!wire->output) {
        mpq_ptr value = arena_rational(wire->arena);
        wire->is_garbled |= !text || mpq_set_str(value, text, 10) != 0;
        *number = value;
    }
    free(digits);
}

static void transfer_datum(Wire *wire, Datum *datum)
{
    TRANSFER(wire, datum->kind);
    TRANSFER(wire, datum->truth);
    TRANSFER(wire, datum->tag);
    if (datum->kind == DATUM_NUMBER)
        transfer_number(wire, &datum->number);
    Datum *items = transfer_length(wire, (void *)&datum->items, &datum->count, sizeof *items);
    for (size_t i = 0; i < datum->count; i++)
        transfer_datum(wire, &items[i]);
}

static void transfer_inputs(Wire *wire, Inputs *inputs)
{
    Input *items = transfer_length(wire, (void *)&inputs->items, &inputs->count, sizeof *items);
    for (size_t i = 0; i < inputs->count; i++) {
        Binding *binding =
            transfer_presence(wire, (void *)&items[i].binding, items[i].binding, sizeof *binding);
        if (binding) {
            transfer_text(wire, &binding->name);
            transfer_span(wire, &binding->span);
        }
        transfer_datum(wire, &items[i].value);
    }
}

static void transfer_row(Wire *wire, TraceRow *row)
{
    transfer_span(wire, &row->span);
    TRANSFER(wire, row->depth);
    transfer_text(wire, &row->step);
    transfer_text(wire, &row->probability);
    transfer_text(wire, &row->chance);
    transfer_text(wire, &row->needs);
}

static void transfer_counterexample(Wire *wire, Counterexample *example)
{
    NamedValue *values =
        transfer_length(wire, (void *)&example->values, &example->value_count, sizeof *values);
    for (size_t i = 0; i < example->value_count; i++) {
        transfer_text(wire, &values[i].name);
        transfer_text(wire, &values[i].value);
    }
    TraceRow *rows = transfer_length(wire, (void *)&example->trace, &example->row_count, sizeof *rows);
    for (size_t i = 0; i < example->row_count; i++)
        transfer_row(wire, &rows[i]);
    transfer_text(wire, &example->provided);
    transfer_text(wire, &example->needed);
    transfer_texts(wire, &example->held, &example->held_count);
    transfer_text(wire, &example->missing);
}

static void transfer_finding(Wire *wire, Finding *finding)
{
    TRANSFER(wire, finding->kind);
    TRANSFER(wire, finding->code);
    transfer_span(wire, &finding->span);
    transfer_text(wire, &finding->message);
    transfer_texts(wire, &finding->notes, &finding->note_count);
    transfer_text(wire, &finding->advice);
    Counterexample *example =
        transfer_presence(wire, (void *)&finding->counterexample, finding->counterexample, sizeof *example);
    if (example)
        transfer_counterexample(wire, example);
    transfer_inputs(wire, &finding->inputs);
}

static void transfer_refutation(Wire *wire, Refutation *refutation)
{
    TRANSFER(wire, refutation->code);
    transfer_span(wire, &refutation->span);
    transfer_text(wire, &refutation->call);
    transfer_text(wire, &refutation->setting);
    transfer_text(wire, &refutation->detail);
    transfer_text(wire, &refutation->provided);
    transfer_text(wire, &refutation->at_least);
    transfer_texts(wire, &refutation->schedule, &refutation->schedule_count);
    transfer_inputs(wire, &refutation->inputs);
    TRANSFER(wire, refutation->has_threads);
    TRANSFER(wire, refutation->is_unbounded);
    TRANSFER(wire, refutation->counts_ensures);
}

static void transfer_gauge(Wire *wire, Gauge *gauge)
{
    TRANSFER(wire, gauge->inputs);
    TRANSFER(wire, gauge->free_inputs);
    TRANSFER(wire, gauge->ratio);
    TRANSFER(wire, gauge->counts_ensures);
    transfer_text(wire, &gauge->infinite_call);
}

static void transfer_clauses(Wire *wire, InferredClauses *clauses)
{
    InferredClause *items = transfer_length(wire, (void *)&clauses->items, &clauses->count, sizeof *items);
    for (size_t i = 0; i < clauses->count; i++) {
        TRANSFER(wire, items[i].kind);
        transfer_span(wire, &items[i].place);
        transfer_text(wire, &items[i].text);
        wire->is_garbled |= items[i].kind > INFERRED_INVARIANT || !items[i].text;
    }
}

static void transfer_message(Wire *wire, WireMessage *message)
{
    TRANSFER(wire, message->kind);
    switch (message->kind) {
    case MESSAGE_FINDING:
        transfer_finding(wire, &message->finding);
        return;
    case MESSAGE_SCRIPT:
        TRANSFER(wire, message->script.code);
        transfer_span(wire, &message->script.span);
        transfer_text(wire, &message->script.text);
        return;
    case MESSAGE_SUMMARY:
        TRANSFER(wire, message->summary);
        return;
    case MESSAGE_REFUTATION:
        transfer_refutation(wire, &message->refutation);
        return;
    case MESSAGE_AUDIT_COUNTS:
        TRANSFER(wire, message->audit_counts);
        return;
    case MESSAGE_REPAIR:
        transfer_text(wire, &message->repair);
        return;
    case MESSAGE_GAUGE:
        transfer_gauge(wire, &message->gauge);
        return;
    case MESSAGE_CLAUSES:
        transfer_clauses(wire, &message->clauses);
        return;
    case MESSAGE_INFERENCE_FAILURE:
        transfer_span(wire, &message->failure.span);
        transfer_text(wire, &message->failure.message);
        transfer_text(wire, &message->failure.tried);
        return;
    }
    wire->is_garbled = true;
}

GByteArray *message_encode(WireMessage message)
{
    Wire wire = {.output = g_byte_array_new()};
    transfer_message(&wire, &message);
    return wire.output;
}

bool message_decode(Arena *arena, const Source *source, const void *bytes, size_t size, WireMessage *message)
{
    Wire wire = {.input = bytes, .left = size, .arena = arena, .source = source};
    memset(message, 0, sizeof *message);
    transfer_message(&wire, message);
    return !wire.is_garbled && wire.left == 0;
}

bool same_input(const Binding *one, const Binding *other)
{
    return one && other && span_equal(one->span, other->span) && g_strcmp0(one->name, other->name) == 0;
}
