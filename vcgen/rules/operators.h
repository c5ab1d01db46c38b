/* Operators and built-ins: the pure ones here, the others by their rules. */
#ifndef PURSE_VCGEN_RULES_OPERATORS_H
#define PURSE_VCGEN_RULES_OPERATORS_H

#include "vcgen/state/path.h"

Term *evaluate_operation(Path *path, Env *env, const Expr *expr);

/* For an expression that has no rule where it stands. */
G_NORETURN void refuse_here(const Path *path, const Expr *expr);

Term *term_log2(Term *x);

static inline const Expr *operand_of(const Expr *expr, size_t index)
{
    return expr->operation.operands.items[index];
}

static inline bool is_operation(const Expr *expr, Operator op)
{
    return expr->kind == EXPR_OPERATION && expr->operation.op == op;
}

static inline bool is_case_split(const Expr *formula)
{
    return formula->type->kind == TYPE_ASSERTION &&
           (formula->kind == EXPR_IF || formula->kind == EXPR_MATCH || is_operation(formula, OP_IMPLIES));
}

#endif
