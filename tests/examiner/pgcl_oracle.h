/* What docs/pgcl.md says a program means, worked out exactly. The verifier and the interpreter share the
 * lowering of pGCL, so they cannot check it for each other. */
#ifndef PURSE_TESTS_EXAMINER_PGCL_ORACLE_H
#define PURSE_TESTS_EXAMINER_PGCL_ORACLE_H

#include "tests/examiner/pgcl_reader.h"

/* The first three variables are the inputs. The program assigns any other before it reads it. */
enum { PGCL_INPUTS = 3, MOST_STARTS = 32 };

typedef struct {
    bool is_stuck;  /* from some start; then there are no values */
    bool may_go_on; /* from some start, no run ends; then the values leave out its ticks */
    size_t count;   /* of starts: all that the ranges of the inputs allow */
    const char *conditions[MOST_STARTS]; /* as in "x = 0 & n = 2 & not b" */
    mpq_ptr values[MOST_STARTS];         /* the expectation of `post`, and of the ticks if they count */
} PgclMeaning;

/* Only the first statement may be a loop, and only if all variables are inputs. */
PgclMeaning pgcl_meaning(Arena *arena, const PgclProgram *program, bool counts_ticks);

#endif
