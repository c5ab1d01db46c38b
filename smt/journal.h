/* A record of the rewrites and the instances of laws that a proof makes, for an audit to evaluate afterwards.
 * Recording builds no term, so it does not change the proof. */
#ifndef PURSE_SMT_JOURNAL_H
#define PURSE_SMT_JOURNAL_H

#include "smt/term.h"

typedef enum {
    ENTRY_LAW,    /* `result` is true */
    ENTRY_EQUAL,  /* `result` is operands[0] */
    ENTRY_BINDER, /* `result` is the binder of the kind `binder`, on the operands index, from, to and body */
    ENTRY_UPDATE, /* `result` is the update with the operands list, index and item */
} EntryKind;

/* What is claimed for all values of the symbols. */
typedef struct {
    EntryKind kind;
    Term *result;
    Term *operands[4];
    TermKind binder;
} JournalEntry;

/* Records from now until journal_close or terms_reset. */
void journal_open(void);

/* Of JournalEntry, or NULL if it was not open. It lives until terms_reset. */
const GArray *journal_close(void);

/* Returns the entry's result. */
Term *journal_add(JournalEntry entry);

#endif
