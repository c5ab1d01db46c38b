/* Small slips in the text of a program or of its annotations. The result need not be well typed. */
#ifndef PURSE_TESTS_EXAMINER_MUTATION_H
#define PURSE_TESTS_EXAMINER_MUTATION_H

#include "tests/examiner/dice.h"

/* Makes one. The text holds a `$(`, so there is always one to make. */
void mutate(GString *text, Dice *dice);

#endif
