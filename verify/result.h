/* What the library hands back: plain data that points into no Program, and that one call frees.
 * A result keeps the sources that its spans point into. */
#ifndef PURSE_VERIFY_RESULT_H
#define PURSE_VERIFY_RESULT_H

#include "verify/evidence.h"

/* From best to worst. The verdict of several things is the worst of theirs. */
typedef enum { VERDICT_VERIFIED, VERDICT_UNKNOWN, VERDICT_FAILED, VERDICT_REFUTED, VERDICT_ERROR } Verdict;

enum { VERDICT_COUNT = VERDICT_ERROR + 1 };

/* A message that points into a source. */
typedef struct {
    const char *severity; /* "error", "warning", "unknown" or "note" */
    const char *code;     /* a code_name(), or why something is unknown */
    Span span;
    const char *message;
    const char *hint; /* or NULL */
} Located;

/* Another item that reaches the same fault. */
typedef struct {
    const char *item;
    const Refutation *refutation; /* or NULL */
} RepeatedFault;

/* docs/cli.md describes the members. Each pointer may be NULL. */
typedef struct {
    Located located;
    const char *item;
    DeclKind item_kind;
    const Counterexample *counterexample; /* no two of its values have the same name */
    const Refutation *refutation;
    const char *const *notes;
    size_t note_count;
    const char *advice, *repair, *rests_on;
    bool was_searched;
    const RepeatedFault *also;
    size_t also_count;
} ResultDiagnostic;

/* Sorted by source and offset. */
typedef struct {
    const ResultDiagnostic *items;
    size_t count;
} ResultDiagnostics;

/* Of one item alone, with the contracts of what it uses taken on trust. */
typedef struct {
    Arena *arena;
    const char *name;
    const char *signature; /* NULL if the declaration has errors */
    DeclKind kind;
    Span span; /* of the name */
    Evidence evidence;
    Verdict own_verdict; /* not final: only conclude_file() can say that the item is verified */
    ResultDiagnostics diagnostics;
} ItemResult;

typedef enum { OWNER_ITEM, OWNER_FUNCTION, OWNER_LOOP } OwnerKind;

/* Text that inference has put into the file. Its places are in the file as written. */
typedef struct {
    const char *keyword; /* of its clause: "requires", "ensures", "invariant" or "pred" */
    const char *text;
    Span place; /* the `$?`, or the empty span where the clause goes */
    OwnerKind owner_kind;
    const char *owner_name; /* NULL for a loop */
    Span owner;             /* the function's name, or the loop's keyword */
} Addition;

typedef struct {
    const ItemResult *result;
    Verdict verdict;
    const char *rests_on;     /* an item that it uses and that is not verified, if that decides the verdict */
    bool terminates;          /* its verified bound shows that it ends with probability 1 */
    const Addition *inferred; /* in file order */
    size_t inferred_count;
} ItemVerdict;

typedef struct {
    Arena *arena;
    const char *path;
    const Source *source; /* that the verdicts are of; with additions, its `original` is the file */
    Verdict verdict;
    const ItemVerdict *items; /* in file order */
    size_t item_count;
    ResultDiagnostics diagnostics; /* those of the front end and of the items too */
    Prices prices;
    double parse_seconds;
    double inference_seconds; /* of the searches, and of the attempts that are not shown */
    size_t inference_peak_bytes;
    bool is_cut_short; /* the file could not be read within the limits */
} FileResult;

const char *verdict_name(Verdict verdict);

/* One with no evidence, whose verdict is `unknown`. */
ItemResult *item_result_new(const Program *program, const Decl *decl, const char *signature);

/* Keeps `result` alive for as long as `arena` is, even once it has been freed. */
const ItemResult *item_result_hold(Arena *arena, const ItemResult *result);

/* Both accept NULL. */
void item_result_free(ItemResult *result);
void file_result_free(FileResult *result);
G_DEFINE_AUTOPTR_CLEANUP_FUNC(ItemResult, item_result_free)
G_DEFINE_AUTOPTR_CLEANUP_FUNC(FileResult, file_result_free)

#endif
