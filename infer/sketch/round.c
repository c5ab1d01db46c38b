#include "infer/sketch/round.h"

#include "infer/sketch/step_graph.h"
#include "infer/sketch/terms.h"

typedef struct {
    const Recurrence *recurrence;
    Term *domain, *inside, *outside; /* both amounts are finite */
} SplitBound;

/* The parts of the state that matter, and what no round changes. */
static GPtrArray *variables_of(const Recurrence *recurrence)
{
    GPtrArray *symbols = symbols_of(recurrence->need);
    add_all_new(symbols, symbols_of(recurrence->provided));
    g_ptr_array_remove(symbols, (void *)recurrence->infinity);
    return symbols;
}

static Term *unknown_of(const GPtrArray *symbols)
{
    const Sort **sorts = NEW_ARRAY(const Sort *, symbols->len);
    for (guint i = 0; i < symbols->len; i++)
        sorts[i] = term_in(symbols, i)->sort;
    return term_apply(symbol_rigid("bound", sort_real(), symbols->len, sorts), (Term *const *)symbols->pdata);
}

/* It is fitted like a `$?` in a `requires`: the least bound is the likeliest to have a simple form. */
static OpenSite *site_over(const GPtrArray *symbols)
{
    OpenSite site = {SITE_REQUIRES, .is_hole = true, .takes_potential = true, .variables = pointers_new()};
    for (guint i = 0; i < symbols->len; i++) {
        const SiteVariable variable = {.text = term_in(symbols, i)->symbol->name};
        g_ptr_array_add(site.variables, KEEP(variable));
    }
    return KEEP(site);
}

static struct Step *last_step(StepKind kind, Term *amount)
{
    const struct Step step = {kind, .amount = amount};
    return KEEP(step);
}

static struct Step *next_round(const SplitBound *bound, Term *const *state)
{
    const Recurrence *recurrence = bound->recurrence;
    const struct Step step = {
        STEP_BRANCH,
        .fact = recurrence_at(recurrence, bound->domain, state),
        .then = last_step(STEP_REPEAT, recurrence_at(recurrence, bound->inside, state)),
        .otherwise = last_step(STEP_END, recurrence_at(recurrence, bound->outside, state)),
    };
    return KEEP(step);
}

/* An inner loop needs what its invariant says, and no round from the domain takes the exit. */
static Step *steps_under(const SplitBound *bound, Step *steps)
{
    Step *first = NULL, **link = &first;
    for (Step *step = steps; step; step = step->earlier) {
        struct Step *copy = step->kind == STEP_REPEAT ? next_round(bound, step->state) : KEEP(*step);
        if (step->kind != STEP_REPEAT) {
            copy->amount = step->amount ? recurrence_finite_part(bound->recurrence, step->amount) : NULL;
            copy->then = steps_under(bound, step->then);
            copy->otherwise = steps_under(bound, step->otherwise);
            copy->claim = NULL;
        }
        *link = copy;
        link = &copy->earlier;
    }
    return first;
}

static const SketchClaim *add_claim(GPtrArray *claims, Facts *facts, Term *provided, Step *steps)
{
    const BoundClaim claim = {.facts = facts, .provided = provided, .steps = steps};
    add_claim_graphs(claims, KEEP(claim));
    return claims->pdata[claims->len - 1];
}

static Term *at_formals(const SiteUse *use, Term *term)
{
    const GPtrArray *variables = use->site->variables;
    Term **formals = NEW_ARRAY(Term *, variables->len);
    for (guint i = 0; i < variables->len; i++)
        formals[i] = site_variable(use->site, i)->formal;
    return term_substitute(term, variables->len, use->arguments, formals);
}

static GPtrArray *conditions_in(const SiteUse *use, Term *term)
{
    GPtrArray *conditions = pointers_new();
    const GPtrArray *branches = subterms_of(term, TERM_ITE);
    for (guint i = 0; i < branches->len; i++)
        add_new(conditions, term_in(branches, i)->operands[0]);
    for (guint i = 0; i < conditions->len; i++)
        conditions->pdata[i] = (void *)at_formals(use, term_in(conditions, i));
    return conditions;
}

static void describe_site(const SiteUse *start, const SplitBound *bound)
{
    const Recurrence *recurrence = bound->recurrence;
    start->site->facts =
        conjuncts_of(at_formals(start, term_and(facts_since(recurrence->facts, NULL), bound->domain)));
    start->site->bound_splits = conditions_in(start, recurrence->provided);
    start->site->body_splits = conditions_in(start, recurrence->need);
}

static bool stays_finite(const Recurrence *recurrence, Term *domain, Term *elsewhere)
{
    Term *need = recurrence_step(recurrence, term_ite(domain, term_int(0), elsewhere));
    return solver_proves(recurrence->facts,
                         term_implies(domain, term_not(recurrence_is_infinite(recurrence, need))),
                         EFFORT_GLANCE);
}

RoundSketch sketch_round(const Recurrence *recurrence, Term *domain, Term *elsewhere)
{
    const GPtrArray *symbols = variables_of(recurrence);
    if (symbols->len == 0 || is_false(domain) || !stays_finite(recurrence, domain, elsewhere))
        return (RoundSketch){0};
    const SplitBound bound = {recurrence, domain, unknown_of(symbols),
                              recurrence_finite_part(recurrence, elsewhere)};
    Facts *facts = recurrence->facts;
    Term *limited = term_and(domain, term_not(recurrence_is_infinite(recurrence, recurrence->provided)));
    Term *limit = recurrence_finite_part(recurrence, recurrence->provided);
    Term *need = recurrence_finite_part(
        recurrence, recurrence_step(recurrence, term_ite(domain, bound.inside, bound.outside)));

    GPtrArray *claims = pointers_new();
    const SketchClaim *round =
        add_claim(claims, facts_add(facts, domain), bound.inside, steps_under(&bound, recurrence->steps));
    const SketchClaim *entry =
        add_claim(claims, facts_add(facts, limited), limit, last_step(STEP_END, bound.inside));
    const Sketch *sketch = sketch_of_claims(claims, site_over(symbols), bound.inside->symbol);
    describe_site(use_of(sketch, bound.inside), &bound);

    const Demand demands[] = {{facts, domain, bound.inside, round},
                              {facts, domain, term_sub(bound.inside, need), round},
                              {facts, limited, term_sub(limit, bound.inside), entry}};
    return (RoundSketch){sketch, term_ite(domain, bound.inside, elsewhere),
                         g_array_append_vals(array_new(sizeof(Demand)), demands, G_N_ELEMENTS(demands))};
}
