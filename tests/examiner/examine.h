/* Generates one program and examines it in a process of its own. */
#ifndef PURSE_TESTS_EXAMINER_EXAMINE_H
#define PURSE_TESTS_EXAMINER_EXAMINE_H

#include "tests/examiner/annotated.h"
#include "tests/examiner/conjecture.h"

#define LOOP_FREE "loop-free"
#define LOOSE "loose"

typedef struct {
    const Grammar *loop_free, *pgcl, *lemmas;
    const Stock *stock;
    const char *family; /* the only one that is examined, or NULL */
    bool only_unsound;  /* claims that are known to be true are skipped */
    unsigned seconds;   /* of processor time, after which a claim counts as undecided */
} Examiner;

/* The record has no entries if the program is not of the family wanted. */
void examine(const Examiner *examiner, Dice *dice, Record *record);

#endif
