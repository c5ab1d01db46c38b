/* Substitution that may also copy. It specialises a need to one outcome of a choice, or to the next round of
 * a loop. The symbols in `from` get values. Those made after the choice stand for what a callee or another
 * thread answers, which may differ for each outcome, so each renaming replaces them by fresh copies of its
 * own. */
#ifndef PURSE_VCGEN_STATE_RENAMING_H
#define PURSE_VCGEN_STATE_RENAMING_H

#include "vcgen/state/prover.h"

typedef struct {
    size_t count;
    Term *const *from, *const *to; /* fresh constants, and their values */
    unsigned copies_from;          /* the age from which all other symbols are copied; 0 for none */
    Term *index;                   /* if not NULL, each copy is a function of this as well */
    GHashTable *copies;
} Renaming;

/* Gives one symbol a value. */
Renaming *renaming_of(Term *from, Term *to, unsigned copies_from);

/* A symbol gets the same copy each time. */
Term *renamed(Renaming *renaming, Term *term);

#endif
