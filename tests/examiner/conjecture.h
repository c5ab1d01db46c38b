/* Claims whose truth the generator knows without asking Purse. */
#ifndef PURSE_TESTS_EXAMINER_CONJECTURE_H
#define PURSE_TESTS_EXAMINER_CONJECTURE_H

#include "tests/examiner/grammar.h"
#include "tests/examiner/record.h"

/* The kinds of claim, each a format for the name of a family. */
#define EXACT "%s, exact"
#define LOWERED "%s, lowered"
#define STUCK "%s, stuck"
#define AS_WRITTEN "%s, as written"
#define MUTATED "%s, mutated"
#define RETYPED "%s, retyped"
#define DENIED "%s, denied"
#define GUESSED "%s, guessed"

#define PGCL "pgcl"
#define PGCL_LOOP "pgcl-loop"
#define HIDDEN "hidden"
#define SUMS "sums"
#define LAWS "laws"

typedef struct {
    const char *kind, *text;
    Truth truth;
} Conjecture;

typedef struct {
    const char *family;
    unsigned induction;            /* the largest k */
    Conjecture items[MOST_CLAIMS]; /* those that are not used have no text */
} Conjectures;

/* Bounds on a pGCL program, from pgcl.grammar and the oracle. The family is PGCL or PGCL_LOOP. */
Conjectures pgcl_conjectures(Arena *arena, const Grammar *grammar, Dice *dice, const char *family);

/* Lemmas on the value of a term from lemma.grammar. The family is SUMS or LAWS. */
Conjectures lemma_conjectures(Arena *arena, const Grammar *grammar, Dice *dice, const char *family);

/* That some cell of a given type is held, among cells of other types that look alike to the solver. */
Conjectures hidden_conjectures(Arena *arena, Dice *dice);

#endif
