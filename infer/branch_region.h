/* The states that take the same branches as one model does. There, terms have no `ite`. */
#ifndef PURSE_INFER_BRANCH_REGION_H
#define PURSE_INFER_BRANCH_REGION_H

#include "smt/scratch.h"
#include "smt/solver.h"
#include "smt/traverse.h"

typedef struct {
    Model *model;
    GPtrArray *bounds; /* of Term: each is <= 0 throughout the region, and together they mark it out */
    GHashTable *decided;
    TermMap map;
} BranchRegion;

/* Starts as all states, and shrinks with each question. */
void branch_region_init(BranchRegion *region, Model *model);
void branch_region_clear(BranchRegion *region);
G_DEFINE_AUTO_CLEANUP_CLEAR_FUNC(BranchRegion, branch_region_clear)

bool branch_region_decide(BranchRegion *region, Term *condition);
Term *branch_region_resolve(BranchRegion *region, Term *term);

#endif
