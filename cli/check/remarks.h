/* Puts what is known about a file's items into words. */
#ifndef PURSE_CLI_CHECK_REMARKS_H
#define PURSE_CLI_CHECK_REMARKS_H

#include "cli/check/file.h"

/* Starts `file->remarks` with the front end's diagnostics. */
void remarks_begin(File *file);

void remark_on_evidence(File *file, const Item *item);

/* The item is unknown because it uses `culprit`. */
void remark_on_use(File *file, const Item *item, const Decl *culprit);

/* Sorts the remarks, and folds each that repeats another into the other's "also". */
void remarks_end(File *file);

#endif
