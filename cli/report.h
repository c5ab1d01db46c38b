/* A concluded file, for people and for scripts. */
#ifndef PURSE_CLI_REPORT_H
#define PURSE_CLI_REPORT_H

#include "cli/verdicts.h"
#include "exec/audit.h"

#include <jansson.h>

/* Neither shows a time, so the same input gives the same text. */
void print_file_diagnostics(FILE *stream, const FileResult *file);
void print_verdicts(FILE *stream, const FileResult *file);

/* Rounded up to hundredths. */
double shown_ratio(const Gauge *gauge);
bool gauge_is_exact(const Gauge *gauge);

/* As in "3 verified, 1 refuted"; `counts` has VERDICT_COUNT numbers. */
void print_tally(const size_t *counts);

typedef struct {
    size_t obligations, peak_bytes;
    double seconds; /* of all the work, as if it had been done in sequence */
    double generate_seconds, solve_seconds;
} Totals;

Totals file_totals(const FileResult *file);

json_t *file_to_json(const FileResult *file, AuditLevel audit);

#endif
