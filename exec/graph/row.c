#include "exec/graph/row.h"

#include "exec/value/exact.h"

#include <math.h>

#define ROUNDING (4096 * LDBL_EPSILON)

static bool is_exact(const Arithmetic *arithmetic)
{
    return arithmetic->precision == PRECISION_EXACT;
}

static void charge(const Arithmetic *arithmetic, const Weight *result)
{
    arithmetic->budget->work += is_exact(arithmetic) ? 2 * rational_work(result->exact) : 1;
}

/* Keeps an estimate clear of 0 and of infinity, so that none is ever undefined. */
static long double in_range(long double estimate)
{
    return CLAMP(estimate, LDBL_MIN, LDBL_MAX);
}

void weight_init(const Arithmetic *arithmetic, Weight *weight)
{
    if (is_exact(arithmetic))
        mpq_init(weight->exact);
    else
        weight->estimate = 0;
}

void weight_clear(const Arithmetic *arithmetic, Weight *weight)
{
    if (is_exact(arithmetic))
        mpq_clear(weight->exact);
}

void weight_set(const Arithmetic *arithmetic, Weight *weight, Value number)
{
    ExactView view;
    if (is_exact(arithmetic))
        mpq_set(weight->exact, exact_view(number, &view));
    else
        weight->estimate = in_range(exact_approximation(number));
}

void weight_add(const Arithmetic *arithmetic, Weight *sum, const Weight *weight)
{
    if (is_exact(arithmetic))
        mpq_add(sum->exact, sum->exact, weight->exact);
    else
        sum->estimate = in_range(sum->estimate + weight->estimate);
    charge(arithmetic, sum);
}

int weight_compare(const Arithmetic *arithmetic, const Weight *a, const Weight *b)
{
    if (is_exact(arithmetic))
        return mpq_cmp(a->exact, b->exact);
    long double margin = ROUNDING * fmaxl(a->estimate, b->estimate);
    return (a->estimate > b->estimate + margin) - (b->estimate > a->estimate + margin);
}

void row_clear(const Arithmetic *arithmetic, SparseRow *row)
{
    for (size_t i = 0; i < row->count; i++)
        weight_clear(arithmetic, &row->entries[i].weight);
    g_free(row->entries);
    *row = (SparseRow){0};
}

size_t row_size(const Arithmetic *arithmetic, const SparseRow *row)
{
    size_t size = row->room * sizeof(RowEntry);
    for (size_t i = 0; i < row->count && is_exact(arithmetic); i++) {
        mpq_srcptr weight = row->entries[i].weight.exact;
        size += (mpz_size(mpq_numref(weight)) + mpz_size(mpq_denref(weight)) + 6) * sizeof(mp_limb_t);
    }
    return size;
}

/* The first entry whose column is not below `column`. */
static uint32_t position_of(const SparseRow *row, uint32_t column)
{
    uint32_t low = 0, high = row->count;
    while (low < high) {
        uint32_t middle = (low + high) / 2;
        if (row->entries[middle].column < column)
            low = middle + 1;
        else
            high = middle;
    }
    return low;
}

const Weight *row_find(const SparseRow *row, uint32_t column)
{
    uint32_t at = position_of(row, column);
    return at < row->count && row->entries[at].column == column ? &row->entries[at].weight : NULL;
}

/* Makes sure that the entry at `at` is that of `column`. */
static Weight *weight_at(const Arithmetic *arithmetic, SparseRow *row, uint32_t at, uint32_t column)
{
    if (at < row->count && row->entries[at].column == column)
        return &row->entries[at].weight;
    if (row->count == row->room) {
        row->room = row->room + row->room / 2 + 3;
        row->entries = g_renew(RowEntry, row->entries, row->room);
    }
    memmove(&row->entries[at + 1], &row->entries[at], (row->count - at) * sizeof(RowEntry));
    arithmetic->budget->work += 2 + (row->count++ - at) / 8;
    row->entries[at].column = column;
    weight_init(arithmetic, &row->entries[at].weight);
    return &row->entries[at].weight;
}

void row_add(Arithmetic *arithmetic, SparseRow *row, uint32_t column, const Weight *weight)
{
    weight_add(arithmetic, weight_at(arithmetic, row, position_of(row, column), column), weight);
}

void row_add_scaled(Arithmetic *arithmetic, SparseRow *row, const Weight *factor, const SparseRow *other)
{
    uint32_t at = 0;
    for (const RowEntry *entry = other->entries; entry != other->entries + other->count; entry++) {
        if (is_exact(arithmetic))
            mpq_mul(arithmetic->product.exact, factor->exact, entry->weight.exact);
        else
            arithmetic->product.estimate = factor->estimate * entry->weight.estimate;
        while (at < row->count && row->entries[at].column < entry->column)
            at++;
        weight_add(arithmetic, weight_at(arithmetic, row, at, entry->column), &arithmetic->product);
    }
}

void row_divide(const Arithmetic *arithmetic, SparseRow *row, const Weight *divisor)
{
    for (size_t i = 0; i < row->count; i++) {
        Weight *weight = &row->entries[i].weight;
        if (is_exact(arithmetic))
            mpq_div(weight->exact, weight->exact, divisor->exact);
        else
            weight->estimate = in_range(weight->estimate / divisor->estimate);
        charge(arithmetic, weight);
    }
}
