#include "exec/search/satisfy.h"

#include "exec/operators.h"
#include "exec/search/generate.h"
#include "exec/value/interval.h"
#include "exec/value/list.h"
#include "lang/operators.h"

enum { MOST_PASSES = 6, MOST_RETRIES = 6, MOST_CANDIDATES = 32 };

typedef struct {
    Draft *draft;
    Scope *scope;
    Names *free;
    Names *relied_on;      /* by the facts that this pass has seen */
    GPtrArray *candidates; /* the free names of the fact at hand */
} Repairer;

static void satisfy(Repairer *repairer, const Expr *fact, bool wanted);

static Value value_of(Repairer *repairer, const Expr *term)
{
    return interpret_term(repairer->draft->evaluator, repairer->scope, term);
}

/* What is unknown is left to the check of the finished call. */
static bool is_acceptable(Repairer *repairer, const Expr *fact, bool wanted)
{
    return value_of(repairer, fact) != value_bool(!wanted);
}

static void collect_candidates(Expr **slot, void *data)
{
    Repairer *repairer = data;
    if (repairer->candidates->len == MOST_CANDIDATES)
        return;
    if ((*slot)->kind == EXPR_LOCAL && g_hash_table_contains(repairer->free, (*slot)->binding))
        g_ptr_array_add(repairer->candidates, (*slot)->binding);
    visit_children(*slot, collect_candidates, data);
}

static void find_candidates(Repairer *repairer, const Expr *fact)
{
    g_ptr_array_set_size(repairer->candidates, 0);
    collect_candidates((Expr **)&fact, repairer);
}

/* Mostly one that no earlier fact relies on. */
static const Binding *pick_candidate(Repairer *repairer)
{
    GPtrArray *candidates = repairer->candidates;
    guint first = draft_pick(repairer->draft, candidates->len);
    for (guint i = 0; i < candidates->len && draft_pick(repairer->draft, 8) > 0; i++)
        if (!g_hash_table_contains(repairer->relied_on, candidates->pdata[(first + i) % candidates->len]))
            return candidates->pdata[(first + i) % candidates->len];
    return candidates->pdata[first];
}

/* A name's measure is its value, or the length of its list. */
static Value measure_of(Value value)
{
    if (value == value_nil || value_kind(value) == VALUE_CONS)
        return small_int((intptr_t)list_length(value));
    return value_kind(value) == VALUE_NUMBER ? value : NULL;
}

static bool set_measure(Repairer *repairer, const Binding *name, Value measure)
{
    const Type *type = draft_type(repairer->draft, name->type);
    if (type->kind != TYPE_REAL && !exact_is_integer(measure))
        return false;
    if (type->kind == TYPE_LIST) {
        if (exact_sign(measure) < 0 || exact_compare(measure, small_int(LONGEST_LIST)) > 0)
            return false;
        measure = generate_list(repairer->draft, type, value_small(measure));
    }
    scope_set(repairer->scope, name, measure);
    return true;
}

/* The left side less the right one, where the name has this measure; NULL if that is no number. */
static Value gap_at(Repairer *repairer, const Expr *comparison, const Binding *name, Value measure)
{
    if (!set_measure(repairer, name, measure))
        return NULL;
    Value left = value_of(repairer, operand_of(comparison, 0)),
          right = value_of(repairer, operand_of(comparison, 1));
    if (value_kind(left) > VALUE_INTERVAL || value_kind(right) > VALUE_INTERVAL)
        return NULL;
    Value gap = interval_subtract(repairer->draft->store, left, right);
    return gap == value_unknown ? NULL : interval_low(gap);
}

/* Where the two sides meet if they are linear in the name, or NULL. */
static Value root_of(Repairer *repairer, const Expr *comparison, const Binding *name, Value measure)
{
    Store *store = repairer->draft->store;
    Value here = gap_at(repairer, comparison, name, measure);
    Value next = gap_at(repairer, comparison, name, exact_add(store, measure, small_int(1)));
    if (!here || !next || here == next)
        return NULL;
    Value root = exact_subtract(store, measure, exact_divide(store, here, exact_subtract(store, next, here)));
    return exact_bits(root) <= 100 ? root : exact_floor(store, root);
}

static bool solve_for(Repairer *repairer, const Expr *comparison, bool wanted, const Binding *name)
{
    Draft *draft = repairer->draft;
    Store *store = draft->store;
    Value measure = measure_of(scope_get(repairer->scope, name));
    Value root = measure ? root_of(repairer, comparison, name, measure) : NULL;
    if (!root)
        return false;
    bool is_real = draft_type(draft, name->type)->kind == TYPE_REAL;
    Value below = is_real ? root : exact_floor(store, root), above = is_real ? root : exact_ceil(store, root);
    Value steps[] = {small_int(draft_pick(draft, 3) == 0 ? draft_pick(draft, MIN(draft->size, 8) + 1) : 0),
                     small_int(0),
                     is_real ? exact_fraction(store, 1, 2L << draft_pick(draft, 3)) : small_int(1)};
    for (size_t i = 0; i < 2 * G_N_ELEMENTS(steps); i++) {
        Value near =
            i % 2 ? exact_subtract(store, below, steps[i / 2]) : exact_add(store, above, steps[i / 2]);
        if (set_measure(repairer, name, near) && is_acceptable(repairer, comparison, wanted))
            return true;
    }
    return false;
}

