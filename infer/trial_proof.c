#include "infer/trial_proof.h"

#include "infer/sketch/terms.h"
#include "vcgen/need/bound.h"

const Obligation *unproved_obligation(const Sketch *sketch, bool with_potentials, Effort effort)
{
    Filler *filler = filler_new(sketch, with_potentials);
    for (guint i = 0; i < sketch->obligations->len; i++) {
        const Obligation *obligation = sketch->obligations->pdata[i];
        if (use_of(sketch, obligation->goal))
            continue;
        Facts *facts = filled_facts(filler, obligation->facts);
        Term *goal = filled(filler, obligation->goal),
             *question = term_implies(facts_since(facts, NULL), goal);
        if (is_true(goal) || g_hash_table_contains(sketch->proved, question))
            continue;
        if (!solver_proves(facts, goal, EFFORT_GLANCE) && !solver_proves(facts, goal, effort))
            return obligation;
        g_hash_table_add(sketch->proved, (void *)question);
    }
    return NULL;
}

typedef struct {
    Filler *filler;
    GHashTable *originals; /* of the claims, by their copies */
} ClaimCopier;

static const BoundClaim *filled_claim(ClaimCopier *copier, const BoundClaim *claim);

static Step *filled_steps(ClaimCopier *copier, Step *steps)
{
    Step *first = NULL, **link = &first;
    for (Step *step = steps; step; step = step->earlier) {
        struct Step *copy = KEEP(*step);
        copy->amount = filled(copier->filler, step->amount);
        copy->fact = filled(copier->filler, step->fact);
        copy->facts_before = filled_facts(copier->filler, step->facts_before);
        copy->then = filled_steps(copier, step->then);
        copy->otherwise = filled_steps(copier, step->otherwise);
        copy->claim = step->claim ? filled_claim(copier, step->claim) : NULL;
        *link = copy;
        link = &copy->earlier;
    }
    return first;
}

static const BoundClaim *filled_claim(ClaimCopier *copier, const BoundClaim *claim)
{
    BoundClaim *copy = KEEP(*claim);
    copy->facts = filled_facts(copier->filler, claim->facts);
    copy->provided = filled(copier->filler, claim->provided);
    copy->unnamed_state = filled(copier->filler, claim->unnamed_state);
    copy->steps = filled_steps(copier, claim->steps);
    copy->names = NULL;
    g_hash_table_insert(copier->originals, copy, (void *)claim);
    return copy;
}

static const SketchClaim *graph_of(const Sketch *sketch, const BoundClaim *claim)
{
    guint i = 0;
    while (((const SketchClaim *)sketch->claims->pdata[i])->claim != claim)
        i++;
    return sketch->claims->pdata[i];
}

UnprovedClaim unproved_claim(const Sketch *sketch)
{
    ClaimCopier copier = {filler_new(sketch, true), pointer_map_new()};
    GArray *failures = array_new(sizeof(Judgement));
    for (guint i = 0; i < sketch->claims->len && failures->len == 0; i++) {
        const SketchClaim *claim = sketch->claims->pdata[i];
        if (!claim->is_inner)
            claim_decide(sketch->prover, filled_claim(&copier, claim->claim), failures);
    }
    if (failures->len == 0)
        return (UnprovedClaim){NULL, NULL};
    const Judgement *first = &g_array_index(failures, Judgement, 0);
    return (UnprovedClaim){graph_of(sketch, g_hash_table_lookup(copier.originals, first->claim)),
                           first->answer.model};
}
