#include "verify/worker.h"

#include "base/machine.h"

#include <errno.h>
#include <fcntl.h>
#include <poll.h>
#include <signal.h>
#include <stdatomic.h>
#include <stdio_ext.h>
#include <string.h>
#include <sys/mman.h>
#include <sys/prctl.h>
#include <sys/resource.h>
#include <sys/time.h>
#include <sys/wait.h>
#include <unistd.h>

enum { WAIT_MILLISECONDS = 20, READ_SIZE = 1 << 16 };

typedef struct {
    WorkerProgress progress;
    double finished_at; /* 0 until the job has done all its work */
    Shortage shortage;
} SharedState;

struct Worker {
    size_t slot;
    pid_t pid;
    int pipe;
    SharedState *shared;
    GString *received; /* each message follows its size */
    double started_at, deadline, measured_at;
    size_t memory_limit;
    WorkerResult result;
};

static const int ENDING_SIGNALS[] = {SIGINT, SIGTERM, SIGHUP, SIGQUIT, SIGPIPE};

static Worker *live[MOST_WORKERS];
static _Atomic pid_t live_groups[MOST_WORKERS]; /* the same, for the signal handler */

double monotonic_seconds(void)
{
    return (double)g_get_monotonic_time() / G_USEC_PER_SEC;
}

static void reap_group(pid_t group)
{
    while (waitpid(-group, NULL, 0) > 0 || errno == EINTR)
        continue;
}

/* Set once a signal is ending the process. The thread that runs the workers may not have stopped yet. */
static atomic_bool is_ending;

void workers_kill_before_exit(void)
{
    is_ending = true;
    for (size_t slot = 0; slot < MOST_WORKERS; slot++) {
        pid_t group = live_groups[slot];
        if (group > 0 && kill(-group, SIGKILL) == 0)
            reap_group(group);
    }
}

/* The client's handlers are not for a worker. A signal that is ignored, as under nohup, stays so. */
static void drop_signal_handlers(void)
{
    for (size_t i = 0; i < G_N_ELEMENTS(ENDING_SIGNALS); i++) {
        struct sigaction action;
        if (sigaction(ENDING_SIGNALS[i], NULL, &action) == 0 && action.sa_handler != SIG_IGN)
            signal(ENDING_SIGNALS[i], SIG_DFL);
    }
}

/* As a subreaper, the parent also reaps the solvers that a killed worker leaves. */
static void become_parent(void)
{
    static bool is_parent;
    if (is_parent)
        return;
    is_parent = true;
    prctl(PR_SET_CHILD_SUBREAPER, 1);
    signal(SIGCHLD, SIG_DFL);
}

/* Set only in a worker: its own shared memory. */
static SharedState *own_shared;

static void give_up(Shortage shortage)
{
    own_shared->shortage = shortage;
    _exit(EXIT_FAILURE);
}

/* The alarm keeps the time limit even while the parent is busy. */
static void set_alarm(double seconds)
{
    sigset_t none;
    sigemptyset(&none);
    pthread_sigmask(SIG_SETMASK, &none, NULL);
    signal(SIGALRM, SIG_DFL);
    gint64 microseconds = MAX(1, (gint64)(seconds * G_USEC_PER_SEC));
    struct itimerval timer = {.it_value = {microseconds / G_USEC_PER_SEC, microseconds % G_USEC_PER_SEC}};
    setitimer(ITIMER_REAL, &timer, NULL);
}

static void become_worker(const Worker *self, pid_t parent)
{
    setpgid(0, 0);
    prctl(PR_SET_PDEATHSIG, SIGKILL);
    if (getppid() != parent)
        _exit(EXIT_FAILURE);
    drop_signal_handlers();
    __fpurge(stdout); /* or a library that calls exit() would write the client's pending output again */
    dup2(STDERR_FILENO, STDOUT_FILENO);
    own_shared = self->shared;
    on_shortage(give_up);
    set_alarm(self->deadline - self->started_at);
}

/* Returns 0 or an errno. */
static int fork_worker(Worker *worker, WorkerJob *job, const void *data)
{
    int ends[2];
    if (pipe2(ends, O_CLOEXEC) != 0)
        return errno;
    pid_t parent = getpid();
    worker->pid = fork();
    if (worker->pid == 0) {
        become_worker(worker, parent);
        worker->pipe = ends[1];
        job(worker, data);
        worker->shared->finished_at = monotonic_seconds();
        _exit(EXIT_SUCCESS);
    }
    int fault = worker->pid < 0 ? errno : 0;
    close(ends[1]);
    if (fault) {
        close(ends[0]);
        return fault;
    }
    worker->pipe = ends[0];
    fcntl(worker->pipe, F_SETFL, O_NONBLOCK);
    setpgid(worker->pid, worker->pid);
    live[worker->slot] = worker;
    live_groups[worker->slot] = worker->pid;
    return 0;
}

Worker *worker_start(WorkerJob *job, const void *data, double seconds, size_t bytes)
{
    become_parent();
    Worker *worker = g_new0(Worker, 1);
    worker->received = g_string_new(NULL);
    worker->started_at = worker->measured_at = monotonic_seconds();
    worker->deadline = worker->started_at + seconds;
    worker->memory_limit = bytes;
    while (live[worker->slot]) {
        worker->slot++;
        g_assert(worker->slot < MOST_WORKERS);
    }
    void *shared = mmap(NULL, sizeof(SharedState), PROT_READ | PROT_WRITE, MAP_SHARED | MAP_ANONYMOUS, -1, 0);
    worker->shared = shared == MAP_FAILED ? NULL : shared;
    int fault = worker->shared ? fork_worker(worker, job, data) : errno;
    if (fault) {
        worker->result.ending = ENDING_CRASH;
        g_snprintf(worker->result.cause, sizeof worker->result.cause, "no process: %s", g_strerror(fault));
    }
    return worker;
}

