#include "exec/search/trial.h"

#include "exec/claim.h"
#include "exec/graph/summary.h"
#include "exec/graph/trace.h"
#include "exec/operators.h"
#include "exec/search/data.h"
#include "exec/search/stub_check.h"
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
    CallClaim *claim;
    RunGraph *graph; /* NULL unless it is a `def` that is called */
    TrialResult result;
} TrialState;

static bool is_worth_naming(const Binding *name, Value value)
{
    ValueKind kind = value_kind(value);
    return kind != VALUE_UNIT && kind != VALUE_CLOSURE && kind != VALUE_UNKNOWN && value_blocks(value) == 0 &&
           !g_str_equal(name->name, "_");
}

static const char *setting_text(Arena *arena, const CallClaim *claim)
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

static Refutation *record_refutation(TrialState *trial, Code code, Span span, const char *detail)
{
    Arena *arena = trial->arena;
    Refutation *refutation = ARENA_NEW(arena, Refutation);
    *refutation = (Refutation){code,
                               span,
                               arena_strdup(arena, trial->call),
                               setting_text(arena, trial->claim),
                               arena_strdup(arena, detail),
                               .inputs = inputs_from(arena, trial->claim->decl, trial->claim->scope),
                               .has_threads = trial->graph && trial->graph->has_threads};
    trial->result.refutation = refutation;
    return refutation;
}

static void set_schedule(Refutation *refutation, Trace trace)
{
    refutation->schedule = trace.lines;
    refutation->schedule_count = trace.count;
}

static void refute_by_negative_potential(TrialState *trial)
{
    Arena *arena = trial->machine->arena;
    const Holding *requires = &trial->claim->requires;
    record_refutation(trial, CODE_NEGATIVE_POTENTIAL, requires->negative->span,
                      arena_printf(arena, "the facts of the `requires` hold, but `%s` is %s",
                                   span_excerpt(arena, requires->negative->span),
                                   amount_text(arena, requires->negative_amount)));
}

