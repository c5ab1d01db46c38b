/* The claims of a sketch as inequalities over its unknown potentials. */
#ifndef PURSE_INFER_EXACT_DEMANDS_H
#define PURSE_INFER_EXACT_DEMANDS_H

#include "infer/sketch/sketch.h"

/* Of Demand, for a sketch of a program. */
GArray *claim_demands(const Sketch *sketch);

/* The same, with what the sites hold now in place of the unknowns. */
GArray *filled_demands(const Sketch *sketch, const GArray *demands);

Answer demand_decide(const Demand *demand);

/* The first that the solver does not prove under what the sites hold now, or NULL. */
const Demand *unmet_demand(const Sketch *sketch, const GArray *demands, Answer *answer);

#endif
