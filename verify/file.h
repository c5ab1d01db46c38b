/* One file on its way from text to a verdict. */
#ifndef PURSE_VERIFY_FILE_H
#define PURSE_VERIFY_FILE_H

#include "cli/located.h"
#include "verify/evidence.h"
#include "verify/settings.h"
#include "verify/verdict.h"

typedef struct {
    const Decl *decl;
    const char *signature; /* NULL if the declaration has errors */
    bool needs_proof;      /* false where an error in it, or in what it uses, rules one out */
    Evidence evidence;
    Verdict verdict;
} Item;

/* A diagnostic of a report. */
typedef struct {
    Located located;
    const Decl *decl; /* or NULL */
    json_t *details;  /* "counterexample", "refutation", "notes" and the like; see docs/cli.md */
} Remark;

typedef struct {
    const char *path;
    const Settings *settings;
    Program *program;
    Item *items; /* in file order */
    size_t item_count;
    double parse_seconds;
    const Located *cut_short; /* why it could not be read within the limits, or NULL */
    /* Once it is concluded: */
    GPtrArray *remarks; /* of Remark, in file order */
    Verdict verdict;
} File;

typedef struct {
    size_t obligations, peak_bytes;
    double seconds; /* of all the work, as if it had been done in sequence */
    double generate_seconds, solve_seconds;
} Totals;

/* Parses the file and lists its items. */
File *file_open(const Contents *contents, const Settings *settings);

/* Stands for a file whose rehearsal did not finish. It has no items, and its verdict is `unknown`. */
File *file_give_up(const char *path, const Settings *settings, const WorkerResult *rehearsal);

/* Call it once each item that needs a proof has its evidence. */
void file_conclude(File *file);

Totals file_totals(const File *file);

void file_free(File *file);

#endif
