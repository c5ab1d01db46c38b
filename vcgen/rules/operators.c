/* Pure operators, by wp-pure (see evaluate.c), and the table that leads every other operator to its rule. */
#include "vcgen/rules/operators.h"
#include "smt/halt.h"

#include "vcgen/assertions/cells.h"
#include "vcgen/rules/rules.h"

void refuse_here(const Path *path, const Expr *expr)
{
    refuse(path->prover, expr->span, TEXT("`%s` cannot be used here", excerpt(expr->span)));
}

Term *term_log2(Term *x)
{
    return term_divide(term_ln(x), term_ln(term_int(2)));
}

/* A program is stuck unless `is_defined` holds, so there it is obliged and the result is `true`. A term is
 * total: it gets `is_defined` back, to branch on. */
static Term *require_defined(Path *path, Term *is_defined, const Expr *expr, const char *role,
                             const char *trouble)
{
    if (!path_runs_program(path))
        return is_defined;
    if (!is_true(is_defined)) {
        const char *message =
            TEXT("the %s `%s` may be %s", role, excerpt(operand_of(expr, 1)->span), trouble);
        oblige(path, is_defined, (ProofFault){CODE_ARITHMETIC, expr->span, .message = message});
    }
    return term_bool(true);
}

static Term *divisor(Path *path, const Expr *expr, Term *value)
{
    require_defined(path, term_not(term_equal(value, term_int(0))), expr, "divisor", "zero");
    return value;
}

static Term *item(Path *path, const Expr *expr, Term *list, Term *index)
{
    Term *within = term_item_within(list, index);
    Term *is_inside = require_defined(path, term_in_range(index, term_int(0), term_length(list)), expr,
                                      "index", "outside the list");
    if (is_true(is_inside))
        return within;
    Term *total = term_item(list, index);
    return total == within || path_proves(path, is_inside) ? within : total;
}

/* The unspecified value of a power that is not defined. */
static Term *stuck_power(Prover *prover, bool is_real, Term *const *operands)
{
    const char *key = is_real ? "stuck real power" : "stuck int power";
    Symbol *symbol = prover_recall(prover, key);
    if (!symbol) {
        const Sort *sorts[] = {is_real ? sort_real() : sort_int(), sort_int()};
        symbol = symbol_rigid("power", sorts[0], 2, KEEP(sorts));
        prover_remember(prover, key, symbol);
    }
    return term_apply(symbol, operands);
}

static Term *power(Path *path, const Expr *expr, Term *const *operands)
{
    Term *base = operands[0], *exponent = operands[1], *zero = term_int(0);
    bool is_real = operand_of(expr, 0)->type->kind == TYPE_REAL;
    Term *is_natural = path_decide(path, term_at_most(zero, exponent));
    Term *value = term_power(base, exponent), *is_defined = is_natural;
    if (is_real && !is_true(is_natural)) {
        value =
            term_ite(is_natural, value, term_divide(term_int(1), term_power(base, term_negate(exponent))));
        is_defined = path_decide(path, term_or(is_natural, term_not(term_equal(base, zero))));
    }
    is_defined =
        require_defined(path, is_defined, expr, "exponent",
                        is_real ? "negative while the base is zero" : "negative, and the base is an int");
    return is_true(is_defined) ? value
                               : term_ite(is_defined, value, stuck_power(path->prover, is_real, operands));
}

/* a + b + c is (a + b) + c. Adding all summands at once takes linear time, and not quadratic. */
static Term *evaluate_sum(Path *path, Env *env, const Expr *expr)
{
    g_autoptr(GPtrArray) summands = g_ptr_array_new();
    for (; is_operation(expr, OP_ADD) || is_operation(expr, OP_SUBTRACT); expr = operand_of(expr, 0)) {
        Term *right = evaluate(path, env, operand_of(expr, 1));
        g_ptr_array_add(summands, (void *)(is_operation(expr, OP_ADD) ? right : term_negate(right)));
    }
    g_ptr_array_add(summands, (void *)evaluate(path, env, expr));
    return term_add_all(summands->len, (Term *const *)summands->pdata);
}

