/* How many claims of each kind came to which end. */
#ifndef PURSE_TESTS_EXAMINER_TALLY_H
#define PURSE_TESTS_EXAMINER_TALLY_H

#include "base/arena.h"
#include "tests/examiner/record.h"

typedef struct Tally Tally;

Tally *tally_new(Arena *arena);
void tally_add(Tally *tally, const Record *record);
void tally_print(const Tally *tally);

/* A verifier that gives up at once has no defects. Returns a kind of provable claim of which there are enough
 * to judge by, and of which most are not verified; or NULL. */
const char *tally_weak_kind(const Tally *tally);

const char *mark_name(Mark mark);

#endif
