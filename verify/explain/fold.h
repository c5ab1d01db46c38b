/* The order of diagnostics, and their repeats. */
#ifndef PURSE_VERIFY_EXPLAIN_FOLD_H
#define PURSE_VERIFY_EXPLAIN_FOLD_H

#include "verify/result.h"

/* Sorts an array of ResultDiagnostic, and folds each that repeats another into the other's `also`. */
ResultDiagnostics sort_and_fold(Arena *arena, GArray *diagnostics);

#endif
