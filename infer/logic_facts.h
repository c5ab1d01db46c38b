/* What a recursive `logic` function with no `ensures` can be shown to promise, such as `result >= 0`. The
 * solver only unfolds such a function a few times, so it cannot see that by itself. */
#ifndef PURSE_INFER_LOGIC_FACTS_H
#define PURSE_INFER_LOGIC_FACTS_H

#include "lang/completion.h"

bool may_get_logic_fact(const Decl *decl);

/* Of InferredClause: proved facts about the functions that the items use, and those that their bounds may
 * come to use. Call it on a deep stack: it resets the store of terms. */
GArray *find_logic_facts(Arena *arena, const Program *program, Decls items);

/* Tells whether a fact is needed. It resets the store of terms too. */
bool item_is_proved(const Program *program, const Decl *item);

#endif
