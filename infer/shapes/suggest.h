/* Reading factors off the terms of a proof, for the files of this folder. */
#ifndef PURSE_INFER_SHAPES_SUGGEST_H
#define PURSE_INFER_SHAPES_SUGGEST_H

#include "infer/shapes/factor.h"
#include "infer/sketch/translation.h"

/* A place where a site's potential is received, so that it must pay for what follows. */
typedef struct {
    const Sketch *sketch;
    const SiteUse *use;
    Translation *translation;
    StepNode *first;
    GPtrArray *nodes;
    Step *arrival; /* the return from a call or loop; NULL at the start of a claim */
} Supply;

/* Of Term: what the term may come to, over the choices and branches in it that come after the supply. The
 * state after a call or a loop is taken to be that before it. */
GPtrArray *cases_of(const Supply *supply, Term *term, bool splits_branches);

/* Whether the term rests on what arrives. At the start of a claim, all does. */
bool supply_affects(const Supply *supply, Term *term);

/* These take terms of the proof, and add factors to the supply's site. `like` gives their other members. */
void suggest_factor(const Supply *supply, BaseFactor like, FactorKind kind, Term *inner);
void suggest_condition(const Supply *supply, BaseFactor like, Term *condition, bool with_hinges);
void suggest_branches_in(const Supply *supply, BaseFactor like, Term *number);
void suggest_amount(const Supply *supply, BaseFactor like, Term *amount);

/* From the guards, the costs and the choices that follow the supply. */
void suggest_from_steps(const Supply *supply);

/* progress.c: from the way that a factor changes between the supply and `next`, a use of the same site. */
void suggest_from_progress(const Supply *supply, const SiteUse *next, BaseFactor factor);

/* progress.c: the reciprocals of the expected fall of each guard, and of the chance to stop. */
void suggest_from_drift(const Supply *supply);

#endif
