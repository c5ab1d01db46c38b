/* A name may be used before the place that binds it, so conjuncts are goals that wait until they can be
 * decided. When all are waiting, the first one that can takes the next Fallback. */
#include "exec/spec/assertion.h"

#include "exec/operators.h"
#include "exec/value/interval.h"
#include "exec/value/list.h"
#include "exec/value/pure.h"
#include "exec/value/typing.h"

enum { DEEPEST_PREDICATE = 100 * 1000, GOAL_WORK = 10 };

typedef enum {
    FALLBACK_NONE,
    FALLBACK_SOLVE,   /* an equation may bind a name */
    FALLBACK_OUTPUTS, /* a predicate may bind its arguments, and a run of cells its length */
    FALLBACK_FORCE,   /* what has no value is unknown */
} Fallback;

typedef struct {
    const Expr *formula;
    Value value;          /* if not NULL, `formula` is a term that has to have this value */
    const Expr *conjunct; /* of the outermost assertion */
} Conjunct;

typedef struct {
    Evaluator *evaluator;
    Store *store;
    ContractSide side;
    ValueScope *hints;
    GHashTable *held;   /* the fraction of each location that is spoken for */
    GHashTable *shared; /* the shared predicates so far */
    unsigned depth;     /* in predicates */
    bool has_guessed;   /* how long a run is, where another length might do */
    Holding holding;
} AssertionChecker;

/* The conjuncts of one assertion or predicate. */
typedef struct {
    AssertionChecker *checker;
    ValueScope *scope;
    GQueue waiting;
    Conjunct current;
    Fallback fallback;
} Agenda;

static void check_formula(AssertionChecker *checker, ValueScope *scope, const Expr *formula,
                          const Expr *conjunct);

bool is_by_cases(const Expr *formula)
{
    return formula->kind == EXPR_IF || formula->kind == EXPR_MATCH || formula->kind == EXPR_LET;
}

static bool conclude(Agenda *agenda, Value truth)
{
    Holding *holding = &agenda->checker->holding;
    Value joint = truth_and(holding->truth, truth);
    if (joint != holding->truth)
        holding->culprit = agenda->current.conjunct;
    holding->truth = joint;
    return true;
}

/* For a part that may hold cells or potential. */
static bool give_up(Agenda *agenda)
{
    agenda->checker->holding.has_more = true;
    return conclude(agenda, value_unknown);
}

static void add_goal(Agenda *agenda, const Expr *formula, Value value, const Expr *conjunct)
{
    Conjunct goal = {formula, value, conjunct};
    g_queue_push_head(&agenda->waiting, g_memdup2(&goal, sizeof goal));
}

static bool require(Agenda *agenda, const Expr *formula, Value value)
{
    add_goal(agenda, formula, value, agenda->current.conjunct);
    return true;
}

static bool must_wait(const Agenda *agenda)
{
    return agenda->checker->evaluator->has_missed && agenda->fallback < FALLBACK_FORCE;
}

/* NULL if it has to wait. */
static Value value_of(Agenda *agenda, const Expr *term)
{
    agenda->checker->evaluator->has_missed = false;
    Value value = interpret_term(agenda->checker->evaluator, agenda->scope, term);
    return must_wait(agenda) ? NULL : value;
}

static bool is_unbound(const Agenda *agenda, const Expr *term)
{
    return (term->kind == EXPR_LOCAL || term->kind == EXPR_BIND) && !scope_get(agenda->scope, term->binding);
}

/* An int may stand for a real, so the value that a place forces need not be one that the term can have. */
static Value narrowed(Agenda *agenda, Value value, const Type *type)
{
    if (value_has_type(agenda->checker->store, value, type))
        return value;
    conclude(agenda, value_unknown);
    return value_unknown;
}

static bool bind_name(Agenda *agenda, const Binding *name, Value value)
{
    scope_set(agenda->scope, name,
              name->type->kind == TYPE_INT ? narrowed(agenda, value, name->type) : value);
    return true;
}

