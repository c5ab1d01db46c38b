#include "exec/simulation.h"

#include "exec/machine/snapshot.h"
#include "exec/value/distribution.h"
#include "exec/value/exact.h"

#include <math.h>

enum { WORK_BETWEEN_SWEEPS = 1 << 13 };

typedef struct {
    Machine *machine;
    gmp_randstate_t random;
    uint64_t most_steps;
    Value cost;
    bool has_threads, has_picks;
} Sampler;

static void collect_garbage(Sampler *sampler)
{
    Machine *machine = sampler->machine;
    Value snapshot = snapshot_take(machine);
    store_sweep(machine->store, value_pair(machine->store, snapshot, sampler->cost));
    snapshot_restore(machine, snapshot);
}

static RunStatus take_random_step(Sampler *sampler)
{
    Machine *machine = sampler->machine;
    size_t count = machine->threads->len, thread = count > 1 ? gmp_urandomm_ui(sampler->random, count) : 0;
    Value frame = machine_thread(machine, thread)->frame, outcome = NULL;
    if (frame->tag == WAIT_CHOICE || frame->tag == WAIT_PICK)
        outcome = distribution_sample(machine->store, frame_distribution(frame), sampler->random);
    sampler->has_threads |= count > 1;
    sampler->has_picks |= frame->tag == WAIT_PICK;
    machine->budget->work += count / 4;
    RunStatus status = machine_step(machine, thread, outcome);
    sampler->cost = exact_add(machine->store, sampler->cost, machine->cost);
    return status;
}

/* RUN_WAITING if the run is cut. */
static RunStatus run_once(Sampler *sampler, Value start)
{
    Machine *machine = sampler->machine;
    Budget *budget = machine->budget;
    store_sweep(machine->store, NULL);
    snapshot_restore(machine, start);
    sampler->cost = small_int(0);
    RunStatus status = RUN_WAITING;
    for (uint64_t first = budget->work, swept = first; status == RUN_WAITING;) {
        if (budget->work - swept > WORK_BETWEEN_SWEEPS + 8 * machine->heap->len) {
            collect_garbage(sampler);
            swept = budget->work;
        }
        if (budget->work - first > sampler->most_steps || budget_is_spent(budget))
            break;
        status = take_random_step(sampler);
    }
    return status;
}

/* The 97.5% point of Student's t: from a table, and then by the first terms of its series. */
static double student_quantile(double freedom)
{
    static const double FIRST[] = {12.706, 4.303, 3.182, 2.776, 2.571, 2.447, 2.365, 2.306, 2.262};
    if ((size_t)freedom <= G_N_ELEMENTS(FIRST))
        return FIRST[(size_t)freedom - 1];
    return 1.959964 + (2.372272 + (2.822499 + 2.555850 / freedom) / freedom) / freedom;
}

static void summarise(Simulation *simulation)
{
    size_t count = simulation->costs->len;
    long double mean = 0, squares = 0;
    for (size_t i = 0; i < count; i++) {
        long double cost = g_array_index(simulation->costs, double, i), gap = cost - mean;
        mean += gap / (i + 1);
        squares += gap * (cost - mean);
    }
    simulation->mean = (double)mean;
    simulation->deviation = count > 1 ? (double)sqrtl(squares / (count - 1)) : 0;
    simulation->margin =
        count > 1 ? student_quantile(count - 1.0) * simulation->deviation / sqrt(count) : INFINITY;
}

static void record(Arena *arena, const Sampler *sampler, RunStatus status, Simulation *simulation)
{
    double cost = (double)fminl(exact_approximation(sampler->cost), DBL_MAX);
    g_array_append_val(simulation->costs, cost);
    sampler->machine->budget->memory += sizeof cost;
    simulation->cut += status == RUN_WAITING || status == RUN_GIVEN_UP;
    if (status == RUN_STUCK && simulation->stuck++ == 0) {
        Fault fault = sampler->machine->fault;
        fault.message = arena_strdup(arena, fault.message);
        simulation->fault = arena_copy(arena, &fault, sizeof fault);
    }
}

void simulate(Arena *arena, Machine *machine, Value start, SimulationSettings settings,
              Simulation *simulation)
{
    GArray *costs = g_array_new(FALSE, FALSE, sizeof(double));
    *simulation = (Simulation){.costs = arena_adopt(arena, costs, (GDestroyNotify)g_array_unref)};
    Sampler sampler = {.machine = machine, .most_steps = settings.most_steps};
    gmp_randinit_mt(sampler.random);
    gmp_randseed_ui(sampler.random, settings.seed);
    while (costs->len < settings.samples && simulation->cutoff == CUTOFF_NONE) {
        RunStatus status = run_once(&sampler, start);
        if (status == RUN_WAITING)
            simulation->cutoff = budget_cutoff(machine->budget);
        if (simulation->cutoff == CUTOFF_NONE || costs->len == 0)
            record(arena, &sampler, status, simulation);
    }
    gmp_randclear(sampler.random);
    simulation->has_threads = sampler.has_threads;
    simulation->has_picks = sampler.has_picks;
    summarise(simulation);
}
