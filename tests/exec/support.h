/* Programs for the tests of exec/, given as text. All that these return lives until the next `load`. */
#ifndef PURSE_TESTS_EXEC_SUPPORT_H
#define PURSE_TESTS_EXEC_SUPPORT_H

#include "exec/expectation.h"
#include "tests/support/suite.h"

/* The test fails if the program cannot be run. `path` gives the dialect. */
Program *load_as(const char *path, const char *text);
Program *load(const char *text);

/* Runs the suites, and frees the last program. */
int run_exec_suites(const Suite *suites);

const Decl *declaration(const char *name);
const Expr *expression(const char *text);

Expectation run_within(const char *text, Budget budget);
Expectation run(const char *text);

/* The exact cost, "infinite", or "?". */
const char *cost_of(const char *text);

void expect_same_text(const char *got, const char *wanted, const char *file, unsigned line);
#define CHECK_TEXT(got, wanted) expect_same_text(got, wanted, __FILE__, __LINE__)

#endif
