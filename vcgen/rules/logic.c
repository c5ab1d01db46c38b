/* A plain `logic` function is replaced by its body. One that recurses or ensures something is a symbol,
 * and the solver asks for its equation and its `ensures` at each application that it meets. */
#include "vcgen/rules/logic.h"

#include "vcgen/rules/evaluate.h"
#include "vcgen/rules/operators.h"
#include "vcgen/rules/termination.h"

typedef struct {
    Prover *prover;
    Callee callee;
} LogicFunction;

static Term *define(Term *application)
{
    const LogicFunction *logic = application->symbol->owner;
    Path anywhere = path_detached(logic->prover);
    return evaluate(&anywhere, callee_env(logic->prover, logic->callee, application->operands),
                    logic->callee.lambda->body);
}

static Term *truth_of(Path *path, Env *env, const Expr *formula)
{
    if (!is_operation(formula, OP_STAR))
        return formula->type->kind == TYPE_BOOL ? evaluate(path, env, formula) : term_bool(true);
    Term *truth = term_bool(true);
    for (size_t i = 0; i < formula->operation.operands.count; i++)
        truth = term_and(truth, truth_of(path, env, operand_of(formula, i)));
    return truth;
}

static Term *describe(Term *application)
{
    const LogicFunction *logic = application->symbol->owner;
    const Contract *contract = &logic->callee.lambda->contract;
    Path anywhere = path_detached(logic->prover);
    Env *env = callee_env(logic->prover, logic->callee, application->operands);
    env_bind(env, contract->result, application);
    return term_implies(descent_hypothesis_applies(logic->prover, logic->callee.decl, env),
                        truth_of(&anywhere, env, contract->ensures.formula));
}

static const Symbol *symbol_for(Prover *prover, Callee callee, size_t arity, const Binding *const *parameters)
{
    const char *key = callee_key(callee, "logic");
    Symbol *symbol = prover_recall(prover, key);
    if (symbol)
        return symbol;
    const Sort **sorts = NEW_ARRAY(const Sort *, arity);
    for (size_t i = 0; i < arity; i++)
        sorts[i] = sort_of(prover, callee.instance, parameters[i]->type);
    symbol = symbol_rigid(callee.lambda->name, sort_of(prover, callee.instance, callee.lambda->result_type),
                          arity, sorts);
    if (prover->mode != PROVER_TERMINATION || !is_in_group(prover->item, callee.decl)) {
        LogicFunction logic = {prover, callee};
        symbol->owner = KEEP(logic);
        symbol->define = define;
        symbol->describe = callee.lambda->contract.ensures.formula ? describe : NULL;
    }
    prover_remember(prover, key, symbol);
    return symbol;
}

Term *logic_apply(Path *path, Callee callee, Env *env, Span span)
{
    const Lambda *lambda = callee.lambda;
    if (!callee.decl->is_recursive && !lambda->has_contract)
        return evaluate_term(path, env, lambda->body);
    descent_note_call(path, callee.decl, env, span);

    size_t real_count = lambda->parameters.count, arity = real_count + lambda->ghosts.count;
    const Binding **parameters = NEW_ARRAY(const Binding *, arity);
    Term **arguments = NEW_ARRAY(Term *, arity);
    for (size_t i = 0; i < arity; i++) {
        parameters[i] = i < real_count ? lambda->parameters.items[i] : lambda->ghosts.items[i - real_count];
        arguments[i] = env_value(env, parameters[i]);
    }
    return term_apply(symbol_for(path->prover, callee, arity, parameters), arguments);
}
