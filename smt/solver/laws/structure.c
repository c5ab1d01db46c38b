/* The laws of lists, data and functions. */
#include "smt/solver/effort.h"
#include "smt/solver/laws/clause.h"

/* 0 <= i < len xs  ==>  xs[i] = the item that xs was built with.  NULL if its form does not show that item.
 */
Law *law_item(Term *item)
{
    Term *list = operand_of(item, TERM_ITEM, 0), *i = item->operands[1], *within = term_item_within(list, i);
    if (within == item)
        return NULL;
    return implication(term_in_range(i, term_int(0), term_length(list)), term_equal(item, within));
}

static Term *lists_agree(Term *a, Term *b)
{
    if (b->kind == TERM_LIST && a->kind != TERM_LIST)
        return lists_agree(b, a);
    Term *agree = term_equal(term_length(a), term_length(b));
    if (a->kind == TERM_LIST && a->count <= LONGEST_LIST_SPELT_OUT) {
        for (size_t i = 0; i < a->count; i++)
            agree = term_and(agree, term_equal(a->operands[i], term_item_within(b, term_int((long)i))));
        return agree;
    }
    Term *index = term_fresh("i", sort_int());
    Term *items_agree = term_equal(term_item_within(a, index), term_item_within(b, index));
    return term_and(agree, term_forall(index, term_int(0), term_length(a), items_agree));
}

static Term *data_agree(Term *a, Term *b)
{
    g_autoptr(GPtrArray) cases = g_ptr_array_new();
    for (unsigned tag = 0; tag < a->sort->constructor_count; tag++) {
        Term *agree = term_and(term_is(a, tag), term_is(b, tag));
        for (unsigned i = 0; i < a->sort->constructors[tag].field_count && agree->kind != TERM_FALSE; i++)
            agree = term_and(agree, term_equal(term_field(a, tag, i), term_field(b, tag, i)));
        terms_add(cases, agree);
    }
    return term_any(cases->len, terms_items(cases));
}

/* xs = ys  <==>  len xs = len ys and forall(i in 0..len xs, xs[i] = ys[i])
 * a = b    <==>  one constructor made both, from equal fields */
Law *law_extensionality(Term *equal)
{
    Term *a = operand_of(equal, TERM_EQUAL, 0), *b = equal->operands[1];
    INSIST(is_structured(a->sort));
    return equivalence(equal, a->sort->kind == SORT_LIST ? lists_agree(a, b) : data_agree(a, b));
}

/* The size of data counts its constructors, down the fields of its own sort. */
static Term *define_size(Term *application)
{
    Term *data = application->operands[0];
    Term *size = term_int(1);
    for (unsigned tag = 0; tag < data->sort->constructor_count; tag++) {
        const SortConstructor *constructor = &data->sort->constructors[tag];
        for (unsigned i = 0; i < constructor->field_count; i++) {
            if (constructor->fields[i] != data->sort)
                continue;
            Term *inner = term_apply(application->symbol, (Term *[]){term_field(data, tag, i)});
            size = term_add(size, term_ite(term_is(data, tag), inner, term_int(0)));
        }
    }
    return size;
}

static Term *size_of(Term *data)
{
    static GHashTable *sizes;
    Symbol *size = g_hash_table_lookup(lasting_table(&sizes), data->sort);
    if (!size) {
        size = symbol_rigid("size", sort_int(), 1, arena_copy(terms_arena(), &data->sort, sizeof(Sort *)));
        size->define = define_size;
        size->describe = is_positive;
        table_put(sizes, data->sort, size);
    }
    return term_apply(size, &data);
}

/* a = b  ==>  size a = size b.  Sizes are positive, so no data equals a part of itself. */
Law *law_equal_sizes(Term *equal)
{
    Term *a = operand_of(equal, TERM_EQUAL, 0), *b = equal->operands[1];
    INSIST(a->sort->kind == SORT_DATA);
    return implication(equal, term_equal(size_of(a), size_of(b)));
}

Term *definition_of(Term *application)
{
    static GHashTable *definitions;
    Term *definition = g_hash_table_lookup(lasting_table(&definitions), application);
    if (!definition) {
        definition = application->symbol->define(application);
        table_put(definitions, application, definition);
    }
    return definition;
}

/* f x = the body of f at x */
Law *law_definition(Term *application)
{
    INSIST(application->kind == TERM_APPLY && application->symbol->define);
    return always(term_equal(application, definition_of(application)));
}

/* x = y  ==>  f x = f y.  A solver knows this, but must be led to ask if two lists or data are equal. So it
 * is NULL unless the arguments differ in one of those. */
Law *law_congruence(Term *application_x, Term *application_y)
{
    INSIST(application_x->kind == TERM_APPLY && application_y->kind == TERM_APPLY &&
           application_x->symbol == application_y->symbol);
    Term *same = term_bool(true);
    bool is_needed = false;
    for (size_t i = 0; i < application_x->count; i++) {
        Term *x = application_x->operands[i], *y = application_y->operands[i];
        if (x->sort != y->sort && !is_numeric(x->sort))
            return NULL;
        is_needed |= is_structured(x->sort) && x != y;
        same = term_and(same, term_equal(x, y));
    }
    return is_needed ? implication(same, term_equal(application_x, application_y)) : NULL;
}
