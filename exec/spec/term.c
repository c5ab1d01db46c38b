#include "exec/spec/term.h"

#include "exec/operators.h"
#include "exec/spec/operation.h"
#include "exec/value/interval.h"
#include "exec/value/list.h"

enum { DEFAULT_FUEL = 20 * 1000 * 1000, DEEPEST_TERM = 400 * 1000, TERM_WORK = 2, CALL_WORK = 20 };

Evaluator *evaluator_new(Store *store)
{
    Evaluator *evaluator = g_new(Evaluator, 1);
    *evaluator = (Evaluator){.store = store, .fuel = DEFAULT_FUEL, .constants = g_hash_table_new(NULL, NULL)};
    return evaluator;
}

void evaluator_free(Evaluator *evaluator)
{
    g_hash_table_unref(evaluator->constants);
    g_free(evaluator);
}

ValueScope *scope_empty(void)
{
    return g_hash_table_new(NULL, NULL);
}

void scope_free(ValueScope *scope)
{
    g_hash_table_unref(scope);
}

void scope_set(ValueScope *scope, const Binding *binding, Value value)
{
    g_hash_table_insert(scope, (void *)binding, (void *)value);
}

Value scope_get(ValueScope *scope, const Binding *binding)
{
    return g_hash_table_lookup(scope, binding);
}

static Value missed(Evaluator *evaluator)
{
    evaluator->has_missed = true;
    return value_unknown;
}

static Value local_value(Evaluator *evaluator, ValueScope *scope, const Binding *binding)
{
    Value value = scope_get(scope, binding);
    return value ? value : missed(evaluator);
}

static bool is_out_of_fuel(Evaluator *evaluator)
{
    Budget *budget = evaluator->store->budget;
    return budget->work > evaluator->last_work || evaluator->depth > DEEPEST_TERM || budget_is_spent(budget);
}

/* Binds the names of the pattern, and says whether it fits. */
static Value fits(Store *store, ValueScope *scope, const Pattern *pattern, Value value)
{
    bool is_known = value != value_unknown;
    switch (pattern->kind) {
    case PATTERN_WILDCARD:
        return value_true;
    case PATTERN_NAME:
        scope_set(scope, pattern->binding, value);
        return value_true;
    case PATTERN_BOOL:
        return values_equal(store, value, value_bool(pattern->truth));
    case PATTERN_NUMBER:
        return values_equal(store, value, exact_from(store, pattern->number));
    case PATTERN_NIL:
        return values_equal(store, value, value_nil);
    case PATTERN_CONS:
    case PATTERN_PAIR:
        if (value == value_nil || (!is_known && pattern->kind == PATTERN_CONS))
            return is_known ? value_false : value_unknown;
        return truth_and(fits(store, scope, pattern->first, is_known ? value->items[0] : value),
                         fits(store, scope, pattern->second, is_known ? value->items[1] : value));
    case PATTERN_CONSTRUCT:
        if (!is_known || value->tag != pattern->tag)
            return is_known ? value_false : value_unknown;
        return pattern->first ? fits(store, scope, pattern->first, value->items[0]) : value_true;
    }
    return value_unknown;
}

const Expr *interpret_case(Evaluator *evaluator, ValueScope *scope, const Expr *cases)
{
    if (cases->kind == EXPR_IF) {
        Value condition = interpret_term(evaluator, scope, cases->branch.condition);
        if (condition == value_unknown)
            return NULL;
        return condition == value_true ? cases->branch.then : cases->branch.otherwise;
    }
    if (cases->kind == EXPR_LET) {
        Value value = interpret_term(evaluator, scope, cases->let.value);
        return fits(evaluator->store, scope, cases->let.pattern, value) == value_true ? cases->let.body
                                                                                      : NULL;
    }
    Value subject = interpret_term(evaluator, scope, cases->match.subject);
    for (size_t i = 0; i < cases->match.count; i++) {
        Value fit = fits(evaluator->store, scope, cases->match.arms[i].pattern, subject);
        if (fit != value_false)
            return fit == value_true ? cases->match.arms[i].body : NULL;
    }
    return NULL;
}

/* The closure has all its arguments. */
static Value enter(Evaluator *evaluator, Value closure)
{
    const Lambda *lambda = closure->label;
    evaluator->store->budget->work += CALL_WORK;
    ValueScope *scope = scope_empty();
    for (size_t i = 0; i < lambda->captures.count; i++)
        scope_set(scope, lambda->captures.items[i], closure->items[i]);
    for (size_t i = 0; i < lambda->parameters.count; i++)
        scope_set(scope, lambda->parameters.items[i], closure->items[lambda->captures.count + i]);
    Value result = interpret_term(evaluator, scope, lambda->body);
    scope_free(scope);
    return result;
}

static Value global_value(Evaluator *evaluator, const Decl *decl)
{
    Value function = value_function(evaluator->store, &decl->lambda);
    if (decl->lambda.parameters.count > 0 || !decl->lambda.body)
        return function;
    Value constant = g_hash_table_lookup(evaluator->constants, decl);
    if (constant)
        return constant;
    constant = enter(evaluator, function);
    if (!is_out_of_fuel(evaluator))
        g_hash_table_insert(evaluator->constants, (void *)decl,
                            (void *)store_keep(evaluator->store, constant));
    return constant;
}

static Value application_value(Evaluator *evaluator, ValueScope *scope, const Application *application)
{
    Value function = interpret_term(evaluator, scope, application->function);
    for (size_t i = 0; i < application->count; i++) {
        if (function == value_unknown || !function->label)
            return value_unknown;
        const Lambda *lambda = function->label;
        Value argument = interpret_term(evaluator, scope, application->arguments[i].value);
        function = value_extended(evaluator->store, function, &argument, 1);
        if (lambda->body && function->count == lambda->captures.count + lambda->parameters.count)
            function = lambda->is_term ? enter(evaluator, function) : value_unknown;
    }
    return function;
}

