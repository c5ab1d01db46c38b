/* A concluded file, for people and for scripts. */
#ifndef PURSE_CLI_REPORT_H
#define PURSE_CLI_REPORT_H

#include "verify/file.h"

/* Both print on standard output. Neither shows a time, so the same input gives the same text. */
void print_remarks(const File *file);
void print_verdicts(const File *file);

/* As in "3 verified, 1 refuted"; `counts` has VERDICT_COUNT numbers. */
void print_tally(const size_t *counts);

json_t *file_to_json(const File *file);

#endif
