/* Limits on an execution. Work is counted, not timed, so that a limit on it gives the same result each time.
 */
#ifndef PURSE_EXEC_BUDGET_H
#define PURSE_EXEC_BUDGET_H

#include <stdbool.h>
#include <stddef.h>
#include <stdint.h>

#define DEFAULT_MEMORY_LIMIT ((size_t)1 << 30)

/* Why an execution was left incomplete. */
typedef enum {
    CUTOFF_NONE,
    CUTOFF_NEGLIGIBLE, /* what is left is too unlikely to matter */
    CUTOFF_WORK,
    CUTOFF_TIME,
    CUTOFF_MEMORY,
    CUTOFF_NUMBER, /* a number, or an array, too large to hold */
} Cutoff;

typedef struct {
    uint64_t work, work_limit; /* a unit is about one instruction of the machine */
    size_t memory, memory_limit;
    int64_t deadline;                  /* on GLib's monotonic clock; 0 for none */
    void (*heartbeat)(void *listener); /* called often while there is a deadline; or NULL */
    void *listener;
    uint64_t next_look; /* the work at which the clock is next read */
    int64_t now;
} Budget;

/* No limit but the default one on memory. */
Budget budget_unlimited(void);

void budget_set_seconds(Budget *budget, double seconds);

/* The limit that has been reached, or CUTOFF_NONE. */
Cutoff budget_cutoff(Budget *budget);

static inline bool budget_is_spent(Budget *budget)
{
    return budget_cutoff(budget) != CUTOFF_NONE;
}

#endif
