/* The states that take the same branches as one model does. There, terms have no `ite`. */
#ifndef PURSE_VCGEN_VICINITY_H
#define PURSE_VCGEN_VICINITY_H

#include "smt/traverse.h"
#include "vcgen/prover.h"

typedef struct {
    Model *model;
    GPtrArray *bounds; /* of Term: each is <= 0 throughout the vicinity, and together they mark it out */
    GHashTable *decided;
    TermMap map;
} Vicinity;

/* Starts as all states, and shrinks with each question. */
void vicinity_init(Vicinity *vicinity, Model *model);
void vicinity_clear(Vicinity *vicinity);
G_DEFINE_AUTO_CLEANUP_CLEAR_FUNC(Vicinity, vicinity_clear)

bool vicinity_decide(Vicinity *vicinity, Term *condition);
Term *vicinity_resolve(Vicinity *vicinity, Term *term);

#endif
