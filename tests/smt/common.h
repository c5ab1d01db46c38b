/* What the tests of terms share. */
#ifndef PURSE_TESTS_SMT_COMMON_H
#define PURSE_TESTS_SMT_COMMON_H

#include "smt/traverse.h"
#include "tests/support/suite.h"

/* Symbols for a test: ints, reals, truths, lists of ints, and two indices. */
extern Term *m, *n, *t, *x, *y, *a, *b, *vs, *ws, *i, *k;

/* Empties the store and makes the symbols. */
void start(void);

Term *fraction(long above, long below);
Term *plus(Term *number, long constant);
Term *times(long constant, Term *number);
Term *one_if(Term *condition);
Term *with(Term *term, Term *symbol, Term *value);
size_t count_kind(Term *term, TermKind kind);

bool is_same(Term *actual, Term *expected);
bool has_text(Term *term, const char *expected);

#define ASSERT_SAME(actual, expected) CU_ASSERT(is_same((actual), (expected)))
#define ASSERT_TRUE(term) ASSERT_SAME((term), term_bool(true))
#define ASSERT_FALSE(term) ASSERT_SAME((term), term_bool(false))
#define ASSERT_TEXT(term, expected) CU_ASSERT(has_text((term), (expected)))

extern const Test number_tests[], structure_tests[], sum_tests[], size_tests[], text_tests[];

#endif
