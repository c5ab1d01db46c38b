/* Putting an obligation to the solver, with the options and the bookkeeping that go with that. */
#ifndef PURSE_VCGEN_NEED_ASK_H
#define PURSE_VCGEN_NEED_ASK_H

#include "vcgen/state/prover.h"

typedef struct {
    Code code;
    Span span;
    Facts *facts;
    Term *goal;
    NamedTerm *names; /* whose values a counterexample shows */
} Question;

/* With full effort. A counterexample is on the preferred inputs, if they give one. */
Answer ask(Prover *prover, Question question);

/* Whether it is proved with no more than that effort. A failure is not final, and is not announced. */
bool ask_lightly(Prover *prover, Question question, Effort effort);

/* The script of a proof is announced by itself. That of a failure waits until it is reported, since another
 * attempt, such as a deeper induction, may still succeed. */
void announce_script(const Prover *prover, Code code, Span span, const Answer *answer);

#endif