/* The hint for a `?x` of the outermost assertion, or NULL. */
static Value hint_for(const Agenda *agenda, const Expr *name)
{
    const AssertionChecker *checker = agenda->checker;
    bool may_have =
        checker->depth == 0 && checker->hints && name->kind == EXPR_BIND && is_unbound(agenda, name);
    Value hint = may_have ? scope_get(checker->hints, name->binding) : NULL;
    return hint && value_has_type(checker->store, hint, name->binding->type) ? hint : NULL;
}

/* a + b = value, or a - b = value, where one of the two is known. */
static bool solve_sum(Agenda *agenda, const Expr *sum, Value value)
{
    Store *store = agenda->checker->store;
    bool adds = is_operation(sum, OP_ADD);
    if (!(adds || is_operation(sum, OP_SUBTRACT)) || value_kind(value) != VALUE_NUMBER)
        return false;
    Value a = value_of(agenda, operand_of(sum, 0)), b = value_of(agenda, operand_of(sum, 1));
    if (b)
        return require(agenda, operand_of(sum, 0),
                       (adds ? interval_subtract : interval_add)(store, value, b));
    return a &&
           require(agenda, operand_of(sum, 1), interval_subtract(store, adds ? value : a, adds ? a : value));
}

static bool match_value(Agenda *agenda, const Expr *term, Value value)
{
    if (term->kind == EXPR_WILDCARD)
        return true;
    if (is_unbound(agenda, term) && (term->kind == EXPR_BIND || agenda->fallback >= FALLBACK_SOLVE))
        return bind_name(agenda, term->binding, value);
    if (term->kind == EXPR_CONVERT && !value_of(agenda, term))
        return require(agenda, term->inner, narrowed(agenda, value, term->inner->type));
    if (value != value_unknown && term->kind == EXPR_PAIR)
        return require(agenda, term->items.items[1], value->items[1]) &&
               require(agenda, term->items.items[0], value->items[0]);
    if (value != value_unknown && term->kind == EXPR_CONSTRUCT) {
        if (term->construct.tag != value->tag || !term->construct.payload)
            return conclude(agenda, value_bool(term->construct.tag == value->tag));
        return require(agenda, term->construct.payload, value->items[0]);
    }
    Value own = value_of(agenda, term);
    if (own)
        return conclude(agenda, values_equal(agenda->checker->store, own, value));
    return agenda->fallback >= FALLBACK_SOLVE && solve_sum(agenda, term, value);
}

static bool check_fact(Agenda *agenda, const Expr *fact)
{
    Value truth = value_of(agenda, fact);
    if (truth)
        return conclude(agenda, truth);
    if (is_operation(fact, OP_AND))
        return require(agenda, operand_of(fact, 1), NULL) && require(agenda, operand_of(fact, 0), NULL);
    for (size_t side = 0; side < 2 && agenda->fallback >= FALLBACK_SOLVE && is_operation(fact, OP_EQUAL);
         side++) {
        Value known = value_of(agenda, operand_of(fact, side));
        if (known && known != value_unknown)
            return match_value(agenda, operand_of(fact, 1 - side), known);
    }
    return false;
}

static bool check_potential(Agenda *agenda, const Expr *dollar)
{
    AssertionChecker *checker = agenda->checker;
    Holding *holding = &checker->holding;
    checker->evaluator->met_infinity = false;
    Value amount = value_of(agenda, operand_of(dollar, 0));
    if (!amount)
        return false;
    bool is_negative = interval_less(amount, small_int(0)) == value_true;
    if (amount == value_unknown) {
        holding->has_more = true;
        holding->is_infinite |= checker->evaluator->met_infinity;
    } else if (is_negative && checker->depth > 0) {
        give_up(agenda);
    } else if (is_negative) {
        holding->negative = dollar;
        holding->negative_amount = amount;
    } else {
        Value sum = interval_add(checker->store, holding->potential, amount);
        holding->has_more |= sum == value_unknown;
        holding->potential = sum == value_unknown ? holding->potential : sum;
    }
    return true;
}

