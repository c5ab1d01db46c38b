/* How near a bound is to the true cost, on small inputs. It decides no verdict. */
#ifndef PURSE_EXEC_GAUGE_H
#define PURSE_EXEC_GAUGE_H

#include "lang/program.h"

typedef struct {
    unsigned inputs;      /* on which the two were compared */
    unsigned free_inputs; /* others, which cost nothing although their bound is above 0 */
    double ratio;         /* the most that the bound is times the cost; 1 where they agree to six digits */
    bool counts_ensures;  /* the cost includes potential that the `ensures` leaves */
    const char *infinite_call; /* one that meets the `requires`, and whose cost is infinite; or NULL */
} Gauge;

/* `item` is a `def` with a contract. Of one with a `$?`, only `infinite_call` is found. The work is counted,
 * so the result is the same on every machine. Call it on a deep stack. */
Gauge gauge_bound(Arena *arena, Program *program, const Decl *item);

#endif
