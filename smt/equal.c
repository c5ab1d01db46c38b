/* Equality at every sort. */
#include "smt/binder.h"
#include "smt/bounds.h"

enum { MOST_RECORD_DEPTH = 12 };

Term *term_equal_atom(Term *a, Term *b)
{
    if (a == b)
        return term_bool(true);
    return a->id < b->id ? store_binary(TERM_EQUAL, sort_bool(), a, b) : term_equal_atom(b, a);
}

static Term *equal_truths(Term *a, Term *b)
{
    if (a->kind == TERM_TRUE || a->kind == TERM_FALSE)
        return a->kind == TERM_TRUE ? b : term_not(b);
    if (a->kind == TERM_NOT)
        return term_not(term_equal(a->operands[0], b));
    return NULL;
}

static Term *equal_fields(Term *a, Term *b, unsigned tag)
{
    Term *result = term_is(b, tag);
    for (unsigned i = 0; result->kind != TERM_FALSE && i < a->sort->constructors[tag].field_count; i++) {
        Term *field = term_field(a, tag, i);
        result = term_and(result, term_equal(field, term_field(b, tag, i)));
    }
    return result;
}

/* Whether taking its values apart field by field comes to an end soon. */
static bool is_shallow(const Sort *sort, unsigned depth)
{
    if (sort->kind != SORT_DATA || sort->constructor_count != 1)
        return true;
    for (size_t i = 0; i < sort->constructors[0].field_count; i++)
        if (depth == 0 || !is_shallow(sort->constructors[0].fields[i], depth - 1))
            return false;
    return true;
}

static Term *equal_data(Term *a, Term *b)
{
    if (a->sort->constructor_count == 1 &&
        (a->kind == TERM_CONSTRUCT || is_shallow(a->sort, MOST_RECORD_DEPTH)))
        return equal_fields(a, b, 0);
    if (a->kind == TERM_CONSTRUCT && (a->count == 0 || b->kind == TERM_CONSTRUCT))
        return equal_fields(a, b, a->tag);
    return NULL;
}

static Term *equal_to_literal(Term *literal, Term *list)
{
    g_autofree Term **parts = terms_new_array(literal->count + 1);
    parts[0] = term_equal(term_length(list), term_int((long)literal->count));
    size_t count = 1;
    for (; count <= literal->count && parts[count - 1]->kind != TERM_FALSE; count++)
        parts[count] =
            term_equal(literal->operands[count - 1], term_item_within(list, term_int((long)count - 1)));
    return term_all(count, parts);
}

static Term *equal_item_by_item(Term *a, Term *b)
{
    Term *index = binder_new_index();
    Term *item = term_item_within(a, index);
    Term *body = term_equal(item, term_item_within(b, index));
    return term_forall(index, term_int(0), term_length(a), body);
}

static Term *equal_lists(Term *a, Term *b)
{
    if (a->kind == TERM_LIST && (a->count == 0 || b->kind == TERM_LIST || b->kind == TERM_TABULATE))
        return equal_to_literal(a, b);
    Term *length = term_length(a);
    Term *same_length = term_equal(length, term_length(b));
    if (same_length->kind == TERM_FALSE)
        return same_length;
    if (a->kind == TERM_TABULATE && b->kind == TERM_TABULATE && !term_has_symbols(a) && !term_has_symbols(b))
        return term_and(same_length, equal_item_by_item(a, b));
    return NULL;
}

/* NULL if no rule fits the operands in this order. */
static Term *decompose(Term *a, Term *b)
{
    switch (a->sort->kind) {
    case SORT_BOOL:
        return equal_truths(a, b);
    case SORT_LIST:
        return equal_lists(a, b);
    case SORT_DATA:
        return equal_data(a, b);
    case SORT_INT:
    case SORT_REAL:
    case SORT_OPAQUE:
        break;
    }
    return NULL;
}

Term *term_equal(Term *a, Term *b)
{
    INSIST(sorts_agree(a->sort, b->sort));
    if (a == b)
        return term_bool(true);
    if (sort_is_number(a->sort))
        return term_is_zero(term_sub(a, b));
    if (a->id > b->id)
        return term_equal(b, a);
    Term *result = store_recall(MEMO_EQUAL, a, b);
    if (result)
        return result;
    result = decompose(a, b);
    if (!result)
        result = decompose(b, a);
    return store_remember(MEMO_EQUAL, a, b, result ? result : term_equal_atom(a, b));
}
