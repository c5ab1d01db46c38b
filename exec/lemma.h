/* Tests a lemma by evaluation, which is how the trusted ones are checked. */
#ifndef PURSE_EXEC_LEMMA_H
#define PURSE_EXEC_LEMMA_H

#include "exec/spec/term.h"
#include "lang/program.h"

typedef enum {
    LEMMA_NOT_MET, /* the `requires` is false or unknown */
    LEMMA_HOLDS,
    LEMMA_UNDECIDED, /* as is an equation between logarithms */
    LEMMA_BROKEN,
} LemmaOutcome;

/* `arguments` has a value for each parameter. */
LemmaOutcome lemma_test(Evaluator *evaluator, const Decl *lemma, Scope *arguments);

typedef struct {
    unsigned counts[LEMMA_BROKEN + 1];
    const char *counterexample; /* the first arguments that break it, as a call; or NULL */
} LemmaTally;

/* Tries random arguments of all sizes, functions too, that aim at the `requires`. */
LemmaTally lemma_test_randomly(Arena *arena, Program *program, const Decl *lemma, uint32_t seed,
                               unsigned rounds);

#endif
