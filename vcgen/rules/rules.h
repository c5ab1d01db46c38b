/* The proof rules that evaluate.c and operators.c hand over to, a file for each group.
 * Each returns the value of its expression. `operands` are the values of the expression's operands. */
#ifndef PURSE_VCGEN_RULES_RULES_H
#define PURSE_VCGEN_RULES_RULES_H

#include "vcgen/rules/evaluate.h"

/* apply.c */
Term *run_application(Path *path, Env *env, const Expr *expr, Ending *ending);
Term *evaluate_global(Path *path, Env *env, const Expr *expr);
Term *evaluate_lambda(Path *path, Env *env, const Lambda *lambda);

/* choice.c */
Term *rule_flip(Path *path, const Expr *expr, Term *const *operands);
Term *rule_choose_range(Path *path, const Expr *expr, Term *const *operands);
Term *rule_choose_from_list(Path *path, const Expr *expr, Term *const *operands);

/* memory.c */
Term *rule_allocate(Path *path, const Env *env, const Expr *expr, Term *const *operands);
Term *rule_free(Path *path, const Env *env, const Expr *expr, Term *const *operands);
Term *rule_access(Path *path, const Env *env, const Expr *expr, Term *const *operands);

/* loop.c */
Term *rule_loop(Path *path, Env *env, const Expr *expr);

/* fork.c */
Term *rule_fork(Path *path, Env *env, const Expr *expr);

/* shared.c */
Term *rule_atomic(Path *path, Env *env, const Expr *expr);

/* ghost.c */
Term *rule_assert(Path *path, Env *env, const Expr *expr);
Term *rule_budget(Path *path, Env *env, const Expr *expr);
Term *rule_fold(Path *path, Env *env, const Expr *expr);
Term *rule_unfold(Path *path, Env *env, const Expr *expr);
Term *rule_share(Path *path, Env *env, const Expr *expr);
Term *rule_witness(Path *path, Env *env, const Expr *expr);

#endif
