/* Finds the facts that bear on a goal, in time that does not grow with the number of facts. */
#ifndef PURSE_SMT_SOLVER_RELEVANCE_H
#define PURSE_SMT_SOLVER_RELEVANCE_H

#include "smt/solver.h"
#include "smt/solver/term_parts.h"

/* Adds at most `most` conjuncts of the facts: those that share a symbol with the goal, then those that
 * share one with them, and so on, newer ones first. For a goal with no symbols it starts at the newest fact.
 */
void collect_relevant(Facts *facts, Term *goal, size_t most, Terms *relevant);

/* Makes these the facts that the next two functions speak of. */
void relevance_move_to(Facts *facts);

/* Whether the facts are `tail`, or extend it. */
bool relevance_has_tail(Facts *tail);

typedef struct {
    Term *conjunct;
    Facts *source; /* the tail that starts with it */
} Use;

/* Stores the oldest and the newest conjuncts that mention the term's newest symbol. Returns how many. */
size_t relevance_uses(Term *term, size_t most, Use *uses);

void relevance_reset(void);

#endif
