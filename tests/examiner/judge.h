/* Checks a claim as `purse verify` does, and then holds what is verified against execution. */
#ifndef PURSE_TESTS_EXAMINER_JUDGE_H
#define PURSE_TESTS_EXAMINER_JUDGE_H

#include "lang/program.h"
#include "tests/examiner/record.h"

/* Adds an entry, which stays undecided if the process is stopped. */
void record_claim(Record *record, const char *kind, const char *text, unsigned induction);

/* The latest claim as a program. NULL, with the entry marked as rejected, if it has errors. */
Program *load_claim(Record *record);

/* Marks the latest entry. A verified item that a run beats is a defect.
 * The search for such a run is brief, unless one is known to exist. */
Mark judge_claim(Record *record, Truth truth);

#endif
