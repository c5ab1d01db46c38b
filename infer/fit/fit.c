#include "infer/fit/fit.h"

#include "infer/sketch/step_graph.h"
#include "infer/sketch/terms.h"

#include <math.h>

enum { MODEST_POINTS = 36, LARGE_POINTS = 12, MOST_ROUNDS = 80, FEW_SAMPLES = 40, MANY_SAMPLES = 240 };

static const double SMALL_REACH = 0.25, MODEST_REACH = 0.6; /* see find_cuts() */
static const double LARGEST_COEFFICIENT = 1e12;

/* A fit whose bounds still rise by that much with the size of the states has a term too few, most likely. */
static const double STEADY = 1.75, HOPELESS = 8;

/* A later shape is harder to read, so it must give this much less. */
static const double CLEARLY_BETTER = 0.98;

/* What a reader's effort weighs against the bounds, whose mean is 1. */
static const double PENALTY = 1e-5;

/* So large that a term which grows too slowly shows, and so small that rounding errors do not. */
static double large_size(const PotentialShape *shape)
{
    return shape->has_powers || shape->degree == 3 ? 2e3 : shape->degree == 2 ? 1e4 : 1e5;
}

static void add_points(Fit *fit, const SketchClaim *claim, bool are_large)
{
    RowMaker *maker = fit->cuts->maker;
    const GPtrArray *facts = conjuncts_of_facts(filled_facts(maker->facts, claim->claim->facts));
    const StateSampler *sampler = sampler_new(claim_symbols(maker, claim), facts, pointers_new());
    static const double MODEST_SIZES[] = {4, 10, 40}, LARGE_SIZES[] = {200, 3000};
    for (unsigned i = 0; i < (are_large ? LARGE_POINTS : MODEST_POINTS); i++) {
        g_rand_set_seed(maker->calculator->random, are_large ? MODEST_POINTS + i : i);
        row_maker_restart(maker, fit->coefficients, 0);
        const double size = MIN(are_large ? LARGE_SIZES[i % 2] : MODEST_SIZES[i % 3],
                                MIN(fit->cuts->checked_size, large_size(fit->basis->shape) / 10));
        if (!sampler_draw(sampler, maker->calculator, fit->basis->shape->has_powers ? sqrt(size) : size))
            continue;
        const Approx *row = amount_row(maker, claim->claim->provided);
        double *point = NEW_ARRAY(double, fit->count + 1), largest = 1e-9;
        for (size_t j = 0; j < fit->count; j++) {
            point[j] = (double)CLAMP(row[j], -1e30L, 1e30L);
            largest = MAX(largest, fabs(point[j]));
        }
        g_ptr_array_add(fit->points, point);
        double *sign = NEW_ARRAY(double, fit->count + 1);
        for (size_t j = 0; j < fit->count; j++)
            sign[j] = point[j] / largest;
        lp_require(fit->lp, sign);
    }
}

static bool asks_for_a_bound(const Sketch *sketch, const SketchClaim *claim)
{
    const GPtrArray *sources = claim_sources(sketch, claim);
    for (guint i = 0; i < sources->len; i++)
        if (site_is_goal(((const SiteUse *)sources->pdata[i])->site))
            return true;
    return false;
}

static double bound_at(const Fit *fit, size_t point)
{
    const double *values = fit->points->pdata[point];
    double bound = 0;
    for (size_t j = 0; j < fit->count; j++)
        bound += fit->coefficients[j] * values[j];
    return MAX(bound, 0);
}

static int by_value(const void *a, const void *b)
{
    return (*(const double *)a > *(const double *)b) - (*(const double *)a < *(const double *)b);
}

SampleBounds fit_bounds(const Fit *fit)
{
    SampleBounds bounds = {fit->points->len, NEW_ARRAY(double, fit->points->len), 0, 0};
    for (size_t j = 0; j < fit->count; j++)
        bounds.scale = MAX(bounds.scale, fabs(fit->coefficients[j]));
    bounds.scale = bounds.scale > 0 ? bounds.scale : 1;
    GArray *positive = array_new(sizeof(double));
    for (size_t i = 0; i < bounds.count; i++)
        if ((bounds.values[i] = bound_at(fit, i)) > 1e-5 * bounds.scale)
            g_array_append_val(positive, bounds.values[i]);
    g_array_sort(positive, by_value);
    bounds.floor = positive->len > 0 ? g_array_index(positive, double, positive->len / 6) : bounds.scale;
    return bounds;
}

BoundRatio fit_compare(const Fit *fit, const SampleBounds *reference)
{
    const size_t count = MIN(reference->count, fit->points->len);
    BoundRatio ratio = {count == 0, count == 0};
    for (size_t i = 0; i < count; i++) {
        const double one = (bound_at(fit, i) + reference->floor) / (reference->values[i] + reference->floor);
        ratio.mean += one / (double)count;
        ratio.largest = MAX(ratio.largest, one);
    }
    return ratio;
}

