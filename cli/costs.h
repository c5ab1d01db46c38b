/* Prices on the command line and in reports. */
#ifndef PURSE_CLI_COSTS_H
#define PURSE_CLI_COSTS_H

#include "cli/options.h"
#include "verify/overrides.h"

#include <jansson.h>

/* Reads EVENT=PRICE[,EVENT=PRICE...] into CostOverrides. */
OptionReader read_cost;

/* Each names the price of `tick`, and every other that is not 0. */
json_t *costs_to_json(const Prices *prices);
const char *costs_to_text(Arena *arena, const Prices *prices); /* as in "tick = 1, sample = 1/2" */

#endif
