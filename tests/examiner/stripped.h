/* Takes the annotations out of a generated program, and has inference put some back. */
#ifndef PURSE_TESTS_EXAMINER_STRIPPED_H
#define PURSE_TESTS_EXAMINER_STRIPPED_H

#include "lang/program.h"

#define STRIPPED "stripped"
#define STRIPPED_OPEN "stripped, open"
#define STRIPPED_WRITTEN "stripped, written"

/* The program's text without its invariants and the contracts of its helpers, where the rest makes sense
 * without them. With `opens_bound`, the potential of `main` becomes `$?`. */
const char *stripped_text(Arena *arena, const Program *program, bool opens_bound);

/* What `purse infer` would print. NULL unless that verifies. */
const char *completed_text(Arena *arena, const char *text, unsigned induction, double seconds);

#endif
