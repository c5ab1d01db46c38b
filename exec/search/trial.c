#include "exec/search/trial.h"

#include "exec/claim.h"
#include "exec/graph/summary.h"
#include "exec/graph/trace.h"
#include "exec/operators.h"
#include "exec/search/data.h"
#include "exec/search/warrant.h"
#include "exec/value/interval.h"
#include "exec/value/text.h"

#include <math.h>

enum {
    TRIAL_WORK = 4000,
    WORK_PER_CHARACTER = 100,
    WORK_PER_INSTRUCTION = 20,
    WORK_PER_SUMMARY_STATE = 2000,
    LONGEST_EXACT_BITS = 64,
    LONGEST_PARTIAL_BITS = 8,
    MEMORY_LIMIT = 256 << 20,
};

typedef struct {
    Arena *arena;
    const char *call;
    TrialLimits limits;
    Machine *machine;
    Claim *claim;
    Graph *graph; /* NULL unless it is a `def` that is called */
    Trial trial;
} Court;

static bool is_worth_naming(const Binding *name, Value value)
{
    ValueKind kind = value_kind(value);
    return kind != VALUE_UNIT && kind != VALUE_CLOSURE && kind != VALUE_UNKNOWN && value_blocks(value) == 0 &&
           !g_str_equal(name->name, "_");
}

static const char *setting_text(Arena *arena, const Claim *claim)
{
    GString *text = g_string_new("");
    const Binding *name;
    for (size_t i = 0; (name = input_name(claim->decl, i)); i++) {
        Value value = scope_get(claim->scope, name);
        if (is_worth_naming(name, value))
            g_string_append_printf(text, "%s%s = %s", text->len > 0 ? ", " : "", name->name,
                                   value_text(arena, value, name->type));
    }
    return arena_adopt(arena, g_string_free(text, FALSE), g_free);
}

static Refutation *convict(Court *court, Code code, Span span, const char *detail)
{
    Arena *arena = court->arena;
    Refutation *refutation = ARENA_NEW(arena, Refutation);
    *refutation = (Refutation){code,
                               span,
                               arena_strdup(arena, court->call),
                               setting_text(arena, court->claim),
                               arena_strdup(arena, detail),
                               .inputs = inputs_from(arena, court->claim->decl, court->claim->scope)};
    court->trial.refutation = refutation;
    return refutation;
}

static void set_schedule(Refutation *refutation, Trace trace)
{
    refutation->schedule = trace.lines;
    refutation->schedule_count = trace.count;
}

static void convict_of_debt(Court *court)
{
    Arena *arena = court->machine->arena;
    const Holding *requires = &court->claim->requires;
    convict(court, CODE_NEGATIVE_POTENTIAL, requires->negative->span,
            arena_printf(arena, "the facts of the `requires` hold, but `%s` is %s",
                         span_excerpt(arena, requires->negative->span),
                         amount_text(arena, requires->negative_amount)));
}

static void convict_of_fault(Court *court)
{
    const Graph *graph = court->graph;
    Refutation *refutation = convict(court, graph->fault.code, graph->fault.span, graph->fault.message);
    if (graph->has_threads)
        set_schedule(refutation, trace_to_edge(court->arena, graph, graph->fault_edge));
}

static void find_potential(Expr **slot, void *data)
{
    const Expr **found = data;
    if (!*found && is_operation(*slot, OP_POTENTIAL))
        *found = *slot;
    else if (!*found && (*slot)->kind != EXPR_TRIPLE)
        visit_children(*slot, find_potential, data);
}

/* The first `$` outside triples, or NULL. */
static const Expr *potential_in(Expr *formula)
{
    const Expr *found = NULL;
    if (formula)
        find_potential(&formula, &found);
    return found;
}

/* The digits that it takes to show the difference between the two. */
static int telling_digits(Store *store, Value needed, Value provided)
{
    Value ratio = exact_divide(store, needed, exact_subtract(store, needed, provided));
    return MAX(7, (int)exact_bits(exact_ceil(store, ratio)) / 3 + 3);
}

/* A long fraction is rounded down. So is all but the shortest, where it only tells how far the run has come.
 */
