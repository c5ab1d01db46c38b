/* Which declarations depend on each other. */
#ifndef PURSE_LANG_CHECK_GROUPS_H
#define PURSE_LANG_CHECK_GROUPS_H

#include "base/components.h"
#include "lang/check/checker.h"

bool is_cycle(const GPtrArray *component, Successors *successors);

/* Sets `group` and `is_recursive`, reports constants that need themselves, and returns the groups. */
GPtrArray *form_groups(Checker *checker, Arena *scratch);

/* Reports the cycles that no termination proof would see. */
void check_group_rules(Checker *checker, const GPtrArray *group);

Decls decls_of(Checker *checker, const GPtrArray *entries);

#endif
