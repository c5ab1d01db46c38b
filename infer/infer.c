/* The search: facts first, and then potentials of ever richer shapes. See docs/inference.md. */
#include "infer/infer.h"

#include "infer/exact/demands.h"
#include "infer/exact/template.h"
#include "infer/facts/candidates.h"
#include "infer/facts/houdini.h"
#include "infer/fit/fit.h"
#include "infer/groups.h"
#include "infer/sketch/step_graph.h"
#include "infer/trial_proof.h"
#include "infer/wording.h"
#include "smt/halt.h"

enum { MOST_COUNTEREXAMPLES = 3, SAMPLES_FOR_A_FACT = 150, MOST_SIGNED_PIECES = 150, BRIEF_SHAPES = 3 };

/* An improvement with larger denominators than this, and than the bound before it, only approximates a shape
 * that is not there. It is hard to read and slow to prove. */
static const double NOWHERE_WORSE = 1.03, PLAIN_DENOMINATOR = 24;

/* The search ends with the first kind under which something is proved. Negative coefficients make a fit slow
 * and easy to fool, so they come last, except to improve on a bound. */
static const PotentialShape SHAPES[] = {
    {"linear", .degree = 1},
    {"quadratic", .degree = 2},
    {"exponential", .degree = 1, .has_powers = true},
    {"cubic", .degree = 3},
};

typedef struct {
    Arena *arena;
    const Program *program;
    Decls items;
    const InferenceListener *listener;
    FormerPotentials former;
    bool is_brief;
    Sketch *sketch;
    GPtrArray *all_facts;
    GString *tried;
    GPtrArray *unsteady;          /* of Fit */
    const SketchClaim *undecided; /* the solver gave up on it, for some fit */
    unsigned attempts;            /* at a proof */
    bool has_found;
    SampleBounds best;
    double best_denominator;
} BoundSearch;

static void report_failure(const BoundSearch *search, Span span, const char *message)
{
    const InferenceFailure failure = {span, message, search->tried->len ? search->tried->str : NULL};
    search->listener->failed(&failure, search->listener->data);
}

static void report_claim(const BoundSearch *search, const SketchClaim *claim, const char *complaint)
{
    const GPtrArray *sources = claim_sources(search->sketch, claim);
    const OpenSite *site = sources->len > 0 ? ((const SiteUse *)sources->pdata[0])->site : NULL;
    if (!site)
        report_failure(search, claim->claim->span,
                       "no invariants or contracts were found that prove this bound");
    else
        report_failure(search, site->owner,
                       TEXT("%s %s", complaint,
                            site->name                     ? TEXT("`%s`", site->name)
                            : site->kind == SITE_INVARIANT ? "this loop"
                                                           : "this function"));
}

static bool facts_suffice(const Sketch *sketch, const void *data)
{
    const Fit *fit = data;
    CutFinder *cuts = cut_finder_new(sketch, fit->basis, sketch->claims->len, NULL);
    return find_cuts(cuts, fit->coefficients, 20, 1, SAMPLES_FOR_A_FACT) == 0 &&
           !unproved_obligation(sketch, false, EFFORT_BRIEF);
}

static double largest_denominator(const Fit *fit, const Rational *coefficients)
{
    double largest = PLAIN_DENOMINATOR;
    for (size_t j = 0; j < fit->count; j++)
        largest = MAX(largest, mpz_get_d(mpq_denref(coefficients[j])));
    return largest;
}

static bool propose_clauses(BoundSearch *search, const GArray *clauses, UnprovedClaim *unproved)
{
    *unproved = unproved_claim(search->sketch);
    if (unproved->claim || unproved_obligation(search->sketch, true, EFFORT_FULL))
        return false;
    search->listener->found((const InferredClause *)clauses->data, clauses->len, search->listener->data);
    search->has_found = true;
    return true;
}

static bool propose_if_proved(BoundSearch *search, const Fit *fit, const Rational *coefficients,
                              UnprovedClaim *unproved)
{
    if (!propose_clauses(search, word_clauses(search->sketch, fit->basis, coefficients), unproved))
        return false;
    search->best = fit_bounds(fit);
    search->best_denominator = largest_denominator(fit, coefficients);
    return true;
}

static size_t fact_total(const GPtrArray *saved)
{
    size_t total = 0;
    for (guint i = 0; i < saved->len; i++)
        total += ((const GPtrArray *)saved->pdata[i])->len;
    return total;
}

