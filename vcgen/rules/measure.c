#include "vcgen/rules/measure.h"

#include "vcgen/state/path.h"

static Term *size_of(Prover *prover, Term *value);

/* size [] = 0,  size (x :: xs) = 1 + size x + size xs,  size (C (a, b)) = 1 + size a + size b */
static Term *define_size(Term *application)
{
    Prover *prover = application->symbol->owner;
    Term *value = application->operands[0], *zero = term_int(0), *one = term_int(1), *size = zero;
    if (value->sort->kind == SORT_LIST) {
        Term *length = term_length(value);
        Term *head_and_tail = term_add(size_of(prover, term_item_within(value, zero)),
                                       size_of(prover, term_slice(value, one, length)));
        return term_ite(term_less(zero, length), term_add(one, head_and_tail), zero);
    }
    for (unsigned tag = 0; tag < value->sort->constructor_count; tag++) {
        Term *is_this = term_is(value, tag), *here = one;
        for (unsigned i = 0; i < value->sort->constructors[tag].field_count && !is_false(is_this); i++)
            here = term_add(here, size_of(prover, term_field(value, tag, i)));
        size = term_ite(is_this, here, size);
    }
    return size;
}

static Term *describe_size(Term *application)
{
    return term_at_most(term_int(0), application);
}

static Term *size_of(Prover *prover, Term *value)
{
    if (value->sort->kind != SORT_LIST && value->sort->kind != SORT_DATA)
        return term_int(0);
    const char *key = TEXT("size %u", value->sort->id);
    Symbol *symbol = prover_recall(prover, key);
    if (!symbol) {
        const Sort *sorts[] = {value->sort};
        symbol = symbol_rigid("size", sort_int(), 1, KEEP(sorts));
        symbol->define = define_size;
        symbol->describe = describe_size;
        symbol->owner = prover;
        prover_remember(prover, key, symbol);
    }
    return term_apply(symbol, &value);
}

Term *measure_of(Prover *prover, Term *value, bool is_deep)
{
    if (sort_is_number(value->sort))
        return value;
    return value->sort->kind == SORT_LIST && !is_deep ? term_length(value) : size_of(prover, value);
}

Term *measure_of_selections(Prover *prover, Term *value)
{
    if (value->sort->kind != SORT_LIST && value->sort->kind != SORT_DATA)
        return term_bool(true);
    if (value->kind == TERM_ITE)
        return term_and(measure_of_selections(prover, value->operands[1]),
                        measure_of_selections(prover, value->operands[2]));
    if (value->kind != TERM_FIELD && value->kind != TERM_ITEM)
        return term_bool(true);
    Term *whole = value->operands[0];
    Term *is_part = value->kind == TERM_FIELD
                        ? term_is(whole, value->tag)
                        : term_in_range(value->operands[1], term_int(0), term_length(whole));
    Term *size = size_of(prover, value);
    Term *is_smaller = term_and(term_at_most(term_int(0), size), term_less(size, size_of(prover, whole)));
    return term_and(term_implies(is_part, is_smaller), measure_of_selections(prover, whole));
}

Term *measure_falls(Term *from, Term *to)
{
    return term_and(term_at_most(term_int(0), from), term_less(to, from));
}
