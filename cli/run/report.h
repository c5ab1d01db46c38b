/* What `purse run` has found, for people and for scripts. */
#ifndef PURSE_CLI_RUN_REPORT_H
#define PURSE_CLI_RUN_REPORT_H

#include "exec/expectation.h"
#include "exec/simulation.h"

typedef enum {
    CONTRACT_ABSENT,    /* the expression does not end in a call of a function that has one */
    CONTRACT_UNMET,     /* the input does not meet the `requires` */
    CONTRACT_UNDECIDED, /* nor is it known to */
    CONTRACT_APPLIES,
} ContractState;

/* What the called function's contract says of this input. */
typedef struct {
    ContractState state;
    const char *name;
    Span culprit;         /* the conjunct that is false or undecided */
    const char *bound;    /* "infinity", or as amount_text writes it */
    bool assumes_triples; /* which cannot be checked by running */
    const char *setup;    /* the cost before the call, or NULL if that is 0 */
    const char *spent;    /* the call's cost with the potential of the `ensures`; NULL if that adds none */
    bool is_exceeded;     /* for certain */
    const Fault *breach;  /* of the `ensures`, or a negative `$`; or NULL */
} ContractReport;

typedef struct {
    const Program *program;
    const char *expression;
    bool is_partial; /* its value is a function */
    double timeout;
    unsigned memory;       /* in MiB */
    bool is_memory_capped; /* by `ulimit`, below what --memory asks for */
    ContractReport contract;
    const Expectation *expectation; /* one of these two */
    const Simulation *simulation;
    SimulationSettings settings;
} RunReport;

enum { MOST_BINS = 16 };

/* The runs whose cost lies from `from` up to `to`, both included. */
typedef struct {
    double from, to;
    size_t count;
} Bin;

/* Fills at most MOST_BINS, and returns how many. Few different costs get a bin each. */
size_t histogram_of(const Simulation *simulation, Bin *bins);

void print_run(const RunReport *report);
void print_run_json(const RunReport *report);

/* Finds `report->contract` on a machine of its own. With `runs_call`, it also follows the call to its
 * `ensures`. */
void examine_contract(RunReport *report, const Expr *expr, Budget *budget, bool runs_call);

/* The cost as it is shown: exact if that is short, else a decimal. */
const char *cost_text(Arena *arena, const Expectation *expectation);

#endif