/* Samples say which facts can go. The solver may still need one, so all of them are the fallback. */
static void try_to_prove(BoundSearch *search, Fit *fit, bool is_last_resort)
{
    const Sketch *sketch = search->sketch;
    for (unsigned attempt = 0; attempt < MOST_COUNTEREXAMPLES; attempt++) {
        const Rational *coefficients = is_last_resort || fit_is_steady(fit) ? fit_tidy(fit) : NULL;
        /* Tidying finds further cuts, which may unsettle the fit. */
        if (!is_last_resort && !fit_is_steady(fit)) {
            g_ptr_array_add(search->unsteady, fit);
            return;
        }
        if (!coefficients ||
            (search->has_found && largest_denominator(fit, coefficients) > search->best_denominator))
            return;
        search->attempts++;
        UnprovedClaim unproved;
        drop_unneeded_facts(sketch, facts_suffice, fit);
        const bool has_all = fact_total(facts_saved(sketch)) == fact_total(search->all_facts);
        const bool is_proved = propose_if_proved(search, fit, coefficients, &unproved);
        facts_restore(sketch, search->all_facts);
        if (is_proved)
            return;
        if (unproved.model && find_cuts_at(fit->cuts, fit->coefficients, unproved.claim, unproved.model) > 0)
            continue;
        if (!has_all && propose_if_proved(search, fit, coefficients, &unproved))
            return;
        if (!unproved.model ||
            find_cuts_at(fit->cuts, fit->coefficients, unproved.claim, unproved.model) == 0) {
            search->undecided = search->undecided ? search->undecided : unproved.claim;
            return;
        }
    }
}

static Fit *solved_fit(const BoundSearch *search, PotentialShape shape, bool has_pieces, bool is_signed)
{
    const Sketch *sketch = search->sketch;
    shape.has_pieces = has_pieces;
    Fit *fit = fit_new(sketch, basis_new(sketch, KEEP(shape)), is_signed, sketch->claims->len);
    return fit_solve(fit, search->has_found ? &search->best : NULL) ? fit : NULL;
}

static void try_fit(BoundSearch *search, Fit *fit)
{
    if (fit)
        try_to_prove(search, fit, false);
}

/* A bound that is lower on average, but higher for some inputs, is no improvement. */
static void try_improvement(BoundSearch *search, Fit *fit)
{
    if (fit && fit_compare(fit, &search->best).largest <= NOWHERE_WORSE)
        try_to_prove(search, fit, false);
}

/* If the richest form is no better, then none is. With many terms it takes seconds, and is left out. */
static void improve(BoundSearch *search, PotentialShape shape)
{
    if (search->best.count == 0)
        return;
    shape.has_pieces = true;
    const bool tries_richest = basis_new(search->sketch, KEEP(shape))->terms->len <= MOST_SIGNED_PIECES;
    if (tries_richest && !solved_fit(search, shape, true, true))
        return;
    try_improvement(search, solved_fit(search, shape, false, true));
    try_improvement(search, solved_fit(search, shape, true, false));
    if (tries_richest)
        try_improvement(search, solved_fit(search, shape, true, true));
}

static void try_shape(BoundSearch *search, PotentialShape shape, bool is_signed)
{
    try_fit(search, solved_fit(search, shape, false, is_signed));
    if (!search->has_found && !is_signed && shape.degree < 3)
        try_fit(search, solved_fit(search, shape, true, false));
    if (search->has_found)
        improve(search, shape);
}

static bool facts_meet_demands(const Sketch *sketch, const void *demands)
{
    Answer answer;
    return !unmet_demand(sketch, demands, &answer) && !unproved_obligation(sketch, false, EFFORT_BRIEF);
}

/* A template gives no small bound, so it is only for proving one that is written. */
static void try_templates(BoundSearch *search)
{
    const Sketch *sketch = search->sketch;
    for (guint i = 0; i < sketch->sites->len; i++)
        if (site_is_goal(sketch->sites->pdata[i]))
            return;
    for (guint i = 0; i < sketch->sites->len; i++)
        split_at_indicators(sketch->sites->pdata[i]);
    const GArray *demands = claim_demands(sketch);
    for (Pieces pieces = 0; pieces < PIECES_KIND_COUNT && !search->has_found; pieces++)
        if (fit_templates(sketch, demands, pieces)) {
            drop_unneeded_facts(sketch, facts_meet_demands, demands);
            propose_clauses(search, word_clauses(sketch, NULL, NULL), &(UnprovedClaim){0});
            facts_restore(sketch, search->all_facts);
        }
}

