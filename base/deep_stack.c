#include "base/deep_stack.h"

#include "base/machine.h"

#include <malloc.h>
#include <pthread.h>
#include <stdbool.h>
#include <stddef.h>
#include <stdint.h>
#include <sys/mman.h>

#define DEEPEST_STACK ((size_t)1 << (SIZE_MAX > UINT32_MAX ? 32 : 29))
#define SHALLOWEST_STACK ((size_t)1 << 20)

typedef struct {
    int (*job)(void *data);
    void *data;
    int status;
} Task;

static void *run_task(void *data)
{
    Task *task = data;
    task->status = task->job(task->data);
    return NULL;
}

static bool run_with_stack(Task *task, size_t size)
{
    pthread_attr_t attributes;
    pthread_t thread;
    pthread_attr_init(&attributes);
    bool started = pthread_attr_setstacksize(&attributes, size) == 0 &&
                   pthread_attr_setguardsize(&attributes, STACK_GUARD_SIZE) == 0 &&
                   pthread_create(&thread, &attributes, run_task, task) == 0;
    pthread_attr_destroy(&attributes);
    if (started)
        pthread_join(thread, NULL);
    return started;
}

int run_on_deep_stack(int (*job)(void *data), void *data)
{
    Task task = {job, data, 0};
    size_t mappable = mappable_bytes();
#ifdef M_ARENA_MAX
    if (mappable < SIZE_MAX) /* a thread's own heap would reserve addresses 128 MiB at a time */
        mallopt(M_ARENA_MAX, 1);
#endif
    size_t share = mappable / 4 / SHALLOWEST_STACK * SHALLOWEST_STACK;
    for (size_t size = share < DEEPEST_STACK ? share : DEEPEST_STACK; size >= SHALLOWEST_STACK; size /= 2)
        if (run_with_stack(&task, size))
            return task.status;
    return job(data);
}

char *lowest_stack_address(void)
{
    pthread_attr_t attributes;
    void *lowest = NULL;
    size_t size = 0;
    if (pthread_getattr_np(pthread_self(), &attributes) == 0) {
        pthread_attr_getstack(&attributes, &lowest, &size);
        pthread_attr_destroy(&attributes);
    }
    return lowest;
}

void release_unused_stack(void)
{
    char *lowest = lowest_stack_address();
    size_t steps = ((uintptr_t)__builtin_frame_address(0) - (uintptr_t)lowest) / SHALLOWEST_STACK;
    if (lowest && steps > 1) /* the nearest step stays, for this very call */
        madvise(lowest, (steps - 1) * SHALLOWEST_STACK, MADV_DONTNEED);
}
