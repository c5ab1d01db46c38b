#include "infer/exact/demands.h"

#include "vcgen/need/need.h"

static void add_signs(const Sketch *sketch, GArray *demands, Facts *facts, Term *amount)
{
    const GPtrArray *uses = uses_in(sketch, amount, true);
    for (guint i = 0; i < uses->len; i++) {
        const Demand sign = {facts, term_bool(true),
                             .surplus = ((const SiteUse *)uses->pdata[i])->application};
        g_array_append_val(demands, sign);
    }
}

static void add_bounds(GArray *demands, Pass pass, const BoundClaim *claim, Need *rest)
{
    pass.inner_claims = array_new(sizeof(InnerClaim));
    if (claim->is_round) {
        pass.round = claim;
        pass.after_loop = rest;
    }
    Need *need = need_of(&pass, claim->steps, claim->is_round ? need_nothing() : rest);
    const Demand bound = {claim->facts, need->hints, .surplus = term_sub(claim->provided, need->amount)};
    g_array_append_val(demands, bound);
    for (guint i = 0; i < pass.inner_claims->len; i++) {
        const InnerClaim inner = g_array_index(pass.inner_claims, InnerClaim, i);
        add_bounds(demands, pass, inner.claim, inner.rest);
    }
}

GArray *claim_demands(const Sketch *sketch)
{
    GArray *demands = array_new(sizeof(Demand));
    for (guint i = 0; i < sketch->claims->len; i++) {
        const SketchClaim *claim = sketch->claims->pdata[i];
        add_signs(sketch, demands, claim->claim->facts, claim->claim->provided);
        for (guint j = 0; j < claim->nodes->len; j++) {
            Step *step = ((StepNode *)claim->nodes->pdata[j])->step;
            if (step->kind == STEP_RECEIVE)
                add_signs(sketch, demands, facts_add(step->facts_before, step->fact), step->amount);
        }
        if (!claim->is_inner)
            add_bounds(demands, pass_new(sketch->prover, false), claim->claim, need_nothing());
    }
    return demands;
}

GArray *filled_demands(const Sketch *sketch, const GArray *demands)
{
    Filler *facts = filler_new(sketch, false), *potentials = filler_new(sketch, true);
    GArray *result = array_new(sizeof(Demand));
    for (guint i = 0; i < demands->len; i++) {
        const Demand *demand = &g_array_index(demands, Demand, i);
        const Demand one = {filled_facts(facts, demand->facts), filled(facts, demand->premise),
                            filled(potentials, demand->surplus), demand->claim};
        g_array_append_val(result, one);
    }
    return result;
}

Answer demand_decide(const Demand *demand)
{
    Term *goal = term_implies(demand->premise, term_at_most(term_int(0), demand->surplus));
    return solver_decide(&(Query){.facts = demand->facts, .goal = goal, .effort = EFFORT_BRIEF});
}

const Demand *unmet_demand(const Sketch *sketch, const GArray *demands, Answer *answer)
{
    demands = filled_demands(sketch, demands);
    for (guint i = 0; i < demands->len; i++) {
        *answer = demand_decide(&g_array_index(demands, Demand, i));
        if (answer->kind != ANSWER_PROVED)
            return &g_array_index(demands, Demand, i);
    }
    return NULL;
}
