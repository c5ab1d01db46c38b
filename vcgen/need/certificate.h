/* What a search for a stronger invariant may hand back, and the goal that then has to be proved.
 * A certificate may be wrong or ill-formed in any way. N is as in recurrence.h. */
#ifndef PURSE_VCGEN_NEED_CERTIFICATE_H
#define PURSE_VCGEN_NEED_CERTIFICATE_H

#include "vcgen/need/recurrence.h"

/* States s_i that the loop may reach, and an amount u_i for each, all as functions of the start. */
typedef struct {
    const GPtrArray *states;  /* the terms next(s_i) */
    const GPtrArray *amounts; /* of Term */
    GHashTable *links;        /* from a term next(s) to j + 1, where s is worth comparing with s_j */
} GraphCertificate;

/* Any member may be NULL. */
typedef struct Proposal {
    Term *bound; /* a certificate: an X with 0 <= X, N[X] <= X and X <= provided */
    const GArray
        *graphs;    /* another, of GraphCertificate: one for each start at which plain induction fails */
    Model *too_low; /* a reason to give up: a state from which the loop needs more than is provided */
} Proposal;

/* If the recurrence's facts imply this goal, `provided` pays for the loop. NULL if the proposal holds no
 * well-formed certificate. */
Term *certificate_goal(const Recurrence *recurrence, Proposal proposal);

/* The disjuncts of the goal for graphs, by which a search can tell which starts are still left. */
Term *plain_induction_condition(const Recurrence *recurrence);
Term *graph_condition(const Recurrence *recurrence, const GraphCertificate *graph);

#endif
