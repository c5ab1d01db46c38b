/* Runs CUnit suites that are declared as tables. */
#ifndef PURSE_TESTS_SUPPORT_SUITE_H
#define PURSE_TESTS_SUPPORT_SUITE_H

#include <CUnit/CUnit.h>

typedef struct {
    const char *name;
    void (*run)(void);
} Test;

typedef struct {
    const char *name;
    const Test *tests; /* ends with {0} */
} Suite;

// clang-format off
#define TEST(function) {#function, function}
// clang-format on

/* Runs the suites, which end with {0}, on a deep stack. Returns the exit status. */
int run_suites(const Suite *suites);

#endif