static void refute_by_fault(TrialState *trial)
{
    const RunGraph *graph = trial->graph;
    Refutation *refutation =
        record_refutation(trial, graph->fault.code, graph->fault.span, graph->fault.message);
    if (graph_has_decisions(graph))
        set_schedule(refutation, trace_to_edge(trial->arena, graph, graph->fault_edge));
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
static const char *lower_bound_text(TrialState *trial, Value needed, int digits)
{
    ExactView view;
    size_t longest =
        !trial->graph || trial->graph->open_count == 0 ? LONGEST_EXACT_BITS : LONGEST_PARTIAL_BITS;
    if (exact_bits(needed) <= longest)
        return fraction_text(trial->arena, exact_view(needed, &view));
    return decimal_text(trial->arena, exact_view(needed, &view), digits);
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
static void refute_by_cost(TrialState *trial, Value needed, const GraphSolution *solution)
{
    Store *store = trial->machine->store;
    const Lambda *lambda = &trial->claim->decl->lambda;
    Value provided = trial->claim->requires.potential, most = interval_high(provided);
    Value reached = needed ? needed : exact_add(store, exact_ceil(store, most), small_int(1));
    int digits = telling_digits(store, reached, most);
    const char *at_least = lower_bound_text(trial, reached, digits);
    const char *provided_text = potential_text(trial->arena, provided, digits);
    const char *detail =
        !trial->graph
            ? arena_printf(trial->arena, "it provides %s, but the `ensures` holds at least %s", provided_text,
                           at_least)
            : arena_printf(trial->arena, "it provides %s, but the expected cost%s is %s%s", provided_text,
                           trial->claim->leaves_potential ? " with the potential of the `ensures`" : "",
                           needed ? "at least " : "infinite", needed ? at_least : "");
    const Expr *dollar = potential_in(lambda->contract.requires.formula);
    Refutation *refutation =
        record_refutation(trial, CODE_BOUND, dollar ? dollar->span : lambda->span, detail);
    refutation->provided = provided_text;
    refutation->at_least = at_least;
    refutation->is_unbounded = !needed;
    refutation->counts_ensures = trial->claim->leaves_potential;
    if (trial->graph && graph_has_decisions(trial->graph))
        set_schedule(refutation, trace_of_policy(trial->arena, trial->graph, solution));
}

static void confirm(TrialState *trial, const GraphSolution *estimate)
{
    GraphSolution *solution = solve(trial->graph, GOAL_COST, PRECISION_EXACT, estimate);
    if (!solution) {
        trial->result.is_settled = false;
        return;
    }
    const Weight *cost = row_find(&solution->values[0], COLUMN_COST);
    Value needed = cost ? exact_from(trial->machine->store, cost->exact) : small_int(0);
    trial->result.is_unbounded = row_find(&solution->values[0], END_UNBOUNDED) != NULL;
    if (trial->result.is_unbounded)
        refute_by_cost(trial, NULL, solution);
    else if (interval_less(trial->claim->requires.potential, needed) == value_true)
        refute_by_cost(trial, needed, solution);
    solution_free(solution);
}

static void weigh(TrialState *trial, const GraphSolution *estimate)
{
    Budget *budget = trial->machine->budget;
    TrialResult *result = &trial->result;
    long double needed = solution_estimate(estimate, 0, COLUMN_COST),
                open = solution_estimate(estimate, 0, END_OPEN);
    long double provided = exact_approximation(interval_high(trial->claim->requires.potential));
    bool is_over = needed > provided * (1 + 1e-14L) || row_find(&estimate->values[0], END_UNBOUNDED);
    bool is_close = needed > 0 && needed > provided * (1 - 1e-12L);
    bool is_steady =
        result->has_figures && needed <= result->needed * (1 + 1e-9) && !graph_has_decisions(trial->graph);
    result->is_settled = trial->graph->open_count == 0 || (is_steady && open < (is_close ? 1e-60L : 1e-15L));
    result->has_figures = true;
    result->counts_ensures = trial->claim->leaves_potential;
    result->open = (double)open;
    result->needed = (double)needed;
    result->provided = (double)provided;
    if (is_over)
        budget->work_limit += trial->limits.reserve;
    if (is_over || (is_close && (result->is_settled || open < 1e-30L)))
        confirm(trial, estimate);
}

static bool is_surely_unbounded(RunGraph *graph)
{
    GraphSolution *estimate = solve(graph, GOAL_COST, PRECISION_ESTIMATE, NULL);
    GraphSolution *exact = estimate && row_find(&estimate->values[0], END_UNBOUNDED)
                               ? solve(graph, GOAL_COST, PRECISION_EXACT, estimate)
                               : NULL;
    bool is_unbounded = exact && row_find(&exact->values[0], END_UNBOUNDED);
    solution_free(exact);
    solution_free(estimate);
    return is_unbounded;
}

static void explore_in_rounds(TrialState *trial)
{
    Budget *budget = trial->machine->budget;
    RunGraph *graph = trial->graph;
    uint64_t start = budget->work, last = start + trial->limits.allowance;
    GraphSolution *estimate = NULL;
    for (uint64_t round = trial->limits.first_round; !trial->result.is_settled && !trial->result.refutation;
         round *= 3) {
        budget->work_limit = last;
        bool goes_on = true;
        while (goes_on && budget->work < start + round && graph->fault_edge == NO_EDGE)
            goes_on = graph_explore(graph);
        budget->work_limit = budget->work + trial->limits.allowance;
        if (graph->fault_edge != NO_EDGE) {
            refute_by_fault(trial);
        } else if (!trial->claim->requires.has_more) {
            GraphSolution *next = solve(graph, GOAL_COST, PRECISION_ESTIMATE, estimate);
            solution_free(estimate);
            estimate = next;
            if (estimate)
                weigh(trial, estimate);
        } else {
            trial->result.is_unbounded = trial->limits.seeks_infinity && is_surely_unbounded(graph);
            trial->result.is_settled = graph->open_count == 0 || trial->result.is_unbounded;
        }
        if (!goes_on)
            break;
    }
    solution_free(estimate);
}

static ValueScope *hints_from(const InputCandidate *candidate, Store *store)
{
    ValueScope *hints = scope_empty();
    Bindings names = candidate->decl->lambda.contract.requires.names;
    for (size_t i = 0; i < names.count; i++) {
        Value copy = value_copy(store, scope_get(candidate->values, names.items[i]));
        if (copy)
            scope_set(hints, names.items[i], store_keep(store, copy));
    }
    return hints;
}

static bool is_admissible(const InputCandidate *candidate, Store *store, const CallClaim *claim)
{
    return claim && claim->decl == candidate->decl && !claim->has_run_out &&
           claim->requires.truth == value_true && !claim->requires.is_infinite &&
           triples_have_stubs(candidate, store, claim);
}

static void run_call(TrialState *trial)
{
    Machine *machine = trial->machine;
    size_t summary_states = CLAMP(trial->limits.allowance / WORK_PER_SUMMARY_STATE, 16, 1000);
    trial->graph = graph_new(machine, summaries_new(machine, summary_states), trial->claim->start);
    trial->graph->judge = claim_judge;
    trial->graph->judge_data = trial->claim;
    explore_in_rounds(trial);
    graph_free(trial->graph);
    trial->result.is_settled &= !trial->claim->has_run_out;
}

/* Ghost code changes no cell and costs nothing, so the `ensures` has to hold as things are. */
static void evaluate_call(TrialState *trial)
{
    Machine *machine = trial->machine;
    const Holding *requires = &trial->claim->requires;
    machine->cost = small_int(0);
    if (claim_judge(trial->claim, machine) == END_STUCK)
        record_refutation(trial, machine->fault.code, machine->fault.span, machine->fault.message);
    else if (!requires->has_more && interval_less(requires->potential, machine->cost) == value_true)
        refute_by_cost(trial, machine->cost, NULL);
    trial->result.is_settled = !budget_is_spent(machine->budget);
}

static void hear(TrialState *trial, const InputCandidate *candidate, const Expr *call)
{
    Machine *machine = trial->machine;
    bool runs = candidate->decl->kind == DECL_DEF;
    g_autoptr(GHashTable) hints = hints_from(candidate, machine->store);
    trial->claim = (runs ? claim_of_call : claim_of_ghost_call)(machine, call, hints);
    trial->result.is_admitted = is_admissible(candidate, machine->store, trial->claim);
    if (!trial->result.is_admitted)
        trial->result.is_settled = !budget_is_spent(machine->budget);
    else if (trial->claim->requires.negative)
        refute_by_negative_potential(trial);
    else if (runs)
        run_call(trial);
    else
        evaluate_call(trial);
}

/* A program cannot call a `logic` function, but it can name the value. */
static const Expr *read_call(const InputCandidate *candidate, const char *call)
{
    if (candidate->decl->kind != DECL_LOGIC)
        return quiet_expression(candidate->program, call);
    g_autofree char *text = g_strdup_printf("%.*slet _ := (ghost %s) in ()", (int)candidate->call_start, call,
                                            call + candidate->call_start);
    return quiet_expression(candidate->program, text);
}

TrialResult trial_run(Arena *arena, const InputCandidate *candidate, const char *call, TrialLimits limits)
{
    uint64_t overhead = TRIAL_WORK + WORK_PER_CHARACTER * strlen(call);
    const Expr *expr = read_call(candidate, call);
    if (!expr)
        return (TrialResult){.is_settled = true, .work = overhead};
    Budget budget = {.work_limit = limits.allowance, .memory_limit = MEMORY_LIMIT};
    TrialState trial = {arena, call, limits, .machine = machine_new(candidate->program, &budget)};
    hear(&trial, candidate, expr);
    trial.result.work =
        overhead + budget.work + WORK_PER_INSTRUCTION * trial.machine->compiler->instruction_count;
    machine_free(trial.machine);
    return trial.result;
}
