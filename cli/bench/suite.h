/* The files of a suite, each with what is expected of it. */
#ifndef PURSE_CLI_BENCH_SUITE_H
#define PURSE_CLI_BENCH_SUITE_H

#include "cli/bench/expectation.h"

typedef struct {
    GPtrArray *expectations; /* of ExpectedVerdict */
    const char *problem;     /* why the suite cannot be run, or NULL */
} BenchSuite;

/* The files that the operands mean, and then those that only an expected.tsv names. Lives in the arena. */
BenchSuite suite_read(Arena *arena, const GPtrArray *operands, const Settings *settings);

#endif
