/* Tables of small programs, each with what must be reported on it. */
#ifndef PURSE_TESTS_LANG_CASES_H
#define PURSE_TESTS_LANG_CASES_H

#include "lang/program.h"
#include "tests/support/suite.h"

/* A text with one mistake, beside a twin that is accepted. A `@` in the text stands before the place at which
 * the only diagnostic must point, and is not part of the program. */
typedef struct {
    Code code;
    const char *wrong, *twin;
    const char *words; /* that the message or its hint must hold; or NULL */
} ErrorCase;

void check_cases_of(const ErrorCase *cases, size_t count);
#define CHECK_CASES(cases) check_cases_of(cases, G_N_ELEMENTS(cases))

/* Reads a .phl text with no inference, and fails the test if the tree breaks an invariant. */
Program *read_text(const char *text);

/* Each diagnostic as in "type 2:8", with commas between them. */
const char *list_diagnostics(const Program *program);

/* Fails the test, with both texts shown, unless they are equal. */
void check_equal_text(const char *actual, const char *expected, const char *subject);

void check_report(const char *text, const char *expected);

extern const Test syntax_tests[], file_tests[], name_tests[], type_tests[], placement_tests[], tree_tests[],
    limit_tests[], completion_tests[], addition_tests[];

#endif
