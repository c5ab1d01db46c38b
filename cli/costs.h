/* Prices on the command line and in reports. */
#ifndef PURSE_CLI_COSTS_H
#define PURSE_CLI_COSTS_H

#include "cli/options.h"
#include "lang/program.h"

#include <jansson.h>

/* The prices that `--cost` gave, at first all NULL. Each points into argv and ends at a comma or NUL. */
typedef struct {
    const char *of[EVENT_COUNT];
} CostOverrides;

/* Reads EVENT=PRICE[,EVENT=PRICE...] into CostOverrides. */
OptionReader read_cost;

/* Lets the overrides win over the program's own prices. */
void costs_apply(const CostOverrides *overrides, Program *program);

/* Each names the price of `tick`, and every other that is not 0. */
json_t *costs_to_json(const Prices *prices);
const char *costs_to_text(Arena *arena, const Prices *prices); /* as in "tick = 1, sample = 1/2" */

#endif