/* The content of the cell, or NULL if that much of it is not to be had. */
static Value take_cell(AssertionChecker *checker, Value location, Value fraction)
{
    Value content = heap_load(checker->evaluator->heap, location);
    Value before = g_hash_table_lookup(checker->held, location);
    Value after = before ? exact_add(checker->store, before, fraction) : fraction;
    if (!content || exact_compare(after, small_int(1)) > 0)
        return NULL;
    g_hash_table_insert(checker->held, (void *)location, (void *)after);
    return content;
}

static bool lack_cell(Agenda *agenda)
{
    agenda->checker->holding.lacks_cell = true;
    return conclude(agenda, value_false);
}

/* With no `length`, takes as many cells as there are. */
static bool take_run(Agenda *agenda, Value location, Value length, const Expr *contents, Value fraction)
{
    AssertionChecker *checker = agenda->checker;
    GPtrArray *items = g_ptr_array_new();
    while (small_int(items->len) != length && !budget_is_spent(checker->store->budget)) {
        Value content =
            take_cell(checker, location_shifted(checker->store, location, small_int(items->len)), fraction);
        if (!content)
            break;
        g_ptr_array_add(items, (void *)content);
    }
    Value list = list_of(checker->store, (Value *)items->pdata, items->len, value_nil);
    g_ptr_array_unref(items);
    if (budget_is_spent(checker->store->budget))
        return give_up(agenda);
    checker->has_guessed |= !length;
    return length && small_int((intptr_t)list_length(list)) != length ? lack_cell(agenda)
                                                                      : require(agenda, contents, list);
}

static bool check_run(Agenda *agenda, Value location, const Expr *contents, Value fraction)
{
    Value length = NULL, list = value_of(agenda, contents);
    if (list && list != value_unknown)
        length = small_int((intptr_t)list_length(list));
    else if (contents->kind == EXPR_LIST)
        length = small_int((intptr_t)contents->items.count);
    else if (contents->kind == EXPR_BIND && contents->binding->length)
        length = value_of(agenda, contents->binding->length);
    else if ((list = hint_for(agenda, contents)))
        length = small_int((intptr_t)list_length(list));
    if (length && (value_is_vague(length) || exact_sign(length) < 0 || !exact_is_integer(length)))
        return give_up(agenda);
    if (!length && agenda->fallback < FALLBACK_OUTPUTS)
        return false;
    return take_run(agenda, location, length, contents, fraction);
}

static bool check_cells(Agenda *agenda, const Expr *points_to, Value fraction)
{
    if (operand_of(points_to, 0)->type->kind == TYPE_GHOST_REF)
        return give_up(agenda);
    Value location = value_of(agenda, operand_of(points_to, 0));
    if (!location || location == value_unknown)
        return location && give_up(agenda);
    if (is_operation(points_to, OP_POINTS_TO_RUN))
        return check_run(agenda, location, operand_of(points_to, 1), fraction);
    Value content = take_cell(agenda->checker, location, fraction);
    return content ? require(agenda, operand_of(points_to, 1), content) : lack_cell(agenda);
}

static bool check_part(Agenda *agenda, const Expr *part)
{
    Value fraction = value_of(agenda, operand_of(part, 0));
    if (!fraction || value_is_vague(fraction))
        return fraction && give_up(agenda);
    if (exact_sign(fraction) <= 0 || exact_compare(fraction, small_int(1)) > 0)
        return conclude(agenda, value_false);
    return check_cells(agenda, operand_of(part, 1), fraction);
}

static void take_hint(Agenda *agenda, const Expr *name)
{
    Value hint = hint_for(agenda, name);
    if (hint)
        scope_set(agenda->scope, name->binding, hint);
}

PredicateUse predicate_use(Evaluator *evaluator, ValueScope *scope, const Expr *use)
{
    static const Argument NO_ARGUMENTS[1];
    bool is_applied = use->kind == EXPR_APPLY;
    Value given = interpret_term(evaluator, scope, is_applied ? use->apply.function : use);
    if (given == value_unknown || !given->label)
        return (PredicateUse){0};
    const Decl *decl = (const Decl *)((const char *)given->label - offsetof(Decl, lambda));
    return (PredicateUse){decl, given, is_applied ? use->apply.arguments : NO_ARGUMENTS};
}

