/* What came of examining one program. It is kept up to date in shared memory, so it outlasts a crash. */
#ifndef PURSE_TESTS_EXAMINER_RECORD_H
#define PURSE_TESTS_EXAMINER_RECORD_H

#include <glib.h>
#include <stdbool.h>

/* What is known of a claim. */
typedef enum {
    TRUTH_PROVABLE,
    TRUTH_TRUE, /* but the rules need not allow a proof */
    TRUTH_REFUTABLE,
    TRUTH_FALSE, /* but no run need show it */
    TRUTH_OPEN,
} Truth;

/* Of a program with several items, the last that applies to any. */
typedef enum { MARK_VERIFIED, MARK_UNDECIDED, MARK_FAILED, MARK_REFUTED, MARK_REJECTED } Mark;

enum { MARK_COUNT = MARK_REJECTED + 1 };

typedef enum {
    DEFECT_NONE,
    DEFECT_CRASH,
    DEFECT_FALSE_VERIFIED, /* or else the interpreter is wrong: the two disagree */
    DEFECT_FALSE_REFUTED,
    DEFECT_TRUE_FAILED,
    DEFECT_NOT_REFUTED,
    DEFECT_REJECTED,
} Defect;

enum { MOST_CLAIMS = 3, KIND_SIZE = 40, DETAIL_SIZE = 1 << 10, TEXT_SIZE = 1 << 16 };

typedef struct {
    char kind[KIND_SIZE];
    Mark mark;
} RecordEntry;

typedef struct {
    RecordEntry entries[MOST_CLAIMS];
    size_t entry_count;
    Defect defect;
    bool audit_stops_it; /* of a false proof: `--audit quick` breaks one of the verified items */

    /* Of the claim that was examined last. */
    char text[TEXT_SIZE];
    unsigned induction;
    char detail[DETAIL_SIZE]; /* why it is not verified, or what beats it */
} Record;

#endif
