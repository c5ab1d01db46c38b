/* Sparse rows of weights that are not negative: exact rationals, or floating-point estimates.
 * A column is present just where its exact weight is above 0, however small the estimate. */
#ifndef PURSE_EXEC_GRAPH_ROW_H
#define PURSE_EXEC_GRAPH_ROW_H

#include "exec/value/value.h"

typedef enum { PRECISION_ESTIMATE, PRECISION_EXACT } Precision;

typedef union {
    long double estimate;
    mpq_t exact;
} Weight;

typedef struct {
    Weight weight;
    uint32_t column;
} RowEntry;

typedef struct {
    RowEntry *entries; /* by rising column */
    uint32_t count, room;
} SparseRow;

typedef struct {
    Precision precision;
    Budget *budget;
    Weight product;
} Arithmetic;

/* A weight starts at 0. */
void weight_init(const Arithmetic *arithmetic, Weight *weight);
void weight_clear(const Arithmetic *arithmetic, Weight *weight);
void weight_set(const Arithmetic *arithmetic, Weight *weight, Value number);
void weight_add(const Arithmetic *arithmetic, Weight *sum, const Weight *weight);

/* Estimates that differ by no more than rounding are equal. */
int weight_compare(const Arithmetic *arithmetic, const Weight *a, const Weight *b);

void row_clear(const Arithmetic *arithmetic, SparseRow *row);
size_t row_size(const Arithmetic *arithmetic, const SparseRow *row);

/* NULL where the weight is 0. */
const Weight *row_find(const SparseRow *row, uint32_t column);

void row_add(Arithmetic *arithmetic, SparseRow *row, uint32_t column, const Weight *weight);
void row_add_scaled(Arithmetic *arithmetic, SparseRow *row, const Weight *factor, const SparseRow *other);
void row_divide(const Arithmetic *arithmetic, SparseRow *row, const Weight *divisor);

#endif
