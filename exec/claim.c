#include "exec/claim.h"

#include "exec/value/interval.h"
#include "exec/value/list.h"
#include "exec/value/text.h"

enum { MOST_SETUP_WORK = 100 * 1000 * 1000 };

/* The expression with its call replaced by a list: of the arguments that are program code, and then of the
 * variables in scope. */
typedef struct {
    Arena *arena;
    GPtrArray *variables; /* of Binding */
    bool is_ghost;        /* which kind of call is wanted */
    const Decl *callee;   /* NULL until there is such a call */
    Application call;
    size_t running; /* how many of its arguments are program code */
} Setup;

static void collect_names(const Pattern *pattern, GPtrArray *names)
{
    if (!pattern)
        return;
    if (pattern->kind == PATTERN_NAME && !pattern->binding->is_ghost)
        g_ptr_array_add(names, pattern->binding);
    collect_names(pattern->first, names);
    collect_names(pattern->second, names);
}

/* Sets the callee if `expr` gives all its arguments to a declaration of the wanted kind. */
static bool find_call(Setup *setup, const Expr *expr)
{
    if (setup->is_ghost && expr->kind == EXPR_LET && expr->let.body->kind == EXPR_UNIT)
        expr = expr->let.value;
    if ((expr->kind == EXPR_GHOST) != setup->is_ghost)
        return false;
    while (expr->kind == EXPR_GHOST)
        expr = expr->inner;
    Application call = {.function = (Expr *)expr};
    if (expr->kind == EXPR_APPLY)
        call = expr->apply;
    else if (!setup->is_ghost)
        return false;
    const Decl *decl = call.function->kind == EXPR_GLOBAL ? call.function->global.decl : NULL;
    if (!decl || decl->lambda.parameters.count != call.count ||
        (setup->is_ghost ? decl->kind == DECL_DEF : !decl->lambda.has_contract))
        return false;
    setup->callee = decl;
    setup->call = call;
    setup->running = setup->is_ghost ? 0 : call.count;
    return true;
}

static Exprs values_at_call(const Setup *setup)
{
    size_t arguments = setup->running, count = arguments + setup->variables->len;
    Exprs items = {ARENA_ARRAY(setup->arena, Expr *, count), count};
    for (size_t i = 0; i < arguments; i++)
        items.items[i] = setup->call.arguments[i].value;
    for (size_t i = arguments; i < count; i++) {
        Expr local = {EXPR_LOCAL, .binding = setup->variables->pdata[i - arguments]};
        items.items[i] = arena_copy(setup->arena, &local, sizeof local);
    }
    return items;
}

/* Sets `setup->callee` if the expression ends in a call. */
static Expr *without_call(Setup *setup, const Expr *expr)
{
    Expr *copy = arena_copy(setup->arena, expr, sizeof *expr);
    if (find_call(setup, expr)) {
        copy->kind = EXPR_LIST;
        copy->items = values_at_call(setup);
    } else if (expr->kind == EXPR_LET) {
        collect_names(expr->let.pattern, setup->variables);
        copy->let.body = without_call(setup, expr->let.body);
    } else if (expr->kind == EXPR_SEQUENCE) {
        size_t count = expr->items.count;
        copy->items.items = arena_copy(setup->arena, expr->items.items, count * sizeof(Expr *));
        copy->items.items[count - 1] = without_call(setup, expr->items.items[count - 1]);
    }
    return copy;
}

/* Returns the cost, or NULL. */
static Value run_setup(Machine *machine, const Expr *expr)
{
    Budget *budget = machine->budget;
    g_ptr_array_set_size(machine->heap, 0);
    machine->pinned = 0;
    machine->awaits_result = true;
    machine_start(machine, expr);
    Value cost = small_int(0);
    for (uint64_t first = budget->work; budget->work - first < MOST_SETUP_WORK && !budget_is_spent(budget);) {
        RunStatus status = machine_step(machine, 0, NULL);
        cost = exact_add(machine->store, cost, machine->cost);
        if (status == RUN_FINISHED && machine->fork_count == 0)
            return store_keep(machine->store, cost);
        if (status != RUN_WAITING || machine->fork_count > 0 ||
            machine_thread(machine, 0)->frame->tag != WAIT_PAUSED)
            return NULL;
        Value snapshot = snapshot_take(machine);
        store_sweep(machine->store, value_pair(machine->store, snapshot, cost));
        snapshot_restore(machine, snapshot);
    }
    return NULL;
}

static void bind_parameters(Machine *machine, const Setup *setup, const Value *values, CallClaim *claim)
{
    const Lambda *lambda = &claim->decl->lambda;
    const Application *call = &setup->call;
    ValueScope *outer = scope_empty();
    for (size_t i = 0; i < setup->variables->len; i++) {
        const Binding *variable = setup->variables->pdata[i];
        Value value = store_keep(machine->store, values[setup->running + i]);
        scope_set(outer, variable, value);
        g_hash_table_insert(claim->variables, (char *)variable->name, (void *)value);
    }
    for (size_t i = 0; i < call->count; i++)
        scope_set(claim->scope, lambda->parameters.items[i],
                  setup->is_ghost ? interpret_term(machine->evaluator, outer, call->arguments[i].value)
                                  : values[i]);
    Exprs ghosts = call->count > 0 ? call->arguments[call->count - 1].ghosts : (Exprs){0};
    for (size_t i = 0; i < lambda->ghosts.count; i++)
        scope_set(claim->scope, lambda->ghosts.items[i],
                  i < ghosts.count ? interpret_term(machine->evaluator, outer, ghosts.items[i])
                                   : value_unknown);
    scope_free(outer);
}