/* Each point counts in proportion to its own bound, so that small inputs matter as much as large ones. */
static void weigh_points(Fit *fit, SampleBounds bounds)
{
    double *slopes = NEW_ARRAY(double, fit->count + 1), *penalties = NEW_ARRAY(double, fit->count + 1);
    double steepest = 1e-30;
    for (size_t j = 0; j < fit->count; j++) {
        for (size_t i = 0; i < MIN(bounds.count, fit->points->len); i++)
            slopes[j] += ((double *)fit->points->pdata[i])[j] / (bounds.values[i] + bounds.floor) /
                         (double)bounds.count;
        const BaseTerm *term = base_term(fit->basis, j);
        penalties[j] = PENALTY * term->complexity * (1 + term->growth) / bounds.scale;
        steepest = MAX(steepest, penalties[j]);
    }
    /* The tolerance of the linear program is absolute. */
    for (size_t j = 0; j < fit->count; j++) {
        slopes[j] = MIN(slopes[j] / steepest / 100, 1e9);
        penalties[j] /= steepest * 100;
    }
    lp_set_costs(fit->lp, slopes, penalties);
}

static bool converge_at(Fit *fit, double reach, unsigned samples)
{
    for (unsigned round = 0; round < MOST_ROUNDS; round++) {
        if (!lp_solve(fit->lp, fit->coefficients) ||
            (fit->limit.count > 0 && fit_compare(fit, &fit->limit).mean > fit->limit_ratio))
            return false;
        if (find_cuts(fit->cuts, fit->coefficients, large_size(fit->basis->shape), reach, samples) == 0)
            return true;
    }
    return false;
}

bool fit_converge(Fit *fit)
{
    return converge_at(fit, 1, MANY_SAMPLES);
}

void fit_release(Fit *fit, size_t term)
{
    lp_set_range(fit->lp, term, fit->is_signed ? -LARGEST_COEFFICIENT : 0, LARGEST_COEFFICIENT);
}

Fit *fit_new(const Sketch *sketch, const Basis *basis, bool is_signed, size_t claim_count)
{
    const size_t count = basis->terms->len;
    LinearProgram *lp = lp_new(count);
    Fit *fit = NEW(Fit);
    *fit = (Fit){basis,
                 count,
                 is_signed,
                 lp,
                 cut_finder_new(sketch, basis, claim_count, lp),
                 NEW_ARRAY(double, count + 1),
                 .points = pointers_new()};
    for (size_t j = 0; j < count; j++)
        fit_release(fit, j);
    for (int are_large = false; are_large <= true; are_large++) {
        fit->modest_count = fit->points->len;
        for (guint i = 0; i < claim_count; i++)
            if (asks_for_a_bound(sketch, sketch->claims->pdata[i]))
                add_points(fit, sketch->claims->pdata[i], are_large);
    }
    return fit;
}

static SampleBounds modest_bounds(const Fit *fit)
{
    SampleBounds bounds = fit_bounds(fit);
    bounds.count = fit->modest_count;
    return bounds;
}

/* Cuts only ever raise the bounds, so a fit ends as soon as they pass its limit. */
static bool beat_rival(Fit *fit, const SampleBounds *rival)
{
    fit->limit = *rival;
    fit->limit_ratio = CLEARLY_BETTER;
    weigh_points(fit, *rival);
    return converge_at(fit, SMALL_REACH, FEW_SAMPLES) && converge_at(fit, MODEST_REACH, FEW_SAMPLES) &&
           converge_at(fit, 1, 2 * FEW_SAMPLES);
}

/* Large points count last. Until large states have come in, their bounds are too low to weigh them by. */
bool fit_solve(Fit *fit, const SampleBounds *rival)
{
    if (rival)
        return beat_rival(fit, rival);
    weigh_points(fit, modest_bounds(fit));
    if (!converge_at(fit, SMALL_REACH, FEW_SAMPLES))
        return false;
    weigh_points(fit, modest_bounds(fit));
    if (!converge_at(fit, MODEST_REACH, MANY_SAMPLES / 2))
        return false;
    fit->modest = modest_bounds(fit);
    weigh_points(fit, fit->modest);
    fit->limit = fit->is_signed ? (SampleBounds){0} : fit->modest;
    fit->limit_ratio = HOPELESS;
    if (!converge_at(fit, 1, 2 * FEW_SAMPLES))
        return false;
    weigh_points(fit, fit_bounds(fit));
    return converge_at(fit, 1, FEW_SAMPLES);
}

bool fit_is_steady(const Fit *fit)
{
    return fit_compare(fit, &fit->modest).mean <= STEADY;
}
