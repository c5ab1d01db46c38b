/* The steps of a claim as a graph that runs forwards. */
#ifndef PURSE_INFER_SKETCH_STEP_GRAPH_H
#define PURSE_INFER_SKETCH_STEP_GRAPH_H

#include "infer/sketch/sketch.h"

/* Adds a SketchClaim for the claim, and one for each budget in it. */
void add_claim_graphs(GPtrArray *claims, const BoundClaim *claim);

/* The nodes from `first` on, each after those that lead to it. */
GPtrArray *nodes_from(StepNode *first);

/* Whether the step's amount is given up, and not received. */
bool step_gives(Step *step);

/* Whether the step makes the symbol: it is the outcome of its choice, or part of what it receives. */
bool step_binds(Step *step, Term *symbol);

/* Whether one of the nodes makes a symbol in the term. */
bool depends_on_any(const GPtrArray *nodes, Term *term);

/* Of SiteUse: the potentials that the claim starts from. */
GPtrArray *claim_sources(const Sketch *sketch, const SketchClaim *claim);

/* Sets `changes` on the variables, and fills in the sketch's origins. */
void note_changes(Sketch *sketch);

#endif
