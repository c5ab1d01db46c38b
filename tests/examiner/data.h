/* The files that programs are made from. */
#ifndef PURSE_TESTS_EXAMINER_DATA_H
#define PURSE_TESTS_EXAMINER_DATA_H

#include "base/arena.h"

/* The lines of a file in tests/examiner/, without blank ones and comments, and then NULL.
 * The top of the sources is $srcdir, which `make check` sets, or else the current folder. */
char **data_lines(Arena *arena, const char *name);

GString *text_new(Arena *arena);
const char *number_text(Arena *arena, mpq_srcptr number);

#endif