/* Sets the parameters whose arguments are known. Returns `use.given` with the others too, or NULL. */
static Value pass_arguments(Agenda *agenda, PredicateUse use, ValueScope *inner)
{
    Bindings parameters = use.decl->lambda.parameters;
    Value instance = use.given;
    for (size_t i = 0; i < use.given->count; i++)
        scope_set(inner, parameters.items[i], use.given->items[i]);
    for (size_t i = use.given->count; i < parameters.count; i++) {
        const Expr *argument = use.written[i - use.given->count].value;
        take_hint(agenda, argument);
        Value value = value_of(agenda, argument);
        if (value)
            scope_set(inner, parameters.items[i], value);
        instance = value && instance ? value_extended(agenda->checker->store, instance, &value, 1) : NULL;
    }
    return instance;
}

static void unfold(Agenda *agenda, PredicateUse use, ValueScope *inner, bool has_outputs)
{
    AssertionChecker *checker = agenda->checker;
    checker->depth++;
    check_formula(checker, inner, use.decl->definition.formula, agenda->current.conjunct);
    checker->depth--;
    Bindings parameters = use.decl->lambda.parameters;
    for (size_t i = use.given->count; i < parameters.count && has_outputs; i++) {
        Value output = scope_get(inner, parameters.items[i]);
        if (output)
            require(agenda, use.written[i - use.given->count].value, output);
    }
}

static bool check_predicate(Agenda *agenda, const Expr *formula, bool is_shared)
{
    AssertionChecker *checker = agenda->checker;
    checker->evaluator->has_missed = false;
    PredicateUse use = predicate_use(checker->evaluator, agenda->scope, formula);
    if (must_wait(agenda))
        return false;
    if (!use.decl || checker->depth > DEEPEST_PREDICATE || (is_shared && checker->side == SIDE_ENSURES))
        return give_up(agenda);
    ValueScope *inner = scope_empty();
    Value instance = pass_arguments(agenda, use, inner);
    bool goes_ahead = instance || (agenda->fallback >= FALLBACK_OUTPUTS && !is_shared);
    if (is_shared && instance && value_is_vague(instance)) /* it may or may not be one of the others */
        give_up(agenda);
    else if (goes_ahead && (!is_shared || g_hash_table_add(checker->shared, (void *)instance)))
        unfold(agenda, use, inner, !instance);
    scope_free(inner);
    return goes_ahead;
}

static bool note_triple(Agenda *agenda, const Triple *triple)
{
    AssertionChecker *checker = agenda->checker;
    Value function = value_of(agenda, triple->call.function);
    if (!function)
        return false;
    g_autoptr(GPtrArray) captured = g_ptr_array_new();
    for (size_t i = 0; i < triple->captures.count; i++) {
        Value value = value_of(agenda, &(Expr){EXPR_LOCAL, .binding = triple->captures.items[i]});
        if (!value)
            return false;
        g_ptr_array_add(captured, (void *)value);
    }
    Value instance =
        store_node(checker->store, VALUE_CLOSURE, 0, triple, (Value *)captured->pdata, captured->len);
    checker->holding.triples =
        list_cons(checker->store, value_pair(checker->store, function, instance), checker->holding.triples);
    return true;
}

static bool check_star(Agenda *agenda, const Expr *star)
{
    for (size_t i = star->operation.operands.count; i > 0; i--) {
        const Expr *conjunct = operand_of(star, i - 1);
        add_goal(agenda, conjunct, NULL, agenda->checker->depth == 0 ? conjunct : agenda->current.conjunct);
    }
    return true;
}

static bool check_implication(Agenda *agenda, const Expr *implication)
{
    Value condition = value_of(agenda, operand_of(implication, 0));
    if (!condition || condition == value_unknown)
        return condition && give_up(agenda);
    return condition == value_false || require(agenda, operand_of(implication, 1), NULL);
}

