/* Puts what is known about a file's items into words. */
#ifndef PURSE_VERIFY_DIAGNOSTICS_H
#define PURSE_VERIFY_DIAGNOSTICS_H

#include "verify/file.h"

/* Starts `file->remarks` with the front end's diagnostics. */
void remarks_begin(File *file);

void remark_on_evidence(File *file, const Item *item);

/* A run breaks the item's claim, whose proof holds but rests on `culprit`. */
void remark_on_misled_proof(File *file, const Item *item, const Decl *culprit);

/* Likewise, but all that the proof rests on is verified. */
void remark_on_contradiction(File *file, const Item *item);

/* The item is unknown because it uses `culprit`. */
void remark_on_use(File *file, const Item *item, const Decl *culprit);

/* Sorts the remarks, and folds each that repeats another into the other's "also". */
void remarks_end(File *file);

#endif
