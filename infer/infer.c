/* The search: facts first, and then potentials of ever richer shapes. See docs/inference.md. */
#include "infer/infer.h"

#include "infer/facts/candidates.h"
#include "infer/facts/houdini.h"
#include "infer/fit/fit.h"
#include "infer/groups.h"
#include "infer/sketch/step_graph.h"
#include "infer/trial_proof.h"
#include "infer/wording.h"
#include "smt/halt.h"

#include <stdio.h>
#define TRACE(...) (getenv("PT") ? (fprintf(stderr, "[%.3f] ", (double)clock() / CLOCKS_PER_SEC), fprintf(stderr, __VA_ARGS__)) : 0)

enum { MOST_COUNTEREXAMPLES = 3, SAMPLES_FOR_A_FACT = 150 };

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
    Sketch *sketch;
    GPtrArray *all_facts;
    GString *tried;
    GPtrArray *unsteady;          /* of Fit */
    const SketchClaim *undecided; /* the solver gave up on it, for some fit */
    bool has_found;
    SampleBounds best;
} Inference;

static void report_failure(const Inference *inference, Span span, const char *message)
{
    const InferenceFailure failure = {span, message, inference->tried->len ? inference->tried->str : NULL};
    inference->listener->failed(&failure, inference->listener->data);
}

static void report_claim(const Inference *inference, const SketchClaim *claim, const char *complaint)
{
    const GPtrArray *sources = claim_sources(inference->sketch, claim);
    const OpenSite *site = sources->len > 0 ? ((const SiteUse *)sources->pdata[0])->site : NULL;
    if (!site)
        report_failure(inference, claim->claim->span, "no invariants or contracts were found that prove this bound");
    else
        report_failure(inference, site->owner, TEXT("%s %s", complaint, site->name ? TEXT("`%s`", site->name) : site->kind == SITE_INVARIANT ? "this loop" : "this function"));
}

typedef struct {
    const Sketch *sketch;
    const Fit *fit;
} FittedSketch;

static bool facts_suffice(void *data)
{
    const FittedSketch *fitted = data;
    const Sketch *sketch = fitted->sketch;
    CutFinder *cuts = cut_finder_new(sketch, fitted->fit->basis, sketch->claims->len, NULL);
    return find_cuts(cuts, fitted->fit->coefficients, 20, 1, SAMPLES_FOR_A_FACT) == 0 && !unproved_obligation(sketch, false, EFFORT_BRIEF);
}

