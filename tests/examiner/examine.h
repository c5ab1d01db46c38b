/* Generates one program and examines it in a process of its own. */
#ifndef PURSE_TESTS_EXAMINER_EXAMINE_H
#define PURSE_TESTS_EXAMINER_EXAMINE_H

#include "tests/examiner/annotated.h"
#include "tests/examiner/grammar.h"
#include "tests/examiner/record.h"

#define LOOP_FREE "loop-free"
#define LOOSE "loose"

/* The kinds of claim, each a format for the name of a family. */
#define EXACT "%s, exact"
#define LOWERED "%s, lowered"
#define STUCK "%s, stuck"
#define AS_WRITTEN "%s, as written"
#define MUTATED "%s, mutated"

typedef struct {
    const Grammar *grammar;
    const Stock *stock;
    const char *family; /* the only one that is examined, or NULL */
    unsigned seconds;   /* of processor time, after which a claim counts as undecided */
} Examiner;

/* The record has no entries if the program is not of the family wanted. */
void examine(const Examiner *examiner, Dice *dice, Record *record);

#endif