static void keep_value(void *binding, void *value, void *store)
{
    (void)binding;
    store_keep(store, value);
}

static Value start_call(Machine *machine, const Lambda *function, const Value *arguments)
{
    bool has_ensures = function->contract.ensures.formula != NULL;
    machine->pinned = has_ensures ? machine->heap->len : 0;
    machine->awaits_result = has_ensures;
    machine_start_call(machine, function, arguments);
    return store_keep(machine->store, snapshot_take(machine));
}

/* The machine has just run the setup. */
static CallClaim *claim_after(Machine *machine, const Setup *setup, Value cost, ValueScope *hints)
{
    CallClaim *claim = ARENA_NEW(machine->arena, CallClaim);
    claim->decl = setup->callee;
    claim->variables = arena_adopt(machine->arena, g_hash_table_new(g_str_hash, g_str_equal),
                                   (GDestroyNotify)g_hash_table_unref);
    claim->setup_cost = cost;
    claim->scope = arena_adopt(machine->arena, scope_empty(), (GDestroyNotify)scope_free);
    const Contract *contract = &claim->decl->lambda.contract;
    Value *values = list_items(machine->result);
    machine->evaluator->heap = machine->heap;
    bind_parameters(machine, setup, values, claim);
    claim->requires =
        assertion_check(machine->evaluator, claim->scope, &contract->requires, SIDE_REQUIRES, hints);
    claim->has_run_out = budget_is_spent(machine->budget);

    /* The `ensures` may speak of any cell of the input, and of any name that the `requires` has left open. */
    for (size_t i = 0; i < contract->requires.names.count; i++)
        if (!scope_get(claim->scope, contract->requires.names.items[i]))
            scope_set(claim->scope, contract->requires.names.items[i], value_unknown);
    const Lambda *lambda = &claim->decl->lambda;
    if (!setup->is_ghost)
        claim->start = start_call(machine, lambda, values);
    else if (claim->decl->kind == DECL_LOGIC)
        machine->result = interpret_term(machine->evaluator, claim->scope, lambda->body);
    else
        machine->result = value_unit;
    g_free(values);

    store_keep(machine->store, claim->requires.triples);
    g_hash_table_foreach(claim->scope, keep_value, machine->store);
    store_keep(machine->store, claim->requires.potential);
    if (claim->requires.negative)
        store_keep(machine->store, claim->requires.negative_amount);
    return claim;
}

static CallClaim *claim_of(Machine *machine, const Expr *expr, bool is_ghost, ValueScope *hints)
{
    Setup setup = {machine->arena, g_ptr_array_new(), .is_ghost = is_ghost};
    const Expr *values = without_call(&setup, expr);
    Value cost = setup.callee ? run_setup(machine, values) : NULL;
    CallClaim *claim = cost ? claim_after(machine, &setup, cost, hints) : NULL;
    g_ptr_array_unref(setup.variables);
    return claim;
}

CallClaim *claim_of_call(Machine *machine, const Expr *expr, ValueScope *hints)
{
    return claim_of(machine, expr, false, hints);
}

CallClaim *claim_of_ghost_call(Machine *machine, const Expr *expr, ValueScope *hints)
{
    return claim_of(machine, expr, true, hints);
}

static void describe_breach(Machine *machine, const CallClaim *claim, const Holding *ensures)
{
    Arena *arena = arena_new();
    bool is_false = ensures->truth == value_false;
    Span span = (is_false ? ensures->culprit : ensures->negative)->span;
    g_string_truncate(machine->message, 0);
    if (claim->decl->kind != DECL_LEMMA) {
        const char *result = value_text(arena, machine->result, claim->decl->lambda.result_type);
        g_string_printf(machine->message, "the call returns%s%s, and then ",
                        machine->result == value_unit ? "" : " ",
                        machine->result == value_unit ? "" : result);
    }
    g_string_append_printf(machine->message, "`%s` ", span_excerpt(arena, span));
    if (is_false)
        g_string_append(machine->message,
                        ensures->lacks_cell ? "lists a cell that is not there to be had" : "does not hold");
    else
        g_string_append_printf(machine->message, "is %s, which is negative",
                               amount_text(arena, ensures->negative_amount));
    machine->fault =
        (Fault){is_false ? CODE_POSTCONDITION : CODE_NEGATIVE_POTENTIAL, span, machine->message->str};
    arena_free(arena);
}

RunPlace claim_judge(void *data, Machine *machine)
{
    CallClaim *claim = data;
    const Contract *contract = &claim->decl->lambda.contract;
    scope_set(claim->scope, contract->result, machine->result);
    Holding ensures =
        assertion_check(machine->evaluator, claim->scope, &contract->ensures, SIDE_ENSURES, NULL);
    if (ensures.truth == value_false || ensures.negative) {
        describe_breach(machine, claim, &ensures);
        return END_STUCK;
    }
    claim->has_run_out |= budget_is_spent(machine->budget);
    claim->has_doubts |= ensures.has_more || ensures.triples != value_nil || ensures.truth != value_true;
    claim->leaves_potential |= ensures.potential != small_int(0) || ensures.is_infinite;
    machine->cost_is_rounded |= value_is_vague(ensures.potential);
    machine->cost =
        exact_add(machine->store, machine->cost, exact_max(small_int(0), interval_low(ensures.potential)));
    return ensures.is_infinite ? END_UNBOUNDED : END_FINISHED;
}
