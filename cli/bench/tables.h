/* Summarized results as tables, on standard output. */
#ifndef PURSE_CLI_BENCH_TABLES_H
#define PURSE_CLI_BENCH_TABLES_H

#include "cli/bench/results.h"

void print_bench_table(const Results *results, bool has_baseline);
void print_bench_csv(const Results *results, bool has_baseline);

#endif
