#include "cli/run/report.h"

#include "exec/claim.h"
#include "exec/value/interval.h"
#include "exec/value/text.h"

/* An estimate has to be this far above the bound to be surely above it. */
#define CLEAR_EXCESS (1 + 1e-9L)

static bool exceeds(Store *store, const Expectation *expectation, Value bound)
{
    if (expectation->exact)
        return interval_less(bound, exact_from(store, expectation->exact)) == value_true;
    return expectation->is_unbounded ||
           expectation->cost > CLEAR_EXCESS * exact_approximation(interval_high(bound));
}

static void follow_call(RunReport *report, Machine *machine, CallClaim *claim)
{
    Arena *arena = report->program->arena;
    Expectation judged;
    expectation_find(arena, machine, claim->start, claim_judge, claim, &judged);
    ContractReport *contract = &report->contract;
    if (judged.fault &&
        (judged.fault->code == CODE_POSTCONDITION || judged.fault->code == CODE_NEGATIVE_POTENTIAL))
        contract->breach = judged.fault;
    if (claim->leaves_potential) {
        bool is_open = !judged.is_unbounded && !judged.is_complete && judged.cutoff != CUTOFF_NEGLIGIBLE;
        contract->spent = arena_printf(arena, "%s%s", is_open || claim->has_doubts ? "at least " : "",
                                       cost_text(arena, &judged));
    }
    contract->is_exceeded |=
        !claim->requires.is_infinite && exceeds(machine->store, &judged, claim->requires.potential);
}

static void read_claim(RunReport *report, Store *store, const CallClaim *claim)
{
    Arena *arena = report->program->arena;
    ContractReport *contract = &report->contract;
    const Holding *requires = &claim->requires;
    const Lambda *lambda = &claim->decl->lambda;
    contract->name = lambda->name;
    if (requires->truth != value_true || (requires->has_more && !requires->is_infinite)) {
        contract->state = requires->truth == value_false ? CONTRACT_UNMET : CONTRACT_UNDECIDED;
        contract->culprit = (requires->culprit ? requires->culprit : lambda->contract.requires.formula)->span;
        return;
    }
    contract->state = CONTRACT_APPLIES;
    Value bound = requires->negative ? interval_add(store, requires->potential, requires->negative_amount)
                                     : requires->potential;
    contract->bound =
        requires->is_infinite || bound == value_unknown ? "infinity" : amount_text(arena, bound);
    contract->assumes_triples = requires->triples != value_nil;
    contract->setup = claim->setup_cost == small_int(0) ? NULL : amount_text(arena, claim->setup_cost);
    if (requires->negative) {
        Fault debt = {CODE_NEGATIVE_POTENTIAL, requires->negative->span,
                      arena_printf(arena, "`%s` is negative", span_excerpt(arena, requires->negative->span))};
        contract->breach = arena_copy(arena, &debt, sizeof debt);
    }
    Value allowed = interval_add(store, requires->potential, claim->setup_cost);
    contract->is_exceeded = report->expectation && !requires->is_infinite && allowed != value_unknown &&
                            exceeds(store, report->expectation, allowed);
}

void examine_contract(RunReport *report, const Expr *expr, Budget *budget, bool runs_call)
{
    Machine *machine = machine_new(report->program, budget);
    CallClaim *claim = claim_of_call(machine, expr, NULL);
    if (claim)
        read_claim(report, machine->store, claim);
    if (claim && runs_call && report->contract.state == CONTRACT_APPLIES &&
        claim->decl->lambda.contract.ensures.formula)
        follow_call(report, machine, claim);
    machine_free(machine);
}
