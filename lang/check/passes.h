/* The passes that follow name resolution. checker.h gives their order. */
#ifndef PURSE_LANG_CHECK_PASSES_H
#define PURSE_LANG_CHECK_PASSES_H

#include "lang/check/checker.h"

/* Wraps the ghost code of a `def` in EXPR_GHOST, and marks the names that ghost `let`s bind. */
void mark_ghost_code(Checker *checker, DeclEntry *entry);

void check_placement(Checker *checker, DeclEntry *entry);

/* Every `match` and `let` covers all values. Needs types. */
void check_coverage(Checker *checker, DeclEntry *entry);

/* No constant power or product has more digits than a numeral may. */
void check_constant_sizes(Checker *checker, DeclEntry *entry);

/* No parameter that the `requires` keeps between 0 and 1 is an int by default. Needs types. */
void check_fractions(Checker *checker, DeclEntry *entry);

/* Sets Binding.length. */
void find_lengths(DeclEntry *entry);

/* Reports the recursive functions that proofs would unfold, and the contracts that no proof meets. */
void check_reach(Checker *checker);

/* No `$?` of a predicate can narrow the declaration's `requires`. Needs check_reach(). */
void check_open_precondition(Checker *checker, DeclEntry *entry);

#endif
