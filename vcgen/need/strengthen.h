/* For an invariant that is not inductive: the search for a smaller one that is. */
#ifndef PURSE_VCGEN_NEED_STRENGTHEN_H
#define PURSE_VCGEN_NEED_STRENGTHEN_H

#include "vcgen/need/need.h"
#include "vcgen/need/recurrence.h"

/* The round of the pass. NULL if it has unknowns other than its state, such as a callee's answers. */
const Recurrence *recurrence_of(const Pass *pass);

typedef struct {
    bool is_proved; /* the invariant's potential is enough */
    Model *too_low; /* a state in which it is not, or NULL */
} Strengthening;

/* Each level, from 0 on, tries other means or tries harder. */
Strengthening strengthen(const Pass *pass, const Recurrence *recurrence, unsigned level);

#endif
