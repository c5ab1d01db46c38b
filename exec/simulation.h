/* Simulation: runs with drawn outcomes, a random scheduler, and an adversary that picks at random. The same
 * seed gives the same runs. */
#ifndef PURSE_EXEC_SIMULATION_H
#define PURSE_EXEC_SIMULATION_H

#include "exec/machine/machine.h"

typedef struct {
    uint64_t samples, seed;
    uint64_t most_steps; /* the work after which a run is cut */
} SimulationSettings;

typedef struct {
    GArray *costs; /* of double: one for each run, also one that was cut or got stuck */
    size_t cut, stuck;
    double mean;
    double deviation;   /* of the sample */
    double margin;      /* half the width of the 95% confidence interval; infinite for one run */
    Cutoff cutoff;      /* why there are fewer runs than were asked for */
    const Fault *fault; /* of the first run that got stuck, or NULL */
    bool has_threads, has_picks;
} Simulation;

/* `simulation->costs` grows while the budget's heartbeat is called; what it points to is in the arena. */
void simulate(Arena *arena, Machine *machine, Value start, SimulationSettings settings,
              Simulation *simulation);

#endif
