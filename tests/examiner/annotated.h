/* Programs that are put together from fragments, and then, more often than not, made slightly wrong. */
#ifndef PURSE_TESTS_EXAMINER_ANNOTATED_H
#define PURSE_TESTS_EXAMINER_ANNOTATED_H

#include "tests/examiner/dice.h"
#include "tests/examiner/sample.h"

typedef struct Stock Stock;

/* All families of fragments. */
const Stock *stock_read(Arena *arena);

/* The name of each family in turn, and then NULL. */
const char *family_name(size_t index);

Annotated annotated_generate(Arena *arena, const Stock *stock, Dice *dice);

#endif
