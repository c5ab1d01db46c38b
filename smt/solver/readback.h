/* From a solution of an encoding to values for the symbols. They are a guess until they are evaluated. */
#ifndef PURSE_SMT_SOLVER_READBACK_H
#define PURSE_SMT_SOLVER_READBACK_H

#include "smt/solver/engine.h"
#include "smt/solver/model.h"

/* `is_rounded` is set if the solution holds an irrational number. */
Model *read_model(const Theory *theory, const Check *check, bool *is_rounded);

#endif
