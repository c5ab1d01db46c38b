#include "exec/search/satisfy.h"

#include "exec/operators.h"
#include "exec/search/generate.h"
#include "exec/value/interval.h"
#include "exec/value/list.h"
#include "lang/operators.h"

enum { MOST_PASSES = 6, MOST_RETRIES = 6, MOST_CHANGEABLE = 32 };

typedef struct {
    InputCandidate *candidate;
    ValueScope *scope;
    Names *free;
    Names *relied_on;      /* by the facts that this pass has seen */
    GPtrArray *changeable; /* the free names of the fact at hand */
} Satisfier;

static void satisfy_fact(Satisfier *satisfier, const Expr *fact, bool wanted);

static Value value_of(Satisfier *satisfier, const Expr *term)
{
    return interpret_term(satisfier->candidate->evaluator, satisfier->scope, term);
}

/* What is unknown is left to the check of the finished call. */
static bool is_acceptable(Satisfier *satisfier, const Expr *fact, bool wanted)
{
    return value_of(satisfier, fact) != value_bool(!wanted);
}

static void collect_changeable(Expr **slot, void *data)
{
    Satisfier *satisfier = data;
    if (satisfier->changeable->len == MOST_CHANGEABLE)
        return;
    if ((*slot)->kind == EXPR_LOCAL && g_hash_table_contains(satisfier->free, (*slot)->binding))
        g_ptr_array_add(satisfier->changeable, (*slot)->binding);
    visit_children(*slot, collect_changeable, data);
}

static void find_changeable(Satisfier *satisfier, const Expr *fact)
{
    g_ptr_array_set_size(satisfier->changeable, 0);
    collect_changeable((Expr **)&fact, satisfier);
}

/* Mostly one that no earlier fact relies on. */
static const Binding *pick_changeable(Satisfier *satisfier)
{
    GPtrArray *changeable = satisfier->changeable;
    guint first = candidate_pick(satisfier->candidate, changeable->len);
    for (guint i = 0; i < changeable->len && candidate_pick(satisfier->candidate, 8) > 0; i++)
        if (!g_hash_table_contains(satisfier->relied_on, changeable->pdata[(first + i) % changeable->len]))
            return changeable->pdata[(first + i) % changeable->len];
    return changeable->pdata[first];
}

/* A name's measure is its value, or the length of its list. */
static Value measure_of(Value value)
{
    if (value == value_nil || value_kind(value) == VALUE_CONS)
        return small_int((intptr_t)list_length(value));
    return value_kind(value) == VALUE_NUMBER ? value : NULL;
}

static bool set_measure(Satisfier *satisfier, const Binding *name, Value measure)
{
    const Type *type = candidate_type(satisfier->candidate, name->type);
    if (type->kind != TYPE_REAL && !exact_is_integer(measure))
        return false;
    if (type->kind == TYPE_LIST) {
        if (exact_sign(measure) < 0 || exact_compare(measure, small_int(LONGEST_LIST)) > 0)
            return false;
        measure = generate_list(satisfier->candidate, type, value_small(measure));
    }
    scope_set(satisfier->scope, name, measure);
    return true;
}

/* The left side less the right one, where the name has this measure; NULL if that is no number. */
static Value gap_at(Satisfier *satisfier, const Expr *comparison, const Binding *name, Value measure)
{
    if (!set_measure(satisfier, name, measure))
        return NULL;
    Value left = value_of(satisfier, operand_of(comparison, 0)),
          right = value_of(satisfier, operand_of(comparison, 1));
    if (value_kind(left) > VALUE_INTERVAL || value_kind(right) > VALUE_INTERVAL)
        return NULL;
    Value gap = interval_subtract(satisfier->candidate->store, left, right);
    return gap == value_unknown ? NULL : interval_low(gap);
}

/* Where the two sides meet if they are linear in the name, or NULL. */
static Value root_of(Satisfier *satisfier, const Expr *comparison, const Binding *name, Value measure)
{
    Store *store = satisfier->candidate->store;
    Value here = gap_at(satisfier, comparison, name, measure);
    Value next = gap_at(satisfier, comparison, name, exact_add(store, measure, small_int(1)));
    if (!here || !next || here == next)
        return NULL;
    Value root = exact_subtract(store, measure, exact_divide(store, here, exact_subtract(store, next, here)));
    return exact_bits(root) <= 100 ? root : exact_floor(store, root);
}

static bool solve_for(Satisfier *satisfier, const Expr *comparison, bool wanted, const Binding *name)
{
    InputCandidate *candidate = satisfier->candidate;
    Store *store = candidate->store;
    Value measure = measure_of(scope_get(satisfier->scope, name));
    Value root = measure ? root_of(satisfier, comparison, name, measure) : NULL;
    if (!root)
        return false;
    bool is_real = candidate_type(candidate, name->type)->kind == TYPE_REAL;
    Value below = is_real ? root : exact_floor(store, root), above = is_real ? root : exact_ceil(store, root);
    Value steps[] = {
        small_int(candidate_pick(candidate, 3) == 0 ? candidate_pick(candidate, MIN(candidate->size, 8) + 1)
                                                    : 0),
        small_int(0), is_real ? exact_fraction(store, 1, 2L << candidate_pick(candidate, 3)) : small_int(1)};
    for (size_t i = 0; i < 2 * G_N_ELEMENTS(steps); i++) {
        Value near =
            i % 2 ? exact_subtract(store, below, steps[i / 2]) : exact_add(store, above, steps[i / 2]);
        if (set_measure(satisfier, name, near) && is_acceptable(satisfier, comparison, wanted))
            return true;
    }
    return false;
}

