/* Changing a model one value at a time, guided by evaluation alone. */
#ifndef PURSE_SMT_SOLVER_MODEL_LOCAL_SEARCH_H
#define PURSE_SMT_SOLVER_MODEL_LOCAL_SEARCH_H

#include "smt/solver/model/model.h"

/* Tries small values, in a fixed order that looks random. Whether the model now satisfies the formulas. */
bool local_search_satisfy(Model *model, const Terms *formulas);

/* Makes the values behind the terms `shown` simpler, the first ones first, while the formulas stay true. */
void local_search_simplify(Model *model, const Terms *formulas, const Terms *shown);

#endif
