/* A query as formulas that cannot all hold if the goal follows, simplified by what they say of each other. */
#ifndef PURSE_SMT_SOLVER_PROBLEM_H
#define PURSE_SMT_SOLVER_PROBLEM_H

#include "smt/solver/term_parts.h"

typedef struct {
    Terms *near;             /* the negated goal, and what is linked to it by shared symbols */
    Terms *far;              /* the rest, which matters only if it is contradictory */
    GHashTable *definitions; /* a constant that the formulas no longer mention -> its value, with no cycle */
    bool is_absurd;
} Problem;

Problem problem_new(Arena *arena, const Terms *facts, Term *goal);

/* The term without the constants that were defined away. */
Term *problem_translate(const Problem *problem, Term *term);

#endif
