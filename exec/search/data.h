/* Between values and the plain data of lang/datum.h. */
#ifndef PURSE_EXEC_SEARCH_DATA_H
#define PURSE_EXEC_SEARCH_DATA_H

#include "exec/search/candidate.h"

/* The inputs that fit their types, as kept values of the candidate. Addresses that differ by less than
 * `reach` lie in one block; others in separate ones. */
ValueScope *wishes_from(InputCandidate *candidate, Inputs inputs, unsigned reach);

/* The values that `scope` has for the inputs of `decl`. Addresses are made up. */
Inputs inputs_from(Arena *arena, const Decl *decl, ValueScope *scope);

/* The same value in another store; NULL if it holds a location or a function. */
Value value_copy(Store *store, Value value);

/* How large a value is, for telling which of two inputs is the smaller. */
double value_weight(Value value);

/* Adds some values of the same type that are smaller, the smallest first. */
void value_shrink(Store *store, Value value, const Type *type, GPtrArray *smaller);

#endif