/* name = term, for values of any type. */
static bool copy_into(Repairer *repairer, const Expr *equation, const Binding *name)
{
    for (size_t side = 0; side < 2; side++) {
        const Expr *own = operand_of(equation, side);
        Value other = value_of(repairer, operand_of(equation, 1 - side));
        if (own->kind == EXPR_LOCAL && own->binding == name && !value_is_vague(other) &&
            value_kind(other) != VALUE_NUMBER) {
            scope_set(repairer->scope, name, other);
            return true;
        }
    }
    return false;
}

/* A list mostly keeps its length, which another fact is likely to fix. */
static void redraw(Repairer *repairer, const Binding *name)
{
    Draft *draft = repairer->draft;
    Value old = scope_get(repairer->scope, name), value;
    if (value_kind(old) == VALUE_BOOL)
        value = truth_not(old);
    else if (value_kind(old) == VALUE_CONS && draft_pick(draft, 8) > 0)
        value = generate_list(draft, draft_type(draft, name->type), list_length(old));
    else
        value = value_kind(old) == VALUE_CLOSURE && old->label ? generate_term(draft, name->type)
                                                               : generate(draft, name->type);
    scope_set(repairer->scope, name, value);
}

static void change_one(Repairer *repairer, const Expr *fact, bool wanted)
{
    bool compares = fact->kind == EXPR_OPERATION && is_comparison(fact->operation.op);
    bool equates = is_operation(fact, wanted ? OP_EQUAL : OP_NOT_EQUAL);
    for (int retry = 0; retry < MOST_RETRIES && repairer->candidates->len > 0; retry++) {
        const Binding *name = pick_candidate(repairer);
        Value old = scope_get(repairer->scope, name);
        if ((equates && copy_into(repairer, fact, name)) ||
            (compares && solve_for(repairer, fact, wanted, name)))
            return;
        scope_set(repairer->scope, name, old);
        redraw(repairer, name);
        if (is_acceptable(repairer, fact, wanted))
            return;
        scope_set(repairer->scope, name, old);
    }
}

static void satisfy_connective(Repairer *repairer, const Expr *fact, bool wanted)
{
    bool wanted_of[] = {is_operation(fact, OP_IMPLIES) ? !wanted : wanted, wanted};
    bool needs_both = is_operation(fact, OP_AND) == wanted;
    if (!needs_both && is_acceptable(repairer, fact, wanted))
        return;
    size_t chosen = draft_pick(repairer->draft, 2);
    for (size_t side = 0; side < 2; side++)
        if (needs_both || side == chosen)
            satisfy(repairer, operand_of(fact, side), wanted_of[side]);
}

static void satisfy(Repairer *repairer, const Expr *fact, bool wanted)
{
    if (is_operation(fact, OP_NOT)) {
        satisfy(repairer, operand_of(fact, 0), !wanted);
    } else if (is_operation(fact, OP_AND) || is_operation(fact, OP_OR) || is_operation(fact, OP_IMPLIES)) {
        satisfy_connective(repairer, fact, wanted);
    } else {
        find_candidates(repairer, fact);
        if (!is_acceptable(repairer, fact, wanted))
            change_one(repairer, fact, wanted);
        for (guint i = 0; i < repairer->candidates->len; i++)
            g_hash_table_add(repairer->relied_on, repairer->candidates->pdata[i]);
    }
}

/* The condition under which a conjunct is an infinite potential, or NULL. */
static const Expr *condition_of_infinity(const Expr *conjunct)
{
    const Expr *amount = is_operation(conjunct, OP_POTENTIAL) ? operand_of(conjunct, 0) : NULL;
    bool may_be = amount && amount->kind == EXPR_IF && is_operation(amount->branch.then, OP_INFINITY);
    return may_be ? amount->branch.condition : NULL;
}

/* Whether all held already. */
static bool repair_once(Repairer *repairer, const Expr *formula, bool may_change)
{
    g_hash_table_remove_all(repairer->relied_on);
    g_autoptr(GPtrArray) conjuncts = draft_conjuncts(repairer->draft, repairer->scope, formula);
    bool all_held = true;
    for (guint i = 0; i < conjuncts->len; i++) {
        const Expr *conjunct = conjuncts->pdata[i];
        bool is_fact = conjunct->type->kind == TYPE_BOOL;
        const Expr *fact = is_fact ? conjunct : condition_of_infinity(conjunct);
        if (!fact)
            continue;
        all_held &= is_acceptable(repairer, fact, is_fact);
        if (may_change)
            satisfy(repairer, fact, is_fact);
    }
    return all_held;
}

static Repairer repairer_new(Draft *draft, Scope *scope, Names *free)
{
    return (Repairer){draft, scope, free, g_hash_table_new(NULL, NULL), g_ptr_array_new()};
}

static void repairer_clear(Repairer *repairer)
{
    g_hash_table_unref(repairer->relied_on);
    g_ptr_array_unref(repairer->candidates);
}

bool repair(Draft *draft, Scope *scope, const Expr *formula, Names *free)
{
    Repairer repairer = repairer_new(draft, scope, free);
    bool holds = false;
    for (int pass = 0; pass <= MOST_PASSES && !holds; pass++)
        holds = repair_once(&repairer, formula, pass < MOST_PASSES);
    repairer_clear(&repairer);
    return holds;
}

void steer(Draft *draft, Scope *scope, const Expr *condition, Names *free)
{
    Repairer repairer = repairer_new(draft, scope, free);
    Value truth = value_of(&repairer, condition);
    for (int pass = 0;
         pass < MOST_PASSES && truth != value_unknown && value_of(&repairer, condition) == truth; pass++) {
        g_hash_table_remove_all(repairer.relied_on);
        satisfy(&repairer, condition, truth == value_false);
    }
    repairer_clear(&repairer);
}