static Value closure_value(Evaluator *evaluator, ValueScope *scope, const Lambda *lambda)
{
    Value *captured = g_new(Value, lambda->captures.count + 1);
    for (size_t i = 0; i < lambda->captures.count; i++)
        captured[i] = local_value(evaluator, scope, lambda->captures.items[i]);
    Value closure = store_node(evaluator->store, VALUE_CLOSURE, 0, lambda, captured, lambda->captures.count);
    g_free(captured);
    return closure;
}

/* The value of the first operand that makes the second needless, or NULL. */
static Value deciding_operand(Operator op)
{
    if (op == OP_AND || op == OP_IMPLIES)
        return value_false;
    return op == OP_OR ? value_true : NULL;
}

static Value evaluate_operation(Evaluator *evaluator, ValueScope *scope, const Expr *term)
{
    Value operands[MOST_OPERANDS] = {NULL};
    for (size_t i = 0; i < MIN(term->operation.operands.count, MOST_OPERANDS); i++) {
        bool is_needless = i > 0 && operands[0] == deciding_operand(term->operation.op);
        operands[i] = is_needless ? value_unknown : interpret_term(evaluator, scope, operand_of(term, i));
    }
    return operation_value(evaluator, term, operands);
}

static Value list_value(Evaluator *evaluator, ValueScope *scope, Exprs items)
{
    Value list = value_nil;
    for (size_t i = items.count; i > 0; i--)
        list = list_cons(evaluator->store, interpret_term(evaluator, scope, items.items[i - 1]), list);
    return list;
}

/* Quantifiers keep whether all items so far are true, for `forall`, or false, for `exists`. */
static Value accumulate(Store *store, BinderKind kind, Value total, Value item)
{
    switch (kind) {
    case BINDER_SUM:
        return interval_add(store, total, item);
    case BINDER_COUNT:
        return item == value_unknown ? item : interval_add(store, total, small_int(item == value_true));
    case BINDER_FORALL:
        return truth_and(total, item);
    case BINDER_EXISTS:
        return truth_and(total, truth_not(item));
    }
    return value_unknown;
}

static Value binder_value(Evaluator *evaluator, ValueScope *scope, const Binder *binder)
{
    Value from = interpret_term(evaluator, scope, binder->from),
          to = interpret_term(evaluator, scope, binder->to);
    if (from == value_unknown || to == value_unknown)
        return value_unknown;
    bool is_quantifier = binder->kind == BINDER_FORALL || binder->kind == BINDER_EXISTS;
    Value total = is_quantifier ? value_true : small_int(0),
          final = is_quantifier ? value_false : value_unknown;
    for (Value i = from; total != final && exact_compare(i, to) < 0;) {
        if (is_out_of_fuel(evaluator))
            return value_unknown;
        scope_set(scope, binder->index, i);
        total =
            accumulate(evaluator->store, binder->kind, total, interpret_term(evaluator, scope, binder->body));
        i = exact_add(evaluator->store, i, small_int(1));
    }
    return binder->kind == BINDER_EXISTS ? truth_not(total) : total;
}

static Value term_value(Evaluator *evaluator, ValueScope *scope, const Expr *term)
{
    Store *store = evaluator->store;
    const Expr *branch;
    switch (term->kind) {
    case EXPR_NUMBER:
        return exact_from(store, term->number);
    case EXPR_BOOL:
        return value_bool(term->truth);
    case EXPR_UNIT:
        return value_unit;
    case EXPR_LOCAL:
    case EXPR_BIND:
        return local_value(evaluator, scope, term->binding);
    case EXPR_WILDCARD:
        return missed(evaluator);
    case EXPR_GLOBAL:
        return global_value(evaluator, term->global.decl);
    case EXPR_OPERATION:
        return evaluate_operation(evaluator, scope, term);
    case EXPR_PAIR:
        return value_pair(store, interpret_term(evaluator, scope, term->items.items[0]),
                          interpret_term(evaluator, scope, term->items.items[1]));
    case EXPR_LIST:
        return list_value(evaluator, scope, term->items);
    case EXPR_CONSTRUCT:
        branch = term->construct.payload;
        return value_constructed(store, term->construct.tag,
                                 branch ? interpret_term(evaluator, scope, branch) : NULL);
    case EXPR_CONVERT:
    case EXPR_GHOST:
        return interpret_term(evaluator, scope, term->inner);
    case EXPR_LAMBDA:
        return closure_value(evaluator, scope, term->lambda);
    case EXPR_APPLY:
        return application_value(evaluator, scope, &term->apply);
    case EXPR_SEQUENCE:
        return interpret_term(evaluator, scope, term->items.items[term->items.count - 1]);
    case EXPR_LET:
    case EXPR_IF:
    case EXPR_MATCH:
        branch = interpret_case(evaluator, scope, term);
        return branch ? interpret_term(evaluator, scope, branch) : value_unknown;
    case EXPR_BINDER:
        return binder_value(evaluator, scope, term->binder);
    case EXPR_LOOP:
    case EXPR_ASSERT:
    case EXPR_TRIPLE:
        break;
    }
    return value_unknown;
}

Value interpret_term(Evaluator *evaluator, ValueScope *scope, const Expr *term)
{
    Budget *budget = evaluator->store->budget;
    if (evaluator->depth == 0)
        evaluator->last_work = budget->work + evaluator->fuel;
    budget->work += TERM_WORK;
    if (is_out_of_fuel(evaluator))
        return value_unknown;
    evaluator->depth++;
    Value value = term_value(evaluator, scope, term);
    evaluator->depth--;
    return value;
}
