/* Runs the search of infer/ on each group of a file's items, in workers, and keeps the clauses that it finds.
 * Nothing here is trusted: file_completed() checks what comes of it. */
#ifndef PURSE_VERIFY_INFERENCE_SEARCH_H
#define PURSE_VERIFY_INFERENCE_SEARCH_H

#include "verify/file.h"
#include "verify/wire.h"

typedef enum {
    GROUP_SETTLED, /* there is no need to search, or nothing to add */
    GROUP_WAITING,
    GROUP_RUNNING,
    GROUP_FOUND,
    GROUP_FAILED,
    GROUP_BLOCKED,   /* by one that it uses, and that has no clauses */
    GROUP_WITHDRAWN, /* its clauses were found, but do not serve */
} GroupState;

/* All places are in the written program. */
typedef struct ItemGroup {
    Decls items;
    GroupState state;
    GPtrArray *earlier; /* of ItemGroup: those whose items it uses, at any distance, in order */
    Worker *worker;
    WorkerResult run;
    InferredClauses clauses;
    const InferenceFailure *failure; /* or NULL */
    const FileResult *trial;         /* with GROUP_WITHDRAWN, unless there is a `failure` */
    const char *unproved;            /* the item that was not verified in that trial */
} ItemGroup;

typedef struct {
    Arena *arena;
    const File *file;
    ItemGroup *groups;
    size_t group_count;
    size_t first_unfinished;
    GHashTable *group_of; /* Decl -> ItemGroup */
    GPtrArray *running;   /* of ItemGroup */
    GHashTable *trials;   /* Decl -> the FileResult in which it was last tried, and not verified */
} GroupSearch;

/* A file with errors has no groups. */
GroupSearch *search_new(const File *file);
void search_free(GroupSearch *search);

/* From now on it searches the groups that hold a Decl of the set `unsettled`. */
void search_begin(GroupSearch *search, GHashTable *unsettled);

/* As in verify/check.h. */
bool search_start_more(GroupSearch *search);
void search_advance(GroupSearch *search);
size_t search_running(const GroupSearch *search);
bool search_is_over(const GroupSearch *search);

/* The file with the clauses of all groups in GROUP_FOUND, to be freed; NULL if there is none. */
File *search_complete(GroupSearch *search);

/* An item of the completed file that is not verified. */
typedef struct {
    const Item *item;
    bool was_verified; /* as written */
    bool was_tried;    /* in the completed file */
} Setback;

/* Withdraws the clauses that are to blame for the setbacks, and says whether there are any. The search takes
 * over `trial`, the result of the completed file. */
bool search_withdraw(GroupSearch *search, const File *completed, const GArray *setbacks, FileResult *trial);

/* Says whether the clause was new: several groups may find the same fact about a `logic` function. */
bool add_new_clause(GArray *clauses, InferredClause clause);
void append_if_found(GArray *clauses, const ItemGroup *group);

/* The index of the declaration that a place lies in. */
size_t host_index(const Program *program, Span place);

#endif
