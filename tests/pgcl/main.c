#include "tests/pgcl/reading.h"

int main(void)
{
    const Suite suites[] = {
        {"claims", claim_tests}, {"errors", error_tests}, {"lowering", lowering_tests}, {0}};
    const int status = run_suites(suites);
    forget_program();
    return status;
}