bool worker_has_ended(const Worker *worker)
{
    return worker->result.ending != ENDING_NONE;
}

void worker_set_paused(Worker *worker, bool is_paused)
{
    if (!worker_has_ended(worker))
        kill(-worker->pid, is_paused ? SIGSTOP : SIGCONT);
}

/* Reads what is there. Returns whether the pipe is still open. */
static bool receive(Worker *worker)
{
    char bytes[READ_SIZE];
    ssize_t size = 0;
    while ((size = read(worker->pipe, bytes, sizeof bytes)) > 0)
        g_string_append_len(worker->received, bytes, size);
    return size < 0 && (errno == EAGAIN || errno == EINTR);
}

static WorkerEnding ending_of_status(WorkerResult *result, int status, WorkerEnding if_killed)
{
    if (WIFSIGNALED(status) && WTERMSIG(status) == SIGALRM)
        return ENDING_TIMEOUT;
    if (WIFSIGNALED(status))
        g_strlcpy(result->cause, g_strsignal(WTERMSIG(status)), sizeof result->cause);
    else
        g_snprintf(result->cause, sizeof result->cause, "exit status %d", WEXITSTATUS(status));
    return if_killed;
}

/* Ends the worker, as `ending` says unless it has finished. */
static void stop(Worker *worker, WorkerEnding ending)
{
    int status = 0;
    struct rusage usage = {0};
    kill(-worker->pid, SIGKILL);
    while (wait4(worker->pid, &status, 0, &usage) < 0 && errno == EINTR)
        continue;
    reap_group(worker->pid);
    live[worker->slot] = NULL;
    live_groups[worker->slot] = 0;
    while (is_ending)
        pause();
    receive(worker);
    close(worker->pipe);

    WorkerResult *result = &worker->result;
    double finished_at = worker->shared->finished_at;
    result->ending = finished_at > 0 ? ENDING_FINISHED : ending_of_status(result, status, ending);
    result->seconds = (finished_at > 0 ? finished_at : monotonic_seconds()) - worker->started_at;
    result->progress = worker->shared->progress;
    result->peak_bytes = (size_t)usage.ru_maxrss << 10;
    result->shortage = worker->shared->shortage;
    if (result->peak_bytes > worker->memory_limit || result->shortage != SHORTAGE_NONE)
        result->ending = ENDING_MEMORY;
}

/* Resident memory is what counts: the address space holds a deep stack and, under ASan, terabytes. */
static void watch(Worker *worker, bool has_news)
{
    double now = monotonic_seconds();
    if (has_news && !receive(worker)) {
        stop(worker, ENDING_CRASH);
    } else if (now >= worker->deadline) {
        stop(worker, ENDING_TIMEOUT);
    } else if ((now - worker->measured_at) * 1000 >= WAIT_MILLISECONDS) {
        worker->measured_at = now;
        if (resident_bytes(worker->pid) > worker->memory_limit)
            stop(worker, ENDING_MEMORY);
    }
}

void workers_wait(void)
{
    struct pollfd pipes[MOST_WORKERS];
    Worker *watched[MOST_WORKERS];
    nfds_t count = 0;
    for (size_t slot = 0; slot < MOST_WORKERS; slot++)
        if (live[slot]) {
            watched[count] = live[slot];
            pipes[count++] = (struct pollfd){.fd = live[slot]->pipe, .events = POLLIN};
        }
    if (count > 0)
        poll(pipes, count, WAIT_MILLISECONDS);
    for (nfds_t i = 0; i < count; i++)
        watch(watched[i], pipes[i].revents != 0);
}

static void read_messages(const GString *received, MessageReader *read, void *data)
{
    size_t size = 0;
    for (size_t at = 0; received->len - at >= sizeof size; at += size) {
        memcpy(&size, received->str + at, sizeof size);
        at += sizeof size;
        if (size > received->len - at)
            return;
        read(received->str + at, size, data);
    }
}

WorkerResult worker_collect(Worker *worker, MessageReader *read, void *data)
{
    if (!worker_has_ended(worker))
        stop(worker, ENDING_TIMEOUT);
    WorkerResult result = worker->result;
    if (read)
        read_messages(worker->received, read, data);
    if (worker->shared)
        munmap(worker->shared, sizeof(SharedState));
    g_string_free(worker->received, TRUE);
    g_free(worker);
    return result;
}

void worker_send(Worker *self, const void *bytes, size_t size)
{
    g_autoptr(GString) message = g_string_new_len((const char *)&size, sizeof size);
    g_string_append_len(message, bytes, (gssize)size);
    for (size_t sent = 0; sent < message->len;) {
        ssize_t written = write(self->pipe, message->str + sent, message->len - sent);
        if (written < 0 && errno != EINTR)
            _exit(EXIT_FAILURE);
        sent += (size_t)MAX(written, 0);
    }
}

WorkerProgress *worker_progress(Worker *self)
{
    return &self->shared->progress;
}