static bool check_case(Agenda *agenda, const Expr *cases)
{
    agenda->checker->evaluator->has_missed = false;
    const Expr *branch = interpret_case(agenda->checker->evaluator, agenda->scope, cases);
    if (must_wait(agenda))
        return false;
    return branch ? require(agenda, branch, NULL) : give_up(agenda);
}

static bool check_operation(Agenda *agenda, const Expr *formula)
{
    switch (formula->operation.op) {
    case OP_STAR:
        return check_star(agenda, formula);
    case OP_POTENTIAL:
        return check_potential(agenda, formula);
    case OP_POINTS_TO:
    case OP_POINTS_TO_RUN:
        return check_cells(agenda, formula, small_int(1));
    case OP_PART:
        return check_part(agenda, formula);
    case OP_SHARED:
        return check_predicate(agenda, operand_of(formula, 0), true);
    case OP_HIDDEN:
        take_hint(agenda, operand_of(formula, 0));
        return true;
    case TERM_OPERATORS:
        return check_implication(agenda, formula);
    case PURE_OPERATORS:
    case PROGRAM_OPERATORS:
    case GHOST_OPERATORS:
        break;
    }
    return give_up(agenda);
}

/* False if the current goal has to wait. */
static bool attempt(Agenda *agenda)
{
    const Expr *formula = agenda->current.formula;
    agenda->checker->store->budget->work += GOAL_WORK;
    if (budget_is_spent(agenda->checker->store->budget))
        return give_up(agenda);
    if (agenda->current.value)
        return match_value(agenda, formula, agenda->current.value);
    if (formula->type->kind == TYPE_BOOL)
        return check_fact(agenda, formula);
    if (formula->kind == EXPR_OPERATION)
        return check_operation(agenda, formula);
    if (formula->kind == EXPR_TRIPLE)
        return note_triple(agenda, formula->triple);
    if (formula->kind == EXPR_CONVERT)
        return require(agenda, formula->inner, NULL);
    return is_by_cases(formula) ? check_case(agenda, formula) : check_predicate(agenda, formula, false);
}

static void check_formula(AssertionChecker *checker, ValueScope *scope, const Expr *formula,
                          const Expr *conjunct)
{
    Agenda agenda = {.checker = checker, .scope = scope, .waiting = G_QUEUE_INIT};
    add_goal(&agenda, formula, NULL, conjunct);
    for (guint put_off = 0; agenda.waiting.length > 0 && checker->holding.truth != value_false;) {
        Conjunct *goal = g_queue_pop_head(&agenda.waiting);
        agenda.current = *goal;
        agenda.fallback = put_off / (agenda.waiting.length + 1);
        if (attempt(&agenda)) {
            g_free(goal);
            put_off = 0;
        } else {
            g_queue_push_tail(&agenda.waiting, goal);
            put_off++;
        }
    }
    g_queue_clear_full(&agenda.waiting, g_free);
}

Holding assertion_check(Evaluator *evaluator, ValueScope *scope, const Assertion *assertion,
                        ContractSide side, ValueScope *hints)
{
    AssertionChecker checker = {
        evaluator,
        evaluator->store,
        side,
        hints,
        g_hash_table_new(NULL, NULL),
        g_hash_table_new(NULL, NULL),
        .holding = {.truth = value_true, .triples = value_nil, .potential = small_int(0)}};
    for (size_t i = 0; i < assertion->names.count; i++)
        g_hash_table_remove(scope, assertion->names.items[i]);
    if (assertion->formula)
        check_formula(&checker, scope, assertion->formula, assertion->formula);
    g_hash_table_unref(checker.held);
    g_hash_table_unref(checker.shared);

    /* One length that works shows that an assertion holds; one that does not shows nothing. */
    bool is_sure = checker.holding.truth == value_true && side == SIDE_REQUIRES;
    if (checker.has_guessed && !is_sure)
        return (Holding){value_unknown, assertion->formula, .triples = value_nil, .potential = small_int(0),
                         .has_more = true};
    return checker.holding;
}