typedef struct {
    Env *env;
    const Expr *expr;
} Connective;

static Term *connective_arm(Path *path, bool left_holds, void *data)
{
    const Connective *connective = data;
    Operator op = connective->expr->operation.op;
    if (left_holds == (op == OP_OR))
        return term_bool(op != OP_AND);
    return evaluate(path, connective->env, operand_of(connective->expr, 1));
}

static Term *evaluate_connective(Path *path, Env *env, const Expr *expr)
{
    const Expr *left = operand_of(expr, 0);
    return by_cases(path, evaluate(path, env, left), &(Label){.span = left->span}, connective_arm,
                    &(Connective){env, expr});
}

/* a :: b :: l is built at once, as [a, b] ++ l. */
static Term *evaluate_cons(Path *path, Env *env, const Expr *expr)
{
    g_autoptr(GPtrArray) heads = g_ptr_array_new();
    for (; is_operation(expr, OP_CONS); expr = operand_of(expr, 1))
        g_ptr_array_add(heads, (void *)operand_of(expr, 0));
    Term *tail = evaluate(path, env, expr);
    Term **items = evaluate_all(path, env, (Exprs){(Expr **)heads->pdata, heads->len});
    return term_append(term_list(tail->sort->item, heads->len, items), tail);
}

static Term *load_in_term(Path *path, const Env *env, const Expr *expr, Term *address)
{
    return cells_read_footprint(path, region_of_cell(env, operand_of(expr, 0)->type, address), expr->span);
}

/* An operator that takes the values of its operands. NULL for any other, and for one out of place. */
static Term *apply_operator(Path *path, const Env *env, const Expr *expr, Term *const *x)
{
    bool is_program = path_runs_program(path);
    switch (expr->operation.op) {
    case OP_MULTIPLY:
        return term_mul(x[0], x[1]);
    case OP_DIVIDE:
        return term_divide(x[0], divisor(path, expr, x[1]));
    case OP_DIV:
        return term_div(x[0], divisor(path, expr, x[1]));
    case OP_MOD:
        return term_mod(x[0], divisor(path, expr, x[1]));
    case OP_NEGATE:
        return term_negate(x[0]);
    case OP_POWER:
        return power(path, expr, x);
    case OP_MIN:
        return term_min(x[0], x[1]);
    case OP_MAX:
        return term_max(x[0], x[1]);
    case OP_ABS:
        return term_max(x[0], term_negate(x[0]));
    case OP_FLOOR:
        return term_floor(x[0]);
    case OP_CEIL:
        return term_negate(term_floor(term_negate(x[0])));
    case OP_EQUAL:
        return term_equal(x[0], x[1]);
    case OP_NOT_EQUAL:
        return term_not(term_equal(x[0], x[1]));
    case OP_LESS:
        return term_less(x[0], x[1]);
    case OP_AT_MOST:
        return term_at_most(x[0], x[1]);
    case OP_GREATER:
        return term_less(x[1], x[0]);
    case OP_AT_LEAST:
        return term_at_most(x[1], x[0]);
    case OP_NOT:
        return term_not(x[0]);
    case OP_FST:
        return term_field(x[0], 0, 0);
    case OP_SND:
        return term_field(x[0], 0, 1);
    case OP_APPEND:
        return term_append(x[0], x[1]);
    case OP_LENGTH:
        return path_settle(path, term_length(x[0]));
    case OP_INDEX:
        return item(path, expr, x[0], x[1]);
    case OP_SLICE:
        return term_slice(x[0], x[1], x[2]);
    case OP_UPDATE:
        return term_update(x[0], x[1], x[2]);
    case OP_LN:
        return term_ln(x[0]);
    case OP_LOG:
        return term_divide(term_ln(x[1]), term_ln(x[0]));
    case OP_LOG2:
        return term_log2(x[0]);
    case OP_SQRT:
        return term_sqrt(x[0]);
    case OP_HARMONIC:
        return term_harmonic(x[0]);
    case OP_INFINITY:
        return path->prover->infinity;
    case OP_HOLE:
        halt(HALT_REFUSED, "no proof can use a `$?` that has not been filled in");
    case OP_TICK:
        return is_program ? rule_tick(path, expr, x[0]) : NULL;
    case OP_CHOOSE_UNIFORM:
        return is_program ? rule_choose_uniform(path, expr, x[0]) : NULL;
    case OP_CHOOSE_WEIGHTED:
        return is_program ? rule_choose_weighted(path, expr, x[0]) : NULL;
    case OP_CHOOSE_RANGE:
        return is_program ? rule_choose_range(path, expr, x[0], x[1]) : NULL;
    case OP_FLIP:
        return is_program ? rule_flip(path, expr, x[0]) : NULL;
    case OP_CHOOSE_ANY:
        return is_program ? rule_choose_any(path, expr, x[0]) : NULL;
    case OP_REF:
    case OP_ALLOC_N:
    case OP_ARRAY:
        return is_program ? rule_allocate(path, env, expr, x) : NULL;
    case OP_FREE:
        return is_program ? rule_free(path, env, expr, x) : NULL;
    case OP_LOAD:
        return is_program ? rule_access(path, env, expr, x) : load_in_term(path, env, expr, x[0]);
    case OP_STORE:
    case OP_XCHG:
    case OP_FAA:
    case OP_CMPXCHG:
        return is_program ? rule_access(path, env, expr, x) : NULL;
    case OP_GHOST_REF:
        return path_reads_term(path) ? NULL : rule_allocate(path, env, expr, x);
    case OP_GHOST_SET:
        return path_reads_term(path) ? NULL : rule_access(path, env, expr, x);
    case OP_ADD:
    case OP_SUBTRACT:
    case OP_CONS:
    case OP_AND:
    case OP_OR:
    case OP_IMPLIES:
    case OP_FORK:
    case OP_ATOMIC:
    case OP_BUDGET:
    case OP_FOLD:
    case OP_UNFOLD:
    case OP_SHARE:
    case OP_WITNESS:
    case OP_POTENTIAL:
    case OP_POINTS_TO:
    case OP_POINTS_TO_RUN:
    case OP_STAR:
    case OP_SHARED:
    case OP_PART:
    case OP_HIDDEN:
        break;
    }
    return NULL;
}