static const char *lower_bound_text(Court *court, Value needed, int digits)
{
    ExactView view;
    size_t longest =
        !court->graph || court->graph->open_count == 0 ? LONGEST_EXACT_BITS : LONGEST_PARTIAL_BITS;
    if (exact_bits(needed) <= longest)
        return fraction_text(court->arena, exact_view(needed, &view));
    return decimal_text(court->arena, exact_view(needed, &view), digits);
}

static const char *potential_text(Arena *arena, Value provided, int digits)
{
    ExactView view;
    mpq_srcptr most = exact_view(interval_high(provided), &view);
    if (value_is_vague(provided))
        return arena_printf(arena, "~%s", decimal_text(arena, most, digits));
    return fraction_text(arena, most);
}

/* `needed` is NULL where the cost is infinite. */
static void convict_of_excess(Court *court, Value needed, const Solution *solution)
{
    Store *store = court->machine->store;
    const Lambda *lambda = &court->claim->decl->lambda;
    Value provided = court->claim->requires.potential, most = interval_high(provided);
    Value reached = needed ? needed : exact_add(store, exact_ceil(store, most), small_int(1));
    int digits = telling_digits(store, reached, most);
    const char *at_least = lower_bound_text(court, reached, digits);
    const char *provided_text = potential_text(court->arena, provided, digits);
    const char *detail =
        !court->graph
            ? arena_printf(court->arena, "it provides %s, but the `ensures` holds at least %s", provided_text,
                           at_least)
            : arena_printf(court->arena, "it provides %s, but the expected cost%s is %s%s", provided_text,
                           court->claim->leaves_potential ? " with the potential of the `ensures`" : "",
                           needed ? "at least " : "infinite", needed ? at_least : "");
    const Expr *dollar = potential_in(lambda->contract.requires.formula);
    Refutation *refutation = convict(court, CODE_BOUND, dollar ? dollar->span : lambda->span, detail);
    refutation->provided = provided_text;
    refutation->at_least = at_least;
    refutation->is_unbounded = !needed;
    refutation->counts_ensures = court->claim->leaves_potential;
    if (court->graph && court->graph->has_threads)
        set_schedule(refutation, trace_of_policy(court->arena, court->graph, solution));
}

static void confirm(Court *court, const Solution *estimate)
{
    Solution *solution = solve(court->graph, GOAL_COST, PRECISION_EXACT, estimate);
    if (!solution) {
        court->trial.is_settled = false;
        return;
    }
    const Weight *cost = row_find(&solution->values[0], COLUMN_COST);
    Value needed = cost ? exact_from(court->machine->store, cost->exact) : small_int(0);
    if (row_find(&solution->values[0], END_UNBOUNDED))
        convict_of_excess(court, NULL, solution);
    else if (interval_less(court->claim->requires.potential, needed) == value_true)
        convict_of_excess(court, needed, solution);
    solution_free(solution);
}

static void weigh(Court *court, const Solution *estimate)
{
    Budget *budget = court->machine->budget;
    Trial *trial = &court->trial;
    long double needed = solution_estimate(estimate, 0, COLUMN_COST),
                open = solution_estimate(estimate, 0, END_OPEN);
    long double provided = exact_approximation(interval_high(court->claim->requires.potential));
    bool is_over = needed > provided * (1 + 1e-14L) || row_find(&estimate->values[0], END_UNBOUNDED);
    bool is_close = needed > 0 && needed > provided * (1 - 1e-12L);
    bool is_steady = trial->has_figures && needed <= trial->needed * (1 + 1e-9) && !court->graph->has_threads;
    trial->is_settled = court->graph->open_count == 0 || (is_steady && open < (is_close ? 1e-60L : 1e-15L));
    trial->has_figures = true;
    trial->needed = (double)needed;
    trial->provided = (double)provided;
    if (is_over)
        budget->work_limit += court->limits.reserve;
    if (is_over || (is_close && (trial->is_settled || open < 1e-30L)))
        confirm(court, estimate);
}

