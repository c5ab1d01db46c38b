#include "cli/bench/plot.h"

#include "cli/json.h"

#include <math.h>

enum { WIDTH = 720, HEIGHT = 460, LEFT = 90, RIGHT = 690, TOP = 70, BOTTOM = 400, MOST_TICKS = 10 };

/* Times are drawn between these. */
static const double LEAST_SECONDS = 1e-4, MOST_SECONDS = 1e7;

typedef struct {
    const char *name, *color, *dashes;
    size_t files;
    GArray *times; /* of double, rising: those of the files that were decided, and not wrongly */
} PlotSeries;

typedef struct {
    size_t files, step;  /* the end of the x axis, and the distance of its ticks */
    int lowest, highest; /* the powers of ten at the ends of the y axis */
} Axes;

static PlotSeries series_of(const Results *results, const char *name, const char *color, const char *dashes)
{
    PlotSeries series = {name, color, dashes, json_array_size(results->rows),
                         g_array_new(FALSE, FALSE, sizeof(double))};
    for (size_t i = 0; i < series.files; i++) {
        const json_t *row = json_array_get(results->rows, i);
        double seconds = CLAMP(json_get_number(row, "seconds"), LEAST_SECONDS, MOST_SECONDS);
        if (row_verdict(row) != VERDICT_UNKNOWN && row_outcome(row) != OUTCOME_WRONG)
            g_array_append_val(series.times, seconds);
    }
    g_array_sort(series.times, compare_doubles);
    return series;
}

/* 1, 2, 5, 10, 20 and so on. */
static size_t tick_step(size_t files)
{
    for (size_t power = 1;; power *= 10)
        for (size_t factor = 1; factor <= 5; factor = factor * factor + 1)
            if (files <= factor * power * MOST_TICKS)
                return factor * power;
}

static Axes axes_for(const PlotSeries *series, size_t count)
{
    double least = MOST_SECONDS, most = LEAST_SECONDS;
    size_t files = 1;
    for (size_t i = 0; i < count; i++) {
        files = MAX(files, series[i].files);
        for (guint j = 0; j < series[i].times->len; j++) {
            least = MIN(least, g_array_index(series[i].times, double, j));
            most = MAX(most, g_array_index(series[i].times, double, j));
        }
    }
    int lowest = least <= most ? (int)floor(log10(least)) : -1;
    size_t step = tick_step(files);
    return (Axes){(files + step - 1) / step * step, step, lowest, MAX(lowest + 1, (int)ceil(log10(most)))};
}

static double x_of(Axes axes, size_t files)
{
    return LEFT + (RIGHT - LEFT) * (double)files / (double)axes.files;
}

static double y_of(Axes axes, double seconds)
{
    return BOTTOM - (BOTTOM - TOP) * (log10(seconds) - axes.lowest) / (axes.highest - axes.lowest);
}

static void write_axes(FILE *stream, Axes axes)
{
    for (int power = axes.lowest; power <= axes.highest; power++) {
        double seconds = pow(10, power), y = y_of(axes, seconds);
        fprintf(stream, "<path d='M%d %.1fH%d' stroke='#ddd'/>\n", LEFT, y, RIGHT);
        fprintf(stream, "<text x='%d' y='%.1f' text-anchor='end'>%g %s</text>\n", LEFT - 8, y + 4,
                power < 0 ? 1000 * seconds : seconds, power < 0 ? "ms" : "s");
    }
    for (size_t files = 0; files <= axes.files; files += axes.step) {
        fprintf(stream, "<path d='M%.1f %dv5' stroke='#555'/>\n", x_of(axes, files), BOTTOM);
        fprintf(stream, "<text x='%.1f' y='%d' text-anchor='middle'>%zu</text>\n", x_of(axes, files),
                BOTTOM + 20, files);
    }
    fprintf(stream, "<path d='M%d %dV%dH%d' fill='none' stroke='#555'/>\n", LEFT, TOP, BOTTOM, RIGHT);
    fprintf(stream, "<text x='%d' y='%d' text-anchor='middle'>files decided, quickest first</text>\n",
            (LEFT + RIGHT) / 2, BOTTOM + 44);
    fprintf(stream,
            "<text transform='translate(20 %d) rotate(-90)' text-anchor='middle'>time for one file</text>\n",
            (TOP + BOTTOM) / 2);
}

static void write_series(FILE *stream, Axes axes, const PlotSeries *series, int legend_x)
{
    const double *times = (const double *)series->times->data;
    fprintf(stream, "<g stroke='%s' stroke-width='2' stroke-dasharray='%s' fill='none'>\n", series->color,
            series->dashes);
    fprintf(stream, "<path d='M%d %dh28'/>\n<polyline points='", legend_x, TOP - 20);
    for (guint i = 0; i < series->times->len; i++)
        fprintf(stream, "%.1f,%.1f ", x_of(axes, i + 1), y_of(axes, times[i]));
    fputs("'/>\n</g>\n", stream);
    for (guint i = 0; i < series->times->len; i++)
        fprintf(stream, "<circle cx='%.1f' cy='%.1f' r='2.5' fill='%s'/>\n", x_of(axes, i + 1),
                y_of(axes, times[i]), series->color);
    fprintf(stream, "<text x='%d' y='%d'>%s: %u of %zu decided</text>\n", legend_x + 36, TOP - 16,
            series->name, series->times->len, series->files);
}

void write_cactus_plot(FILE *stream, const Results *results, const Results *baseline)
{
    const Results none = {0};
    PlotSeries series[] = {series_of(results, "this run", "#0b62a4", "none"),
                           series_of(baseline ? baseline : &none, "baseline", "#d9700a", "6 4")};
    size_t count = baseline ? 2 : 1;
    Axes axes = axes_for(series, count);
    fprintf(stream,
            "<svg xmlns='http://www.w3.org/2000/svg' width='%d' height='%d' viewBox='0 0 %d %d' "
            "font-family='sans-serif' font-size='13' fill='#222'>\n"
            "<title>Cactus plot of purse bench</title>\n<rect width='100%%' height='100%%' fill='white'/>\n"
            "<text x='%d' y='26' font-size='16' font-weight='bold'>Time to decide each file</text>\n",
            WIDTH, HEIGHT, WIDTH, HEIGHT, LEFT);
    write_axes(stream, axes);
    for (size_t i = count; i-- > 0;)
        write_series(stream, axes, &series[i], LEFT + (int)i * (RIGHT - LEFT) / 2);
    for (size_t i = 0; i < G_N_ELEMENTS(series); i++)
        g_array_unref(series[i].times);
    fputs("</svg>\n", stream);
}
