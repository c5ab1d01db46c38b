/* A cactus plot: how many files are decided, each within a given time. */
#ifndef PURSE_CLI_BENCH_PLOT_H
#define PURSE_CLI_BENCH_PLOT_H

#include "cli/bench/results.h"

/* Writes SVG. `baseline` may be NULL. */
void write_cactus_plot(FILE *stream, const Results *results, const Results *baseline);

#endif