/* name = term, for values of any type. */
static bool copy_into(Satisfier *satisfier, const Expr *equation, const Binding *name)
{
    for (size_t side = 0; side < 2; side++) {
        const Expr *own = operand_of(equation, side);
        Value other = value_of(satisfier, operand_of(equation, 1 - side));
        if (own->kind == EXPR_LOCAL && own->binding == name && !value_is_vague(other) &&
            value_kind(other) != VALUE_NUMBER) {
            scope_set(satisfier->scope, name, other);
            return true;
        }
    }
    return false;
}

/* A list mostly keeps its length, which another fact is likely to fix. */
static void redraw(Satisfier *satisfier, const Binding *name)
{
    InputCandidate *candidate = satisfier->candidate;
    Value old = scope_get(satisfier->scope, name), value;
    if (value_kind(old) == VALUE_BOOL)
        value = truth_not(old);
    else if (value_kind(old) == VALUE_CONS && candidate_pick(candidate, 8) > 0)
        value = generate_list(candidate, candidate_type(candidate, name->type), list_length(old));
    else
        value = value_kind(old) == VALUE_CLOSURE && old->label ? generate_term(candidate, name->type)
                                                               : generate(candidate, name->type);
    scope_set(satisfier->scope, name, value);
}

static void change_one(Satisfier *satisfier, const Expr *fact, bool wanted)
{
    bool compares = fact->kind == EXPR_OPERATION && is_comparison(fact->operation.op);
    bool equates = is_operation(fact, wanted ? OP_EQUAL : OP_NOT_EQUAL);
    for (int retry = 0; retry < MOST_RETRIES && satisfier->changeable->len > 0; retry++) {
        const Binding *name = pick_changeable(satisfier);
        Value old = scope_get(satisfier->scope, name);
        if ((equates && copy_into(satisfier, fact, name)) ||
            (compares && solve_for(satisfier, fact, wanted, name)))
            return;
        scope_set(satisfier->scope, name, old);
        redraw(satisfier, name);
        if (is_acceptable(satisfier, fact, wanted))
            return;
        scope_set(satisfier->scope, name, old);
    }
}

static void satisfy_connective(Satisfier *satisfier, const Expr *fact, bool wanted)
{
    bool wanted_of[] = {is_operation(fact, OP_IMPLIES) ? !wanted : wanted, wanted};
    bool needs_both = is_operation(fact, OP_AND) == wanted;
    if (!needs_both && is_acceptable(satisfier, fact, wanted))
        return;
    size_t chosen = candidate_pick(satisfier->candidate, 2);
    for (size_t side = 0; side < 2; side++)
        if (needs_both || side == chosen)
            satisfy_fact(satisfier, operand_of(fact, side), wanted_of[side]);
}

static void satisfy_fact(Satisfier *satisfier, const Expr *fact, bool wanted)
{
    if (is_operation(fact, OP_NOT)) {
        satisfy_fact(satisfier, operand_of(fact, 0), !wanted);
    } else if (is_operation(fact, OP_AND) || is_operation(fact, OP_OR) || is_operation(fact, OP_IMPLIES)) {
        satisfy_connective(satisfier, fact, wanted);
    } else {
        find_changeable(satisfier, fact);
        if (!is_acceptable(satisfier, fact, wanted))
            change_one(satisfier, fact, wanted);
        for (guint i = 0; i < satisfier->changeable->len; i++)
            g_hash_table_add(satisfier->relied_on, satisfier->changeable->pdata[i]);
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
static bool satisfy_once(Satisfier *satisfier, const Expr *formula, bool may_change)
{
    g_hash_table_remove_all(satisfier->relied_on);
    g_autoptr(GPtrArray) conjuncts = candidate_conjuncts(satisfier->candidate, satisfier->scope, formula);
    bool all_held = true;
    for (guint i = 0; i < conjuncts->len; i++) {
        const Expr *conjunct = conjuncts->pdata[i];
        bool is_fact = conjunct->type->kind == TYPE_BOOL;
        const Expr *fact = is_fact ? conjunct : condition_of_infinity(conjunct);
        if (!fact)
            continue;
        all_held &= is_acceptable(satisfier, fact, is_fact);
        if (may_change)
            satisfy_fact(satisfier, fact, is_fact);
    }
    return all_held;
}

static Satisfier satisfier_new(InputCandidate *candidate, ValueScope *scope, Names *free)
{
    return (Satisfier){candidate, scope, free, g_hash_table_new(NULL, NULL), g_ptr_array_new()};
}

static void satisfier_clear(Satisfier *satisfier)
{
    g_hash_table_unref(satisfier->relied_on);
    g_ptr_array_unref(satisfier->changeable);
}

bool satisfy(InputCandidate *candidate, ValueScope *scope, const Expr *formula, Names *free)
{
    Satisfier satisfier = satisfier_new(candidate, scope, free);
    bool holds = false;
    for (int pass = 0; pass <= MOST_PASSES && !holds; pass++)
        holds = satisfy_once(&satisfier, formula, pass < MOST_PASSES);
    satisfier_clear(&satisfier);
    return holds;
}

void steer(InputCandidate *candidate, ValueScope *scope, const Expr *condition, Names *free)
{
    Satisfier satisfier = satisfier_new(candidate, scope, free);
    Value truth = value_of(&satisfier, condition);
    for (int pass = 0;
         pass < MOST_PASSES && truth != value_unknown && value_of(&satisfier, condition) == truth; pass++) {
        g_hash_table_remove_all(satisfier.relied_on);
        satisfy_fact(&satisfier, condition, truth == value_false);
    }
    satisfier_clear(&satisfier);
}
