#include "infer/round_bound.h"

#include "infer/exact/demands.h"
#include "infer/exact/template.h"
#include "infer/fit/fit.h"
#include "infer/sketch/round.h"
#include "infer/sketch/terms.h"
#include "smt/traverse.h"

enum { MOST_COUNTEREXAMPLES = 6 };

static const PotentialShape CURVED_SHAPES[] = {
    {"quadratic", .degree = 2},
    {"exponential", .degree = 1, .has_powers = true},
    {"quadratic", .degree = 2, .has_pieces = true},
};

/* Only a curve that is quickly proved counts: a hard one would leave no time for the other searches. */
static bool fit_curve(const RoundSketch *round, const PotentialShape *shape)
{
    const Sketch *sketch = round->sketch;
    find_factors(sketch);
    Fit *fit = fit_new(sketch, basis_new(sketch, shape), true, sketch->claims->len);
    if (!fit_solve(fit, NULL))
        return false;
    for (unsigned attempt = 0; attempt < MOST_COUNTEREXAMPLES; attempt++) {
        const Rational *coefficients = fit_tidy(fit);
        if (!coefficients)
            return false;
        set_potentials(sketch, fit->basis, coefficients);
        Answer answer;
        const Demand *unmet = unmet_demand(sketch, round->demands, &answer);
        if (!unmet)
            return true;
        if (answer.kind == ANSWER_UNKNOWN ||
            find_cuts_at(fit->cuts, fit->coefficients, unmet->claim, answer.model) == 0)
            return false;
    }
    return false;
}

/* Curves come after the templates, or after the first one if the claim has a product. */
static const PotentialShape *curve_at(const Recurrence *recurrence, unsigned level)
{
    const bool has_product = subterms_of(recurrence->provided, TERM_PRODUCT)->len > 0;
    const unsigned first = has_product ? 1 : PIECES_KIND_COUNT;
    return first <= level && level - first < G_N_ELEMENTS(CURVED_SHAPES) ? &CURVED_SHAPES[level - first]
                                                                         : NULL;
}

static Term *fit_within(const Recurrence *recurrence, unsigned level, Term *domain, Term *elsewhere)
{
    const RoundSketch round = sketch_round(recurrence, domain, elsewhere);
    const PotentialShape *curve = curve_at(recurrence, level);
    const bool is_fitted =
        round.sketch &&
        ((level < PIECES_KIND_COUNT && fit_templates(round.sketch, round.demands, (Pieces)level)) ||
         (curve && fit_curve(&round, curve)));
    return is_fitted ? filled(filler_new(round.sketch, true), round.bound) : NULL;
}

/* The condition under which the value of a term rests on a next round. */
static Term *uses_next(TermMap *map, Term *term)
{
    const Symbol *next = map->data;
    if (term->age < next->age || term->kind == TERM_APPLY || term_is_binder(term))
        return term_bool(term->age >= next->age);
    if (term->kind == TERM_ITE)
        return term_ite(term->operands[0], term_map(map, term->operands[1]),
                        term_map(map, term->operands[2]));
    Term *uses = term_bool(false);
    for (size_t i = 0; i < term->count; i++)
        uses = term_or(uses, term_map(map, term->operands[i]));
    return uses;
}

/* Where the loop ends, the best bound is just what its exit needs. Where `provided` is infinite, a finite
 * bound may be needed, or may not exist, so both are tried. */
Term *infer_round_bound(const Recurrence *recurrence, unsigned level)
{
    if (level >= PIECES_KIND_COUNT && !curve_at(recurrence, level))
        return NULL;
    TermMap map = {.before = uses_next, .data = (void *)recurrence->next};
    Term *goes_on = term_map(&map, recurrence->need);
    term_map_clear(&map);
    Term *at_exit = term_assuming(recurrence_step(recurrence, term_int(0)), term_not(goes_on));
    Term *elsewhere = term_ite(goes_on, recurrence->provided, at_exit);
    Term *is_infinite = recurrence_is_infinite(recurrence, recurrence->provided);
    Term *bound = is_false(is_infinite)
                      ? NULL
                      : fit_within(recurrence, level, term_and(goes_on, term_not(is_infinite)), elsewhere);
    return bound ? bound : fit_within(recurrence, level, goes_on, at_exit);
}