/* Inner loops and callees come first, so the first claim that cannot be met is the cause. */
static const SketchClaim *first_unmet_claim(const Sketch *sketch)
{
    static const PotentialShape RICH = {"quadratic", 2, false, false};
    const Basis *basis = basis_new(sketch, &RICH);
    guint count = 1;
    while (count < sketch->claims->len && fit_solve(fit_new(sketch, basis, false, count), NULL))
        count++;
    return sketch->claims->pdata[count - 1];
}

static void find_potentials(BoundSearch *search)
{
    const Sketch *sketch = search->sketch;
    const SketchClaim *suspect = sketch->claims->pdata[sketch->claims->len - 1];
    bool is_signed_done[G_N_ELEMENTS(SHAPES)] = {false};
    for (size_t i = 0; i < (search->is_brief ? BRIEF_SHAPES : G_N_ELEMENTS(SHAPES)) && !search->has_found;
         i++) {
        g_string_append_printf(search->tried, "%s%s", i ? ", " : "", SHAPES[i].name);
        report_claim(search, suspect, "no bound was found for");
        const unsigned attempts = search->attempts;
        try_shape(search, SHAPES[i], false);
        /* A sum often has a closed form only under the exact bound, which may subtract. */
        if (!search->has_found && search->attempts > attempts)
            try_shape(search, SHAPES[i], true);
        is_signed_done[i] = search->attempts > attempts;
    }
    if (search->is_brief)
        return;
    const guint unsteady_count = search->unsteady->len;
    for (guint i = 0; i < unsteady_count && !search->has_found; i++)
        try_to_prove(search, search->unsteady->pdata[i], true);
    for (size_t i = 0; i < G_N_ELEMENTS(SHAPES) && !search->has_found; i++)
        if (!is_signed_done[i])
            try_shape(search, SHAPES[i], true);
    if (search->has_found)
        return;
    if (search->undecided)
        report_claim(search, search->undecided, "the solver could not prove the bound that fits");
    else
        report_claim(search, first_unmet_claim(sketch), "no bound was found for");
    try_templates(search);
}

static void recall_potentials(const GPtrArray *sites, FormerPotentials former)
{
    for (guint i = 0; i < sites->len; i++) {
        OpenSite *site = sites->pdata[i];
        for (size_t j = 0; site->is_hole && j < former.count; j++)
            if (former.items[j].offset == site->place.start)
                site->former_amount = former.items[j].amount;
    }
}

static void run_search(void *data)
{
    BoundSearch *search = data;
    const GPtrArray *decls = group_declarations(search->arena, search->items);
    const GPtrArray *sites = find_sites(search->arena, search->program, decls);
    if (sites->len == 0) {
        search->listener->found(NULL, 0, search->listener->data);
        return;
    }
    recall_potentials(sites, search->former);
    Sketch *sketch = search->sketch = sketch_new(search->arena, search->program, decls, sites);
    if (!sketch || sketch->claims->len == 0) {
        report_failure(search, search->items.items[0]->lambda.span,
                       "the missing clauses here are beyond inference");
        return;
    }
    find_factors(sketch);
    propose_facts(sketch);
    keep_inductive_facts(sketch);
    drop_absurd_requires(sketch);
    drop_implied_facts(sketch);
    const Obligation *unproved = unproved_obligation(sketch, false, EFFORT_FULL);
    if (unproved) {
        report_failure(search, unproved->fault.span,
                       TEXT("no facts were found that rule this out: %s", unproved->fault.message));
        return;
    }
    search->all_facts = facts_saved(sketch);
    search->unsteady = pointers_new();
    find_potentials(search);
}

static void search_until_halt(BoundSearch search)
{
    g_autoptr(GString) tried = g_string_new(NULL);
    search.arena = arena_new();
    search.tried = tried;
    Halt why;
    if (!run_until_halt(run_search, &search, &why))
        report_failure(&search, search.items.items[0]->lambda.span, why.message);
    provers_reset();
    arena_free(search.arena);
}

void infer_group(const Program *program, Decls items, const InferenceListener *listener)
{
    search_until_halt((BoundSearch){.program = program, .items = items, .listener = listener});
}

void infer_anew(const Program *program, const Decl *item, FormerPotentials former,
                const InferenceListener *listener)
{
    search_until_halt((BoundSearch){
        .program = program, .items = {&item, 1}, .listener = listener, .former = former, .is_brief = true});
}
