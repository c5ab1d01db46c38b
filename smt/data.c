/* Constructors and their selectors. */
#include "smt/store.h"

/* C (field 0 x, field 1 x) = x, if C is the only constructor. NULL if the fields are not of that form. */
static Term *taken_apart(const Sort *sort, size_t count, Term *const *fields)
{
    if (sort->constructor_count != 1 || count == 0)
        return NULL;
    for (size_t i = 0; i < count; i++)
        if (fields[i]->kind != TERM_FIELD || fields[i]->index != i || fields[i]->operands[0]->sort != sort ||
            fields[i]->operands[0] != fields[0]->operands[0])
            return NULL;
    return fields[0]->operands[0];
}

Term *term_construct(const Sort *sort, unsigned tag, Term *const *fields)
{
    INSIST(tag < sort->constructor_count);
    const SortConstructor *constructor = &sort->constructors[tag];
    size_t count = constructor->field_count;
    Term *whole = taken_apart(sort, count, fields);
    if (whole)
        return whole;
    Term *operands[MOST_FIELDS];
    for (size_t i = 0; i < count; i++)
        operands[i] = term_as(constructor->fields[i], fields[i]);
    return store_intern((struct Term){
        .kind = TERM_CONSTRUCT, .sort = sort, .tag = tag, .count = count, .operands = operands});
}

Term *term_is(Term *data, unsigned tag)
{
    INSIST(tag < data->sort->constructor_count);
    if (data->sort->constructor_count == 1)
        return term_bool(true);
    if (data->kind == TERM_CONSTRUCT)
        return term_bool(data->tag == tag);
    /* With two constructors, "is the second" is written as "is not the first". */
    if (data->sort->constructor_count == 2 && tag == 1)
        return term_not(term_is(data, 0));
    if (data->kind != TERM_ITE)
        return store_intern(
            (struct Term){.kind = TERM_IS, .sort = sort_bool(), .tag = tag, .count = 1, .operands = &data});
    Term *known = store_recall(MEMO_IS, data, term_int(tag));
    if (known)
        return known;
    Term *then = term_is(data->operands[1], tag);
    Term *result = term_ite(data->operands[0], then, term_is(data->operands[2], tag));
    return store_remember(MEMO_IS, data, term_int(tag), result);
}

Term *term_field(Term *data, unsigned tag, unsigned index)
{
    INSIST(tag < data->sort->constructor_count && index < data->sort->constructors[tag].field_count);
    if (data->kind == TERM_CONSTRUCT && data->tag == tag)
        return data->operands[index];
    if (data->kind != TERM_ITE)
        return store_intern((struct Term){.kind = TERM_FIELD,
                                          .sort = data->sort->constructors[tag].fields[index],
                                          .tag = tag,
                                          .index = index,
                                          .count = 1,
                                          .operands = &data});
    Term *place = term_int((long)tag * MOST_FIELDS + index);
    Term *known = store_recall(MEMO_FIELD, data, place);
    if (known)
        return known;
    Term *then = term_field(data->operands[1], tag, index);
    Term *result = term_ite(data->operands[0], then, term_field(data->operands[2], tag, index));
    return store_remember(MEMO_FIELD, data, place, result);
}
