#include "verify/limits.h"

static const Limits LEAST_FOR_READING = {.timeout = 1, .memory = 64};

Limits limits_for_reading(Limits limits)
{
    return (Limits){MAX(limits.timeout, LEAST_FOR_READING.timeout),
                    MAX(limits.memory, LEAST_FOR_READING.memory)};
}

Worker *rehearsal_start(WorkerJob *job, const void *data, Limits limits)
{
    limits = limits_for_reading(limits);
    return worker_start(job, data, limits.timeout, (size_t)limits.memory << 20);
}
