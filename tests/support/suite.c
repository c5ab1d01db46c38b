#include "tests/support/suite.h"

#include "base/deep_stack.h"

#include <CUnit/Basic.h>
#include <stdlib.h>

static int run_registered(void *unused)
{
    (void)unused;
    CU_basic_set_mode(CU_BRM_NORMAL);
    return CU_basic_run_tests() == CUE_SUCCESS && CU_get_number_of_failures() == 0 ? EXIT_SUCCESS
                                                                                   : EXIT_FAILURE;
}

int run_suites(const Suite *suites)
{
    if (CU_initialize_registry() != CUE_SUCCESS)
        return EXIT_FAILURE;
    for (const Suite *suite = suites; suite->name; suite++) {
        CU_pSuite registered = CU_add_suite(suite->name, NULL, NULL);
        for (const Test *test = suite->tests; test->name; test++)
            if (!CU_add_test(registered, test->name, test->run))
                return EXIT_FAILURE;
    }
    int status = run_on_deep_stack(run_registered, NULL);
    CU_cleanup_registry();
    return status;
}
