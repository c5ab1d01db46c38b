/* The operators as terms see them: total, and on values that may be vague. */
#ifndef PURSE_EXEC_SPEC_OPERATION_H
#define PURSE_EXEC_SPEC_OPERATION_H

#include "exec/spec/term.h"

enum { MOST_OPERANDS = 3 };

/* `operands` has MOST_OPERANDS places. */
Value operation_value(Evaluator *evaluator, const Expr *operation, const Value *operands);

#endif
