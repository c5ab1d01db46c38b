#include "tests/lang/cases.h"

int main(void)
{
    return run_suites((const Suite[]){{"files", file_tests},
                                      {"syntax", syntax_tests},
                                      {"names", name_tests},
                                      {"types", type_tests},
                                      {"placement", placement_tests},
                                      {"tree", tree_tests},
                                      {"limits", limit_tests},
                                      {"completion", completion_tests},
                                      {"additions", addition_tests},
                                      {0}});
}
