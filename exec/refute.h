/* The search for an input on which a `def`, a lemma or a `logic` function breaks its contract. */
#ifndef PURSE_EXEC_REFUTE_H
#define PURSE_EXEC_REFUTE_H

#include "lang/datum.h"
#include "lang/program.h"

/* Numbers are text: exact, as in "9/4", or an approximation, as in "~1.414214". */
typedef struct {
    Code code;           /* CODE_BOUND, CODE_POSTCONDITION, CODE_NEGATIVE_POTENTIAL, or how a run is stuck */
    Span span;           /* the `$` of the `requires` or the function's name; the conjunct; the operation */
    const char *call;    /* builds the heap and makes the call; for a `def`, `purse run -e` takes it */
    const char *setting; /* as in "x = 0, n = 1"; empty where there are no inputs */
    const char *detail;  /* what happens, in one sentence */
    const char *provided, *at_least; /* with CODE_BOUND; else NULL */
    const char *const *schedule; /* with threads or picks: the interleaving and the picks, a step a line */
    size_t schedule_count;
    Inputs inputs;
    bool has_threads;
    bool is_unbounded; /* with CODE_BOUND: the cost is infinite, and `at_least` is just some larger number */
    bool counts_ensures; /* with CODE_BOUND: `at_least` includes potential that the `ensures` leaves */
} Refutation;

/* Told of the first refutation at once, since making it smaller takes time. */
typedef struct {
    void (*found)(const Refutation *refutation, void *data); /* or NULL */
    void *data;
} SearchListener;

typedef struct {
    const Inputs *guesses;
    size_t guess_count;
    uint64_t work; /* see Budget; a million take about 10 ms */
    /* More work, for one last long run: of the unsettled input that is nearest to its bound. With none, the
     * inputs that come up again are run for longer. */
    uint64_t closing_work;
    uint32_t seed;
    SearchListener listener;
} SearchPlan;

typedef struct {
    const Refutation *refutation; /* certain; or NULL */
    unsigned inputs;              /* that met the `requires`, and were tried */
    unsigned settled;             /* those of them on which more work would hardly show more */
} SearchResult;

/* Tries the guesses that satisfy the item's `requires`, then other inputs, small ones first. Each call that
 * is tried is checked as an expression of `program`, whose diagnostics stay as they are. */
SearchResult search_inputs(Arena *arena, Program *program, const Decl *item, SearchPlan plan);

/* The same in short. `effort` counts work, not time: 1 is about 50 ms. */
const Refutation *refute(Arena *arena, Program *program, const Decl *item, const Inputs *guesses,
                         size_t guess_count, unsigned effort);

/* Whether the item has a claim that a call can break. */
bool can_be_refuted(const Decl *item);

#endif
