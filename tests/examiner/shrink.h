/* Looks for a smaller program with the same defect. */
#ifndef PURSE_TESTS_EXAMINER_SHRINK_H
#define PURSE_TESTS_EXAMINER_SHRINK_H

#include "tests/examiner/examine.h"

/* Replaces the dice and their record with the simplest found in that many attempts. */
void shrink(const Examiner *examiner, Dice **dice, Record *record, unsigned attempts);

#endif
