/* Finds the facts that bear on a goal, in time that does not grow with the number of facts. */
#ifndef PURSE_SMT_SOLVER_RELEVANCE_H
#define PURSE_SMT_SOLVER_RELEVANCE_H

#include "smt/solver.h"
#include "smt/solver/parts.h"

/* Adds at most `most` conjuncts of the facts: those that share a symbol with the goal, then those that
 * share one with them, and so on, newer ones first. For a goal with no symbols it starts at the newest fact.
 */
void collect_nearby(Facts *facts, Term *goal, size_t most, Terms *nearby);

/* Makes these the facts that the next two functions speak of. */
void nearby_move_to(Facts *facts);

/* Whether the facts are `tail`, or extend it. */
bool nearby_has_tail(Facts *tail);

typedef struct {
    Term *conjunct;
    Facts *source; /* the tail that starts with it */
} Use;

/* Stores the oldest and the newest conjuncts that mention the term's newest symbol. Returns how many. */
size_t nearby_uses(Term *term, size_t most, Use *uses);

void nearby_reset(void);

#endif
