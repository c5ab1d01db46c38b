#include "exec/budget.h"

#include <glib.h>

enum { WORK_BETWEEN_LOOKS = 1 << 15 };

Budget budget_unlimited(void)
{
    return (Budget){.work_limit = UINT64_MAX, .memory_limit = DEFAULT_MEMORY_LIMIT};
}

void budget_set_seconds(Budget *budget, double seconds)
{
    budget->now = g_get_monotonic_time();
    budget->deadline = budget->now + 1 + (int64_t)(MIN(seconds, 1e9) * G_USEC_PER_SEC);
}

static bool is_late(Budget *budget)
{
    if (budget->work >= budget->next_look) {
        budget->next_look = budget->work + WORK_BETWEEN_LOOKS;
        budget->now = g_get_monotonic_time();
        if (budget->heartbeat)
            budget->heartbeat(budget->listener);
    }
    return budget->now >= budget->deadline;
}

Cutoff budget_cutoff(Budget *budget)
{
    if (budget->work >= budget->work_limit)
        return CUTOFF_WORK;
    if (budget->memory >= budget->memory_limit)
        return CUTOFF_MEMORY;
    return budget->deadline && is_late(budget) ? CUTOFF_TIME : CUTOFF_NONE;
}
