#include "exec/search/warrant.h"

#include "exec/value/exact.h"
#include "exec/value/pure.h"

typedef struct {
    const Draft *draft;
    Store *store;
    const Claim *claim;
} Comparison;

/* `text` starts with `fun` and has balanced brackets, so the bracket after it ends the function. */
static bool is_written_as(const Lambda *lambda, const char *text)
{
    const Span span = lambda->span;
    size_t length = strlen(text);
    return span.source && span.start + length < span.source->size &&
           memcmp(span.source->text + span.start, text, length) == 0 &&
           span.source->text[span.start + length] == ')';
}

static bool is_same_location(const Comparison *comparison, Value drafted, Value checked)
{
    const NamedBlock *block = g_hash_table_lookup(comparison->draft->blocks, GUINT_TO_POINTER(drafted->tag));
    Value named = block ? g_hash_table_lookup(comparison->claim->variables, block->name) : NULL;
    if (!named || value_kind(named) != VALUE_LOCATION || !value_is_small(drafted->items[0]))
        return false;
    Value offset = exact_subtract(comparison->store, drafted->items[0], small_int(block->first));
    return checked == location_shifted(comparison->store, named, offset);
}

/* A declaration is the same node in both; a term function has been read twice. */
static bool is_same_code(const Draft *draft, const Lambda *drafted, const Lambda *checked)
{
    const char *text = g_hash_table_lookup(draft->term_texts, drafted);
    return text ? is_written_as(checked, text) : drafted == checked;
}

/* Whether all that a stub can have learnt from a value of the draft is true of the checked one. It learns
 * nothing from an unknown, or from another stub. */
static bool stands_for(const Comparison *comparison, Value drafted, Value checked)
{
    ValueKind kind = value_kind(drafted);
    if (kind == VALUE_UNKNOWN || (kind == VALUE_CLOSURE && !drafted->label))
        return true;
    comparison->store->budget->work++;
    if (kind != value_kind(checked) || budget_is_spent(comparison->store->budget))
        return false;
    if (kind == VALUE_NUMBER)
        return exact_compare(drafted, checked) == 0;
    if (kind == VALUE_LOCATION)
        return is_same_location(comparison, drafted, checked);
    if (drafted->tag != checked->tag || drafted->count != checked->count ||
        (kind == VALUE_CLOSURE && !is_same_code(comparison->draft, drafted->label, checked->label)))
        return false;
    for (size_t i = 0; i < (kind == VALUE_CONS ? 2 : drafted->count); i++)
        if (!stands_for(comparison, drafted->items[i], checked->items[i]))
            return false;
    return true;
}

static bool covers(const Comparison *comparison, const Warrant *warrant, Value function, Value instance)
{
    const Triple *triple = instance->label;
    const Lambda *lambda = value_kind(function) == VALUE_CLOSURE ? function->label : NULL;
    if (warrant->stub->triple != triple || !lambda || function->count != lambda->captures.count ||
        !is_written_as(lambda, warrant->text))
        return false;
    for (size_t i = 0; i < triple->captures.count; i++)
        if (!stands_for(comparison, scope_get(warrant->stub->scope, triple->captures.items[i]),
                        instance->items[i]))
            return false;
    return true;
}

static bool has_warrant(const Comparison *comparison, Value function, Value instance)
{
    const GPtrArray *warrants = comparison->draft->warrants;
    for (guint i = 0; i < warrants->len; i++)
        if (covers(comparison, warrants->pdata[i], function, instance))
            return true;
    return false;
}

bool triples_are_warranted(const Draft *draft, Store *store, const Claim *claim)
{
    Comparison comparison = {draft, store, claim};
    for (Value rest = claim->requires.triples; rest != value_nil; rest = rest->items[1])
        if (!has_warrant(&comparison, rest->items[0]->items[0], rest->items[0]->items[1]))
            return false;
    return true;
}
