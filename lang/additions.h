/* All that is trusted about inference: that a completed program is the written one, but for these additions.
 *
 *   - A `$?` in the contract of a function, or in a `pred`, has become one `$e`.
 *   - A `$?` in a clause of a loop has become any assertion, and that clause may have more conjuncts.
 *   - A loop with no invariant, or with a `$?`, has more clauses.
 *   - A program's function with no contract has one.
 *   - A program's function, or a `logic` function, has more `ensures` clauses after any that it had.
 *
 * So the code, the types and the prices are the same, and no `requires` that was written admits fewer inputs:
 * a `$e` is no fact, since the rules demand a proof that e >= 0, and that each `!l` in it is of a held cell.
 */
#ifndef PURSE_LANG_ADDITIONS_H
#define PURSE_LANG_ADDITIONS_H

#include "lang/program.h"

/* NULL if that is so and neither program has errors; else what is wrong, in the completed program's arena.
 * Adds to `changed` each declaration of the completed program that differs from its counterpart. */
const char *check_additions(const Program *written, const Program *completed, GPtrArray *changed);

#endif
