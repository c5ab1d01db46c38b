#include "cli/run/report.h"

#include <math.h>

static int compare_costs(const void *a, const void *b)
{
    return (*(const double *)a > *(const double *)b) - (*(const double *)a < *(const double *)b);
}

/* 0 if there are too many. */
static size_t bin_each(const double *costs, size_t count, Bin *bins)
{
    size_t used = 0;
    for (size_t i = 0; i < count; i++) {
        if (i == 0 || costs[i] != costs[i - 1]) {
            if (used == MOST_BINS)
                return 0;
            bins[used++] = (Bin){costs[i], costs[i], 0};
        }
        bins[used - 1].count++;
    }
    return used;
}

/* Bins of one width cover all but the highest hundredth, so that a long tail does not squeeze them. */
static size_t bin_evenly(const double *costs, size_t count, Bin *bins)
{
    bool are_whole = true;
    for (size_t i = 0; i < count; i++)
        are_whole &= costs[i] == floor(costs[i]);
    double low = costs[0], high = costs[count - 1 - count / 100];
    high = high > low ? high : costs[count - 1];
    double width = are_whole ? ceil((high - low + 1) / (MOST_BINS - 1)) : (high - low) / (MOST_BINS - 1);
    size_t used = 0;
    for (size_t i = 0; i < count; used++) {
        double end = low + (double)(used + 1) * width;
        bool is_last = used == MOST_BINS - 1 || end - width > high || end > costs[count - 1];
        bins[used] = (Bin){end - width, is_last ? costs[count - 1] : end - are_whole, 0};
        for (; i < count && (is_last || costs[i] < end); i++)
            bins[used].count++;
    }
    return used;
}

size_t histogram_of(const Simulation *simulation, Bin *bins)
{
    size_t count = simulation->costs->len;
    g_autofree double *costs = g_memdup2(simulation->costs->data, count * sizeof(double));
    qsort(costs, count, sizeof *costs, compare_costs);
    size_t used = bin_each(costs, count, bins);
    return used > 0 ? used : bin_evenly(costs, count, bins);
}
