/* What a file of a suite says must come of it, in its own comments or in an expected.tsv beside it. */
#ifndef PURSE_CLI_BENCH_EXPECTATION_H
#define PURSE_CLI_BENCH_EXPECTATION_H

#include "cli/check/file.h"

/* From best to worst. */
typedef enum { OUTCOME_RIGHT, OUTCOME_UNCHECKED, OUTCOME_UNDECIDED, OUTCOME_WRONG } Outcome;

enum { OUTCOME_COUNT = OUTCOME_WRONG + 1 };

typedef struct {
    const char *verdict; /* the name of one, "rejected", or NULL where nothing is expected */
    const char *code;    /* of a diagnostic, or NULL */
    GArray *lines;       /* of unsigned: those marked `// here`, on one of which that diagnostic must be */
    const char *problem; /* what is wrong with the expectation itself, or NULL */
    Settings settings;   /* the command line's, with the file's `// options:` over them */
} Expectation;

/* One for each path. They live as long as the arena. */
Expectation *expectations_read(Arena *arena, const GPtrArray *paths, const Settings *settings);

/* Sets `reason`, in the file's arena, where the outcome is undecided or wrong. */
Outcome expectation_judge(const Expectation *expectation, const File *file, const char **reason);

#endif
