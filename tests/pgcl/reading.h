/* Reads pGCL text for the tests, and says in a line what came of it. */
#ifndef PURSE_TESTS_PGCL_READING_H
#define PURSE_TESTS_PGCL_READING_H

#include "lang/pgcl/pgcl.h"
#include "tests/support/suite.h"

extern const Test claim_tests[], error_tests[], lowering_tests[];

/* The result lives until the next program is read. */
const Program *read_bytes(const char *bytes, size_t size, const PgclOptions *options);
const Program *read_text(const char *text, const PgclOptions *options);
void forget_program(void);

const Lambda *main_of(const Program *program);

/* The last conjunct of an assertion, under any `let`. */
const Expr *potential_of(Assertion assertion);

/* The diagnostics, as in "syntax 2:5, name 3:1". */
const char *complaints(const Program *program);

/* Fails the test, and prints both, where they differ. */
void expect_text(const char *actual, const char *expected, const char *subject);

#endif
