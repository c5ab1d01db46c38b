/* From a solution of an encoding to values for the symbols. They are a guess until they are evaluated. */
#ifndef PURSE_SMT_SOLVER_MODEL_READBACK_H
#define PURSE_SMT_SOLVER_MODEL_READBACK_H

#include "smt/solver/model/model.h"
#include "smt/solver/z3/engine.h"

/* `is_rounded` is set if the solution holds an irrational number. */
Model *read_model(const Theory *theory, GHashTable *definitions, const Check *check, bool *is_rounded);

#endif
