/* A parsed file, and the list of what there is to check in it. */
#ifndef PURSE_VERIFY_FILE_H
#define PURSE_VERIFY_FILE_H

#include "lang/completion.h"
#include "verify/result.h"
#include "verify/settings.h"

typedef struct {
    const Decl *decl;
    size_t index;          /* among the declarations */
    const char *signature; /* NULL if the declaration has errors */
    bool is_faulty;        /* it has errors, or leaves out what no inference will supply */
    bool needs_proof;      /* false where an error in it, or in what it uses, rules one out */
    bool is_open;     /* it can be run, but has no proof until a `$?` or a missing contract is supplied */
    bool is_affected; /* in a completed file: it, or something that it uses, has an addition */
    bool wants_gauge; /* its bound is inferred, and so is compared with the true cost */
} Item;

typedef struct {
    const Settings *settings;
    Program *program;
    Item *items; /* in file order */
    size_t item_count;
    double parse_seconds;
    const WorkerResult *cut_short; /* the rehearsal, if that did not finish; else NULL */
} File;

/* Parses the file, with no limit on time or memory, and lists its items. The settings must outlive it.
 * Call it on a deep stack. */
File *file_open(const Contents *contents, const Settings *settings);

/* The file with the clauses put in, if check_additions() accepts that. Else NULL, with a `fault` in the
 * arena. */
File *file_completed(const File *written, InferredClauses clauses, Arena *arena, const char **fault);

/* Stands for a file whose rehearsal did not finish. It has no items, and its verdict is `unknown`. */
File *file_give_up(const char *path, const Settings *settings, const WorkerResult *rehearsal);

void file_free(File *file);

#endif
