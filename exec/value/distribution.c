#include "exec/value/distribution.h"

#include "exec/value/interval.h"
#include "exec/value/list.h"

enum { RANGE_END = 128, RANGE_CHUNK = 2 * RANGE_END };

Value distribution_range(Store *store, Value from, Value to)
{
    return store_node(store, VALUE_RANGE, 0, NULL, (Value[]){from, to}, 2);
}

Value distribution_flip(Store *store, Value probability)
{
    Value items[] = {probability, value_true, exact_subtract(store, small_int(1), probability), value_false};
    if (value_is_small(probability))
        return store_node(store, VALUE_WEIGHTED, 0, NULL, probability == small_int(1) ? items : items + 2, 2);
    return store_node(store, VALUE_WEIGHTED, 0, NULL, items, 4);
}

/* Each item is a pair of a weight and a value, unless there is one `probability` for all. */
static Value over_list(Store *store, Value list, Value probability, Value total)
{
    size_t count = 2 * list_length(list);
    Value *items = g_new(Value, count);
    for (size_t i = 0; i < count; i += 2, list = list->items[1]) {
        Value item = list->items[0];
        items[i] = probability ? probability : exact_divide(store, item->items[0], total);
        items[i + 1] = probability ? item : item->items[1];
    }
    Value distribution = store_node(store, VALUE_WEIGHTED, 0, NULL, items, count);
    g_free(items);
    return distribution;
}

Value distribution_uniform(Store *store, Value list)
{
    return over_list(store, list, exact_fraction(store, 1, (long)list_length(list)), NULL);
}

Value distribution_weighted(Store *store, Value pairs)
{
    Value total = small_int(0);
    for (Value rest = pairs; rest != value_nil; rest = rest->items[1])
        total = exact_add(store, total, rest->items[0]->items[0]);
    return over_list(store, pairs, NULL, total);
}

static Value range_width(Store *store, Value range)
{
    return exact_subtract(store, range->items[1], range->items[0]);
}

size_t distribution_count(Store *store, Value distribution)
{
    if (distribution->kind == VALUE_WEIGHTED)
        return distribution->count / 2;
    return value_small(exact_min(range_width(store, distribution), small_int(RANGE_CHUNK + 1)));
}

Draw distribution_draw(Store *store, Value distribution, size_t index)
{
    if (distribution->kind == VALUE_WEIGHTED)
        return (Draw){distribution->items[2 * index], distribution->items[2 * index + 1]};
    Value from = distribution->items[0], to = distribution->items[1],
          width = range_width(store, distribution);
    Value each = exact_divide(store, small_int(1), width);
    if (index < RANGE_END || exact_compare(width, small_int(RANGE_CHUNK + 1)) <= 0)
        return (Draw){each, exact_add(store, from, small_int((intptr_t)index))};
    if (index < RANGE_CHUNK)
        return (Draw){each, exact_add(store, to, small_int((intptr_t)index - RANGE_CHUNK))};
    Value rest = distribution_range(store, exact_add(store, from, small_int(RANGE_END)),
                                    exact_subtract(store, to, small_int(RANGE_END)));
    return (Draw){exact_multiply(store, each, range_width(store, rest)), rest};
}

static Value sample_range(Store *store, Value range, gmp_randstate_t random, mpz_t drawn)
{
    ExactView view;
    mpz_urandomm(drawn, random, mpq_numref(exact_view(range_width(store, range), &view)));
    return exact_add(store, range->items[0], exact_from_integer(store, drawn));
}

/* Each position in turn is taken with its share of the probability that is left. */
static Value sample_weighted(Store *store, Value weighted, gmp_randstate_t random, mpz_t drawn)
{
    Value left = small_int(1);
    for (size_t i = 0; i + 2 < weighted->count; i += 2) {
        ExactView view;
        Value probability = weighted->items[i];
        mpq_srcptr share = exact_view(i == 0 ? probability : exact_divide(store, probability, left), &view);
        mpz_urandomm(drawn, random, mpq_denref(share));
        if (mpz_cmp(drawn, mpq_numref(share)) < 0)
            return weighted->items[i + 1];
        if (i + 4 < weighted->count)
            left = exact_subtract(store, left, probability);
    }
    return weighted->items[weighted->count - 1];
}

Value distribution_sample(Store *store, Value distribution, gmp_randstate_t random)
{
    mpz_t drawn;
    mpz_init(drawn);
    Value value = distribution->kind == VALUE_RANGE ? sample_range(store, distribution, random, drawn)
                                                    : sample_weighted(store, distribution, random, drawn);
    mpz_clear(drawn);
    return value;
}

Value distribution_entropy(Store *store, Value distribution)
{
    if (distribution->kind == VALUE_RANGE)
        return interval_log(store, small_int(2), range_width(store, distribution));
    Value entropy = small_int(0), share = NULL;
    for (size_t i = 0; i < distribution->count; i += 2) {
        Value probability = distribution->items[i];
        if (i == 0 || probability != distribution->items[i - 2])
            share = interval_multiply(store, probability, interval_log(store, small_int(2), probability));
        entropy = interval_subtract(store, entropy, share);
    }
    return entropy;
}