static bool propose_if_proved(Inference *inference, const Fit *fit, const Rational *coefficients, UnprovedClaim *unproved)
{
    const Sketch *sketch = inference->sketch;
    const GArray *clauses = word_clauses(sketch, fit->basis, coefficients);
    for (guint i = 0; i < clauses->len; i++) TRACE("   %d %s\n", g_array_index(clauses, InferredClause, i).kind, g_array_index(clauses, InferredClause, i).text);
    *unproved = unproved_claim(sketch);
    TRACE("  claim unproved: %s, model %d\n", unproved->claim ? unproved->claim->claim->subject : "none", unproved->model != NULL);
    if (unproved->claim || unproved_obligation(sketch, true, EFFORT_FULL))
        return false;
    inference->listener->found((const InferredClause *)clauses->data, clauses->len, inference->listener->data);
    inference->has_found = true;
    inference->best = fit_bounds(fit);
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
static void try_to_prove(Inference *inference, Fit *fit)
{
    const Sketch *sketch = inference->sketch;
    for (unsigned attempt = 0; attempt < MOST_COUNTEREXAMPLES; attempt++) {
        const Rational *coefficients = fit_tidy(fit);
        TRACE("  tidy %d\n", coefficients != NULL);
        if (!coefficients)
            return;
        UnprovedClaim unproved;
        drop_unneeded_facts(sketch, facts_suffice, &(FittedSketch){sketch, fit});
        const bool has_all = fact_total(facts_saved(sketch)) == fact_total(inference->all_facts);
        const bool is_proved = propose_if_proved(inference, fit, coefficients, &unproved);
        facts_restore(sketch, inference->all_facts);
        if (is_proved)
            return;
        if (unproved.model && find_cuts_at(fit->cuts, fit->coefficients, unproved.claim, unproved.model) > 0)
            continue;
        if ((!has_all && propose_if_proved(inference, fit, coefficients, &unproved)))
            return;
        if (!unproved.model || find_cuts_at(fit->cuts, fit->coefficients, unproved.claim, unproved.model) == 0) {
            inference->undecided = inference->undecided ? inference->undecided : unproved.claim;
            return;
        }
    }
}

static Fit *solved_fit(const Inference *inference, PotentialShape shape, bool has_pieces, bool is_signed)
{
    const Sketch *sketch = inference->sketch;
    shape.has_pieces = has_pieces;
    Fit *fit = fit_new(sketch, basis_new(sketch, KEEP(shape)), is_signed, sketch->claims->len);
    const bool is_solved = fit_solve(fit, inference->has_found ? &inference->best : NULL);
    TRACE("%s pieces %d signed %d terms %zu: solved %d steady %d\n", shape.name, has_pieces, is_signed, fit->count, is_solved, fit->is_steady);
    return is_solved ? fit : NULL;
}

static void try_fit(Inference *inference, Fit *fit)
{
    if (fit && fit->is_steady)
        try_to_prove(inference, fit);
    else if (fit)
        g_ptr_array_add(inference->unsteady, fit);
}

/* If the richest form is no better, then none is. */
static void improve(Inference *inference, PotentialShape shape)
{
    if (inference->best.count == 0 || !solved_fit(inference, shape, true, true))
        return;
    try_fit(inference, solved_fit(inference, shape, false, true));
    try_fit(inference, solved_fit(inference, shape, true, false));
    try_fit(inference, solved_fit(inference, shape, true, true));
}

static void try_shape(Inference *inference, PotentialShape shape, bool is_signed)
{
    try_fit(inference, solved_fit(inference, shape, false, is_signed));
    if (!inference->has_found && !is_signed && shape.degree < 3)
        try_fit(inference, solved_fit(inference, shape, true, false));
    if (inference->has_found)
        improve(inference, shape);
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

static void find_potentials(Inference *inference)
{
    const Sketch *sketch = inference->sketch;
    const SketchClaim *suspect = sketch->claims->pdata[sketch->claims->len - 1];
    for (size_t i = 0; i < G_N_ELEMENTS(SHAPES) && !inference->has_found; i++) {
        g_string_append_printf(inference->tried, "%s%s", i ? ", " : "", SHAPES[i].name);
        report_claim(inference, suspect, "no bound was found for");
        try_shape(inference, SHAPES[i], false);
    }
    for (guint i = 0; i < inference->unsteady->len && !inference->has_found; i++)
        try_to_prove(inference, inference->unsteady->pdata[i]);
    for (size_t i = 0; i < G_N_ELEMENTS(SHAPES) && !inference->has_found; i++)
        try_shape(inference, SHAPES[i], true);
    if (inference->has_found)
        return;
    if (inference->undecided)
        report_claim(inference, inference->undecided, "the solver could not prove the bound that fits");
    else
        report_claim(inference, first_unmet_claim(sketch), "no bound was found for");
}

static void search(void *data)
{
    Inference *inference = data;
    const GPtrArray *decls = group_declarations(inference->arena, inference->items);
    const GPtrArray *sites = find_sites(inference->arena, inference->program, decls);
    if (sites->len == 0) {
        inference->listener->found(NULL, 0, inference->listener->data);
        return;
    }
    Sketch *sketch = inference->sketch = sketch_new(inference->arena, inference->program, decls, sites);
    if (!sketch || sketch->claims->len == 0) {
        report_failure(inference, inference->items.items[0]->lambda.span, "the missing clauses here are beyond inference");
        return;
    }
    TRACE("sketch\n");
    find_factors(sketch);
    for (guint i = 0; getenv("PT") && i < sketch->sites->len; i++) { OpenSite *s = sketch->sites->pdata[i]; fprintf(stderr, "site %d %s:", s->kind, s->name); for (guint j = 0; j < s->factors->len; j++) if (!site_factor(s, j)->is_rare) fprintf(stderr, " [%s]", term_text(factor_term(site_factor(s, j)))); fprintf(stderr, "\n"); }
    propose_facts(sketch);
    TRACE("proposed %zu\n", fact_total(facts_saved(sketch)));
    keep_inductive_facts(sketch);
    TRACE("inductive %zu\n", fact_total(facts_saved(sketch)));
    drop_implied_facts(sketch);
    for (guint i = 0; getenv("PT") && i < sketch->sites->len; i++) { OpenSite *s = sketch->sites->pdata[i]; fprintf(stderr, "facts %d %s:", s->kind, s->name); for (guint j = 0; j < s->facts->len; j++) fprintf(stderr, " [%s]", term_text(s->facts->pdata[j])); fprintf(stderr, "\n"); }
    const Obligation *unproved = unproved_obligation(sketch, false, EFFORT_FULL);
    TRACE("facts done\n");
    if (unproved) {
        report_failure(inference, unproved->fault.span, TEXT("no facts were found that rule this out: %s", unproved->fault.message));
        return;
    }
    inference->all_facts = facts_saved(sketch);
    inference->unsteady = pointers_new();
    find_potentials(inference);
}

void infer_group(const Program *program, Decls items, const InferenceListener *listener)
{
    g_autoptr(GString) tried = g_string_new(NULL);
    Inference inference = {arena_new(), program, items, listener, .tried = tried};
    Halt why;
    if (!run_until_halt(search, &inference, &why))
        report_failure(&inference, items.items[0]->lambda.span, why.message);
    provers_reset();
    arena_free(inference.arena);
}
