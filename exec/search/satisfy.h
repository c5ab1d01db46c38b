/* Changes the values of free names until facts hold: by solving for one of them, or else by trying others. */
#ifndef PURSE_EXEC_SEARCH_SATISFY_H
#define PURSE_EXEC_SEARCH_SATISFY_H

#include "exec/search/candidate.h"

/* False if some fact of the assertion is still false. It also steers clear of an infinite potential. */
bool satisfy(InputCandidate *candidate, ValueScope *scope, const Expr *formula, Names *free);

/* Tries to turn the condition the other way. */
void steer(InputCandidate *candidate, ValueScope *scope, const Expr *condition, Names *free);

#endif
