/* Jobs in processes of their own, which can be paused and killed whatever they are doing.
 *
 * A worker is forked, so it sees all that the parent held at that moment, and at the same addresses.
 * It leads a process group, which ends with it. None outlives the parent.
 * Only one thread may use these functions. */
#ifndef PURSE_VERIFY_WORKER_H
#define PURSE_VERIFY_WORKER_H

#include "base/shortage.h"
#include "lang/diagnostic.h"

enum { MOST_WORKERS = 512 };

/* How far a job has come. It lies in shared memory, so the parent can read it after any ending. */
typedef struct {
    size_t obligations; /* that were started */
    Code code;          /* of the last */
    PackedSpan span;
    unsigned depth; /* of k-induction */
} WorkerProgress;

typedef struct Worker Worker;
typedef void WorkerJob(Worker *self, const void *data);

typedef enum {
    ENDING_NONE, /* it is running or paused */
    ENDING_FINISHED,
    ENDING_TIMEOUT,
    ENDING_MEMORY,
    ENDING_CRASH,
} WorkerEnding;

typedef struct {
    WorkerEnding ending;
    char cause[96];    /* of a crash */
    Shortage shortage; /* with ENDING_MEMORY, if the system's limit struck before the job's own */
    WorkerProgress progress;
    double seconds;
    size_t peak_bytes;
} WorkerResult;

/* Seconds on a clock that all processes share. */
double monotonic_seconds(void);

/* Never NULL: a worker that cannot be started has crashed. */
Worker *worker_start(WorkerJob *job, const void *data, double seconds, size_t bytes);

bool worker_has_ended(const Worker *worker);
void worker_set_paused(Worker *worker, bool is_paused);

typedef void MessageReader(const void *bytes, size_t size, void *data);

/* Frees a worker. One that has not ended is killed, and counts as out of time. `read`, which may be NULL,
 * gets each message that arrived whole, in order. */
WorkerResult worker_collect(Worker *worker, MessageReader *read, void *data);

/* For the handler of a signal that ends the process: kills and reaps all workers. A thread that is still
 * waiting for one stops for good, so that it does not report the death as a crash. */
void workers_kill_before_exit(void);

/* Waits a few hundredths of a second at most, and less if a worker ends. Enforces the limits. */
void workers_wait(void);

/* For a job. */
void worker_send(Worker *self, const void *bytes, size_t size);
WorkerProgress *worker_progress(Worker *self);

#endif
