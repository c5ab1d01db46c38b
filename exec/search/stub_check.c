#include "exec/search/stub_check.h"

#include "exec/value/exact.h"
#include "exec/value/pure.h"

typedef struct {
    const InputCandidate *candidate;
    Store *store;
    const CallClaim *claim;
} StubComparison;

/* `text` starts with `fun` and has balanced brackets, so the bracket after it ends the function. */
static bool is_written_as(const Lambda *lambda, const char *text)
{
    const Span span = lambda->span;
    size_t length = strlen(text);
    return span.source && span.start + length < span.source->size &&
           memcmp(span.source->text + span.start, text, length) == 0 &&
           span.source->text[span.start + length] == ')';
}

static bool is_same_location(const StubComparison *comparison, Value proposed, Value checked)
{
    const NamedBlock *block =
        g_hash_table_lookup(comparison->candidate->blocks, GUINT_TO_POINTER(proposed->tag));
    Value named = block ? g_hash_table_lookup(comparison->claim->variables, block->name) : NULL;
    if (!named || value_kind(named) != VALUE_LOCATION || !value_is_small(proposed->items[0]))
        return false;
    Value offset = exact_subtract(comparison->store, proposed->items[0], small_int(block->first));
    return checked == location_shifted(comparison->store, named, offset);
}

/* A declaration is the same node in both; a term function has been read twice. */
static bool is_same_code(const InputCandidate *candidate, const Lambda *proposed, const Lambda *checked)
{
    const char *text = g_hash_table_lookup(candidate->term_texts, proposed);
    return text ? is_written_as(checked, text) : proposed == checked;
}

/* Whether the checked value agrees with the candidate's wherever a stub may depend on it. A stub depends
 * neither on an unknown nor on another stub. */
static bool stands_for(const StubComparison *comparison, Value proposed, Value checked)
{
    ValueKind kind = value_kind(proposed);
    if (kind == VALUE_UNKNOWN || (kind == VALUE_CLOSURE && !proposed->label))
        return true;
    comparison->store->budget->work++;
    if (kind != value_kind(checked) || budget_is_spent(comparison->store->budget))
        return false;
    if (kind == VALUE_NUMBER)
        return exact_compare(proposed, checked) == 0;
    if (kind == VALUE_LOCATION)
        return is_same_location(comparison, proposed, checked);
    if (proposed->tag != checked->tag || proposed->count != checked->count ||
        (kind == VALUE_CLOSURE && !is_same_code(comparison->candidate, proposed->label, checked->label)))
        return false;
    for (size_t i = 0; i < (kind == VALUE_CONS ? 2 : proposed->count); i++)
        if (!stands_for(comparison, proposed->items[i], checked->items[i]))
            return false;
    return true;
}

static bool covers(const StubComparison *comparison, const WrittenStub *written, Value function,
                   Value instance)
{
    const Triple *triple = instance->label;
    const Lambda *lambda = value_kind(function) == VALUE_CLOSURE ? function->label : NULL;
    if (written->stub->triple != triple || !lambda || function->count != lambda->captures.count ||
        !is_written_as(lambda, written->text))
        return false;
    for (size_t i = 0; i < triple->captures.count; i++)
        if (!stands_for(comparison, scope_get(written->stub->scope, triple->captures.items[i]),
                        instance->items[i]))
            return false;
    return true;
}

static bool has_written_stub(const StubComparison *comparison, Value function, Value instance)
{
    const GPtrArray *written_stubs = comparison->candidate->written_stubs;
    for (guint i = 0; i < written_stubs->len; i++)
        if (covers(comparison, written_stubs->pdata[i], function, instance))
            return true;
    return false;
}

bool triples_have_stubs(const InputCandidate *candidate, Store *store, const CallClaim *claim)
{
    StubComparison comparison = {candidate, store, claim};
    for (Value rest = claim->requires.triples; rest != value_nil; rest = rest->items[1])
        if (!has_written_stub(&comparison, rest->items[0]->items[0], rest->items[0]->items[1]))
            return false;
    return true;
}
