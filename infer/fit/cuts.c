#include "infer/fit/cuts.h"

#include "infer/sketch/terms.h"

#include <math.h>

enum {
    MOST_CUTS_OF_A_CLAIM = 12,
    PROBES = 12,
    COSTLY_SAMPLE = 8000,
    FUEL_FOR_A_SAMPLE = 1500,
    SMALLEST_SIZE = 4,
    LARGEST_SIZE = 100000,
    TRIES_AT_A_STATE = 40
};

/* Relative to the largest number in a row. The first is above the tolerance of the linear program. */
static const Approx VIOLATION = 2e-8L, NOISE = 1e-13L;

typedef struct {
    const SketchClaim *claim;
    const StateSampler *sampler;
} SampledClaim;

/* The need of a choice from a range, or of a sum, takes the longer the larger the state is. */
static double affordable_size(RowMaker *maker, const SampledClaim *sampled)
{
    static const double SIZES[] = {LARGEST_SIZE, 400, 100, 25};
    const double *zeros = NEW_ARRAY(double, maker->width);
    double size = SMALLEST_SIZE;
    long cost_when_small = 0;
    for (size_t i = G_N_ELEMENTS(SIZES); i-- > 0;) {
        long cost = 0;
        for (unsigned probe = 0; probe < PROBES && cost < COSTLY_SAMPLE * PROBES; probe++) {
            row_maker_restart(maker, zeros, SIZES[i]);
            cost += maker->calculator->fuel;
            if (sampler_draw(sampled->sampler, maker->calculator, SIZES[i]))
                need_row(maker, sampled->claim->first);
            cost -= maker->calculator->fuel;
        }
        cost_when_small = cost_when_small ? cost_when_small : cost;
        if (cost >= COSTLY_SAMPLE * PROBES && cost > 3 * cost_when_small)
            break;
        size = SIZES[i];
    }
    return size;
}

static double checked_size(const RowMaker *maker, const SketchClaim *claim)
{
    const GPtrArray *symbols = claim_symbols(maker, claim);
    for (guint i = 0; i < symbols->len; i++)
        if (term_in(symbols, i)->sort->kind == SORT_LIST && claim->largest_size < LARGEST_SIZE)
            return longest_list(claim->largest_size) / 3;
    return claim->largest_size / 6;
}

CutFinder *cut_finder_new(const Sketch *sketch, const Basis *basis, size_t claim_count, LinearProgram *lp)
{
    CutFinder *finder = NEW(CutFinder);
    *finder = (CutFinder){row_maker_new(sketch, basis), lp, array_new(sizeof(SampledClaim)), INFINITY};
    for (guint i = 0; i < claim_count; i++) {
        SketchClaim *claim = sketch->claims->pdata[i];
        const GPtrArray *facts = conjuncts_of_facts(filled_facts(finder->maker->facts, claim->claim->facts));
        const GPtrArray *edges = edges_from(finder->maker, claim->claim->provided, claim->first);
        const SampledClaim sampled = {claim, sampler_new(claim_symbols(finder->maker, claim), facts, edges)};
        if (claim->largest_size == 0)
            claim->largest_size = affordable_size(finder->maker, &sampled);
        g_array_append_val(finder->claims, sampled);
        finder->checked_size = MIN(finder->checked_size, checked_size(finder->maker, claim));
    }
    return finder;
}

static bool cut_if_negative(const CutFinder *finder, const Approx *row)
{
    const size_t width = finder->maker->width;
    Approx largest = 0;
    for (size_t j = 0; j < width; j++)
        largest = MAX(largest, fabsl(row[j]));
    const Approx value = row_value(finder->maker, row);
    if (!isfinite(value) || value >= -VIOLATION * largest)
        return false;
    double *scaled = g_new(double, width);
    for (size_t j = 0; j < width; j++)
        scaled[j] = fabsl(row[j]) < NOISE * largest ? 0 : (double)(row[j] / largest);
    if (finder->lp)
        lp_require(finder->lp, scaled);
    g_free(scaled);
    return true;
}

static size_t cut_here(const CutFinder *finder, const SketchClaim *claim)
{
    RowMaker *maker = finder->maker;
    Approx *slack = amount_row(maker, claim->claim->provided);
    const Approx *need = need_row(maker, claim->first);
    if (maker->calculator->fuel <= 0)
        return 0;
    for (size_t j = 0; j < maker->width; j++)
        slack[j] =
            fabsl(slack[j] - need[j]) <= NOISE / 1000 * (fabsl(slack[j]) + 1000) ? 0 : slack[j] - need[j];
    size_t count = cut_if_negative(finder, slack);
    for (guint i = 0; i < maker->signs->len; i++)
        count += cut_if_negative(finder, maker->signs->pdata[i]);
    return count;
}

static size_t sample_claim(const CutFinder *finder, const SampledClaim *sampled, const double *coefficients,
                           double size, double reach, unsigned samples)
{
    Calculator *calculator = finder->maker->calculator;
    size_t count = 0;
    long fuel = (long)samples * FUEL_FOR_A_SAMPLE;
    for (unsigned i = 0; i < samples && (fuel > 0 || i < samples / 4) && count < MOST_CUTS_OF_A_CLAIM; i++) {
        const double own_size = i % 4 == 0
                                    ? SMALLEST_SIZE
                                    : MAX(SMALLEST_SIZE, pow(MIN(size, sampled->claim->largest_size), reach));
        row_maker_restart(finder->maker, coefficients, own_size);
        const long before = calculator->fuel;
        if (sampler_draw(sampled->sampler, calculator, own_size))
            count += cut_here(finder, sampled->claim);
        fuel -= MIN(before - calculator->fuel, COSTLY_SAMPLE);
    }
    return count;
}

size_t find_cuts(CutFinder *finder, const double *coefficients, double size, double reach, unsigned samples)
{
    size_t count = 0;
    for (guint i = 0; i < finder->claims->len; i++)
        count += sample_claim(finder, &g_array_index(finder->claims, SampledClaim, i), coefficients, size,
                              reach, samples);
    return count;
}

size_t find_cuts_at(CutFinder *finder, const double *coefficients, const SketchClaim *claim, Model *model)
{
    Calculator *calculator = finder->maker->calculator;
    const GPtrArray *symbols = claim_symbols(finder->maker, claim);
    size_t count = 0;
    for (unsigned tries = 0; tries < TRIES_AT_A_STATE && count == 0 && calculator->fuel > 0; tries++) {
        row_maker_restart(finder->maker, coefficients, tries % 2 ? SMALLEST_SIZE : 1000);
        for (guint i = 0; i < symbols->len; i++)
            calculator_assign(calculator, term_in(symbols, i),
                              calculate(calculator, model_value(model, term_in(symbols, i))));
        count = cut_here(finder, claim);
    }
    return count;
}
