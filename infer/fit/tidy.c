/* From the optimum of the linear program to coefficients that a person would write. Each is fixed in turn,
 * and the others make up for it. */
#include "infer/fit/fit.h"

#include <math.h>

enum { MOST_ATTEMPTS = 8, LARGEST_DENOMINATOR = 1000000 };

/* By how much a bound may rise for a term less, and for that and simpler fractions. */
static const double FOR_FEWER_TERMS = 1.02, FOR_SIMPLE_FRACTIONS = 1.025;
static const double NEARLY_ZERO = 1e-10, NEARBY = 2e-3;

typedef struct {
    Fit *fit;
    SampleBounds optimum;
    Rational *fixed;
} Tidying;

static bool try_fixing(Tidying *tidying, size_t term, Rational value, double allowed)
{
    Fit *fit = tidying->fit;
    const double wanted = mpq_get_d(value);
    lp_set_range(fit->lp, term, wanted, wanted);
    g_autofree double *before = g_memdup2(fit->coefficients, fit->count * sizeof(double));
    if (fabs(before[term] - wanted) <= NEARLY_ZERO / 100 ||
        (lp_solve(fit->lp, fit->coefficients) && fit_compare(fit, &tidying->optimum).largest <= allowed)) {
        fit->coefficients[term] = wanted;
        tidying->fixed[term] = value;
        return true;
    }
    memcpy(fit->coefficients, before, fit->count * sizeof(double));
    fit_release(fit, term);
    return false;
}

static Rational fraction(double numerator, double denominator)
{
    return rational_divide(rational_int(lround(numerator)), rational_int(lround(denominator)));
}

/* The convergents of its continued fraction, the simplest first. */
static bool try_convergents(Tidying *tidying, size_t term, double value, double smallest, double largest)
{
    double numerators[] = {0, 1}, denominators[] = {1, 0}, rest = fabs(value);
    while (rest < 1e13) {
        const double numerator = floor(rest) * numerators[1] + numerators[0];
        const double denominator = floor(rest) * denominators[1] + denominators[0];
        if (denominator > largest)
            break;
        if (denominator >= smallest && fabs(numerator / denominator - fabs(value)) <= NEARBY * fabs(value) &&
            try_fixing(tidying, term, fraction(copysign(numerator, value), denominator),
                       FOR_SIMPLE_FRACTIONS))
            return true;
        numerators[0] = numerators[1], numerators[1] = numerator;
        denominators[0] = denominators[1], denominators[1] = denominator;
        rest = 1 / (rest - floor(rest));
    }
    return false;
}

static bool try_rounding_up(Tidying *tidying, size_t term, double value, double allowed)
{
    static const double PARTS[] = {1, 2, 4, 10, 1e2, 1e3, 1e4, 1e5, 1e6, 1e7, 1e8, 1e9};
    for (size_t i = 0; i < G_N_ELEMENTS(PARTS); i++)
        if (try_fixing(tidying, term, fraction(ceil(value * PARTS[i]), PARTS[i]), allowed))
            return true;
    return false;
}

static bool fix_simply(Tidying *tidying, size_t term)
{
    const double value = tidying->fit->coefficients[term];
    return (fabs(value) < NEARLY_ZERO && try_fixing(tidying, term, rational_int(0), INFINITY)) ||
           try_convergents(tidying, term, value, 1, 120) ||
           try_rounding_up(tidying, term, value, FOR_SIMPLE_FRACTIONS) ||
           try_convergents(tidying, term, value, 121, LARGEST_DENOMINATOR) ||
           try_rounding_up(tidying, term, value, INFINITY);
}

static int by_complexity(const void *a, const void *b, void *basis)
{
    const BaseTerm *first = base_term(basis, *(const size_t *)a),
                   *second = base_term(basis, *(const size_t *)b);
    return (first->complexity < second->complexity) - (first->complexity > second->complexity);
}

/* The slower terms, and the sites that come earlier in a run, follow from the others. */
static int by_growth(const void *a, const void *b, void *basis)
{
    const BaseTerm *first = base_term(basis, *(const size_t *)a),
                   *second = base_term(basis, *(const size_t *)b);
    return first->growth != second->growth ? (int)second->growth - (int)first->growth
                                           : site_is_goal(first->site) - site_is_goal(second->site);
}

static bool fix_all(Tidying *tidying)
{
    Fit *fit = tidying->fit;
    GArray *order = array_new(sizeof(size_t));
    for (size_t j = 0; j < fit->count; j++)
        g_array_append_val(order, j);
    g_array_sort_with_data(order, by_complexity, (void *)fit->basis);
    for (size_t i = 0; i < fit->count; i++)
        try_fixing(tidying, g_array_index(order, size_t, i), rational_int(0), FOR_FEWER_TERMS);
    if (!fit_converge(fit) || fit_compare(fit, &tidying->optimum).largest > FOR_SIMPLE_FRACTIONS)
        return false;
    g_array_sort_with_data(order, by_growth, (void *)fit->basis);
    for (size_t i = 0; i < fit->count; i++)
        if (!tidying->fixed[g_array_index(order, size_t, i)] &&
            !fix_simply(tidying, g_array_index(order, size_t, i)))
            return false;
    return fit_converge(fit);
}

/* An attempt that fails has found new cuts, which the next one keeps. */
Rational *fit_tidy(Fit *fit)
{
    for (unsigned attempt = 0; attempt < MOST_ATTEMPTS; attempt++) {
        for (size_t j = 0; j < fit->count; j++)
            fit_release(fit, j);
        if (!(attempt == 0 ? lp_solve(fit->lp, fit->coefficients) : fit_converge(fit)))
            return NULL;
        Tidying tidying = {fit, fit_bounds(fit), NEW_ARRAY(Rational, fit->count + 1)};
        if (fix_all(&tidying))
            return tidying.fixed;
    }
    return NULL;
}