static void explore_in_rounds(Court *court)
{
    Budget *budget = court->machine->budget;
    Graph *graph = court->graph;
    uint64_t start = budget->work, last = start + court->limits.allowance;
    Solution *estimate = NULL;
    for (uint64_t round = court->limits.first_round; !court->trial.is_settled && !court->trial.refutation;
         round *= 3) {
        budget->work_limit = last;
        bool goes_on = true;
        while (goes_on && budget->work < start + round && graph->fault_edge == NO_EDGE)
            goes_on = graph_explore(graph);
        budget->work_limit = budget->work + court->limits.allowance;
        if (graph->fault_edge != NO_EDGE) {
            convict_of_fault(court);
        } else if (!court->claim->requires.has_more) {
            Solution *next = solve(graph, GOAL_COST, PRECISION_ESTIMATE, estimate);
            solution_free(estimate);
            estimate = next;
            if (estimate)
                weigh(court, estimate);
        } else {
            court->trial.is_settled = graph->open_count == 0;
        }
        if (!goes_on)
            break;
    }
    solution_free(estimate);
}

static Scope *hints_from(const Draft *draft, Store *store)
{
    Scope *hints = scope_empty();
    Bindings names = draft->decl->lambda.contract.requires.names;
    for (size_t i = 0; i < names.count; i++) {
        Value copy = value_copy(store, scope_get(draft->values, names.items[i]));
        if (copy)
            scope_set(hints, names.items[i], store_keep(store, copy));
    }
    return hints;
}

static bool is_admissible(const Draft *draft, Store *store, const Claim *claim)
{
    return claim && claim->decl == draft->decl && !claim->has_run_out &&
           claim->requires.truth == value_true && !claim->requires.is_infinite &&
           triples_are_warranted(draft, store, claim);
}

static void run_call(Court *court)
{
    Machine *machine = court->machine;
    size_t summary_states = CLAMP(court->limits.allowance / WORK_PER_SUMMARY_STATE, 16, 1000);
    court->graph = graph_new(machine, summaries_new(machine, summary_states), court->claim->start);
    court->graph->judge = claim_judge;
    court->graph->judge_data = court->claim;
    explore_in_rounds(court);
    graph_free(court->graph);
    court->trial.is_settled &= !court->claim->has_run_out;
}

/* Ghost code changes no cell and costs nothing, so the `ensures` has to hold as things are. */
static void evaluate_call(Court *court)
{
    Machine *machine = court->machine;
    const Holding *requires = &court->claim->requires;
    machine->cost = small_int(0);
    if (claim_judge(court->claim, machine) == END_STUCK)
        convict(court, machine->fault.code, machine->fault.span, machine->fault.message);
    else if (!requires->has_more && interval_less(requires->potential, machine->cost) == value_true)
        convict_of_excess(court, machine->cost, NULL);
    court->trial.is_settled = !budget_is_spent(machine->budget);
}

static void hear(Court *court, const Draft *draft, const Expr *call)
{
    Machine *machine = court->machine;
    bool runs = draft->decl->kind == DECL_DEF;
    g_autoptr(GHashTable) hints = hints_from(draft, machine->store);
    court->claim = (runs ? claim_of_call : claim_of_ghost_call)(machine, call, hints);
    court->trial.is_admitted = is_admissible(draft, machine->store, court->claim);
    if (!court->trial.is_admitted)
        court->trial.is_settled = !budget_is_spent(machine->budget);
    else if (court->claim->requires.negative)
        convict_of_debt(court);
    else if (runs)
        run_call(court);
    else
        evaluate_call(court);
}

/* A program cannot call a `logic` function, but it can name the value. */
static const Expr *read_call(const Draft *draft, const char *call)
{
    if (draft->decl->kind != DECL_LOGIC)
        return quiet_expression(draft->program, call);
    g_autofree char *text = g_strdup_printf("%.*slet _ := (ghost %s) in ()", (int)draft->call_start, call,
                                            call + draft->call_start);
    return quiet_expression(draft->program, text);
}

Trial trial_run(Arena *arena, const Draft *draft, const char *call, TrialLimits limits)
{
    uint64_t overhead = TRIAL_WORK + WORK_PER_CHARACTER * strlen(call);
    const Expr *expr = read_call(draft, call);
    if (!expr)
        return (Trial){.is_settled = true, .work = overhead};
    Budget budget = {.work_limit = limits.allowance, .memory_limit = MEMORY_LIMIT};
    Court court = {arena, call, limits, .machine = machine_new(draft->program, &budget)};
    hear(&court, draft, expr);
    court.trial.work =
        overhead + budget.work + WORK_PER_INSTRUCTION * court.machine->compiler->instruction_count;
    machine_free(court.machine);
    return court.trial;
}