/* The operators that evaluate their operands themselves. */
static const struct {
    Operator op;
    bool has_effect;
    Term *(*rule)(Path *path, Env *env, const Expr *expr);
} SPECIAL_FORMS[] = {
    {OP_ADD, false, evaluate_sum},       {OP_SUBTRACT, false, evaluate_sum},
    {OP_CONS, false, evaluate_cons},     {OP_AND, false, evaluate_connective},
    {OP_OR, false, evaluate_connective}, {OP_IMPLIES, false, evaluate_connective},
    {OP_FORK, true, rule_fork},          {OP_ATOMIC, true, rule_atomic},
    {OP_BUDGET, true, rule_budget},      {OP_FOLD, true, rule_fold},
    {OP_UNFOLD, true, rule_unfold},      {OP_SHARE, true, rule_share},
    {OP_WITNESS, true, rule_witness},
};

Term *evaluate_operation(Path *path, Env *env, const Expr *expr)
{
    for (size_t i = 0; i < G_N_ELEMENTS(SPECIAL_FORMS); i++) {
        if (SPECIAL_FORMS[i].op != expr->operation.op)
            continue;
        if (SPECIAL_FORMS[i].has_effect && path_reads_term(path))
            refuse_here(path, expr);
        if (SPECIAL_FORMS[i].has_effect && path->prover->mode == PROVER_TERMINATION)
            return unit_value(path->prover);
        path->prover->effects += SPECIAL_FORMS[i].has_effect;
        return SPECIAL_FORMS[i].rule(path, env, expr);
    }
    Term *value = apply_operator(path, env, expr, evaluate_all(path, env, expr->operation.operands));
    if (!value)
        refuse_here(path, expr);
    return value;
}
