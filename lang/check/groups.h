/* Which declarations depend on each other. */
#ifndef PURSE_LANG_CHECK_GROUPS_H
#define PURSE_LANG_CHECK_GROUPS_H

#include "lang/check/checker.h"

/* The entries that one leads to, or NULL for none. */
typedef const GPtrArray *Successors(const DeclEntry *entry);

/* The strongly connected components of a graph on the file's entries, each a GPtrArray in file order.
 * A component comes after all that it leads to. */
GPtrArray *find_components(const Checker *checker, Arena *scratch, Successors *successors);
bool is_cycle(const GPtrArray *component, Successors *successors);

/* Sets `group` and `is_recursive`, reports constants that need themselves, and returns the groups. */
GPtrArray *form_groups(Checker *checker, Arena *scratch);

/* Reports the cycles that no termination proof would see. */
void check_group_rules(Checker *checker, const GPtrArray *group);

Decls decls_of(Checker *checker, const GPtrArray *entries);

#endif
