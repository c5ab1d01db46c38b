/* Seeing a term from one outcome of a choice, or from one round of a loop: some symbols get values, and
 * the symbols made later, which stand for what a callee or another thread may do, get copies of their own. */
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
