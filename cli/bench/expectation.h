/* What a file of a suite says must come of it, in its own comments or in an expected.tsv beside it. */
#ifndef PURSE_CLI_BENCH_EXPECTATION_H
#define PURSE_CLI_BENCH_EXPECTATION_H

#include "cli/proof_options.h"
#include "cli/verdicts.h"

/* From best to worst. */
typedef enum { OUTCOME_RIGHT, OUTCOME_UNCHECKED, OUTCOME_UNDECIDED, OUTCOME_WRONG } BenchOutcome;

enum { OUTCOME_COUNT = OUTCOME_WRONG + 1 };

typedef struct {
    const char *path;
    const char *place; /* where the verdict is written, as in "line 4" or "expected.tsv:2" */
    bool is_from_comment;
    const char *verdict; /* the name of one, "rejected", or NULL where nothing is expected */
    const char *code;    /* of a diagnostic, or NULL */
    GArray *lines;       /* of unsigned: those marked `// here`, on one of which that diagnostic must be */
    const char *problem; /* what is wrong with the expectation itself, or NULL */
    Settings settings;   /* the command line's, with the file's `// options:` over them */
} ExpectedVerdict;

/* What the file's own comments say. It lives as long as the arena, and so must `path`. */
ExpectedVerdict *expectation_read(Arena *arena, const char *path, const Settings *settings);

/* `claim` is a verdict and perhaps a code. One that differs from an earlier one is a problem. */
void expectation_add_claim(Arena *arena, ExpectedVerdict *expectation, const char *claim, const char *place);

/* The lines of a file in any encoding that programs may have; free them. Sets `fault` if it cannot
 * be read as text. */
char **read_lines(const char *path, const char **fault);

/* Sets `reason`, in the file's arena, where the outcome is undecided or wrong. */
BenchOutcome expectation_judge(const ExpectedVerdict *expectation, const FileResult *file,
                               const char **reason);

#endif
