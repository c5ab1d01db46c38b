/* The proof rules: an index, and the functions that evaluate.c and operators.c hand over to.
 *
 * `wp p e {q, Q}` is the paper's weakest precondition: potential p pays for e, which returns a value v with
 * Q(v) and leaves the potential q(v). A rule has two halves. The forward half, in this folder, obliges the
 * rule's premises about facts and cells, and records a step. The backward half, in vcgen/need/, solves the
 * rule for the least p, the step's need. K stands for q: the need of what follows.
 *
 * wp-tick, wp-choose-uniform, wp-choose-weighted and wp-fork each have the file of that name. The paper's
 * other rules have no code of their own, and are stated where they take effect:
 *
 *   wp-bind, wp-pure           evaluate.c
 *   wp-value, wp-mono          body.c
 *   wp-add-pot, frame, Löb     call.c
 *   upd-wp                     ghost.c
 *
 * Each function returns the value of its expression. `operands` are the values of the expression's operands.
 */
#ifndef PURSE_VCGEN_RULES_RULES_H
#define PURSE_VCGEN_RULES_RULES_H

#include "vcgen/rules/evaluate.h"

/* apply.c */
Term *run_application(Path *path, Env *env, const Expr *expr, Continuation *continuation);
Term *evaluate_global(Path *path, Env *env, const Expr *expr);
Term *evaluate_lambda(Path *path, Env *env, const Lambda *lambda);

/* tick.c */
Term *rule_tick(Path *path, const Expr *expr, Term *amount);

/* choose_uniform.c */
Term *rule_choose_uniform(Path *path, const Expr *expr, Term *list);
Term *rule_choose_range(Path *path, const Expr *expr, Term *from, Term *to);

/* choose_weighted.c */
Term *rule_choose_weighted(Path *path, const Expr *expr, Term *list);
Term *rule_flip(Path *path, const Expr *expr, Term *chance);

/* choose_any.c */
Term *rule_choose_any(Path *path, const Expr *expr, Term *list);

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
