#include "cli/inherited.h"

#include "verify/worker.h"

#include <errno.h>
#include <fcntl.h>
#include <glib.h>
#include <poll.h>
#include <signal.h>
#include <stdio.h>
#include <unistd.h>

/* A script's background jobs start with SIGINT ignored, and where SIGCHLD is, no child's status can be had.
 * SIGHUP stays as nohup left it. So does SIGALRM: an inherited timer is the caller's own time limit. */
static void reset_signals(void)
{
    static const int NEEDED[] = {SIGINT, SIGTERM, SIGQUIT, SIGPIPE, SIGCHLD};
    sigset_t needed;
    sigemptyset(&needed);
    for (size_t i = 0; i < G_N_ELEMENTS(NEEDED); i++) {
        signal(NEEDED[i], SIG_DFL);
        sigaddset(&needed, NEEDED[i]);
    }
    sigprocmask(SIG_UNBLOCK, &needed, NULL);
}

static void end_run(int number)
{
    workers_kill_before_exit();
    signal(number, SIG_DFL);
    raise(number);
}

/* Each worker leads a process group of its own, so a signal from the terminal does not reach it. */
static void end_workers_on_signals(void)
{
    static const int ENDING[] = {SIGINT, SIGTERM, SIGHUP, SIGQUIT, SIGPIPE};
    for (size_t i = 0; i < G_N_ELEMENTS(ENDING); i++) {
        struct sigaction before;
        if (sigaction(ENDING[i], NULL, &before) == 0 && before.sa_handler != SIG_IGN)
            sigaction(ENDING[i], &(struct sigaction){.sa_handler = end_run}, NULL);
    }
}

/* If a standard descriptor is closed, the next pipe or file would take its number and get the user's output.
 * So it is opened on /dev/null, in the wrong direction, so that using it still fails. */
static void occupy_closed_descriptors(void)
{
    for (int descriptor = STDIN_FILENO; descriptor <= STDERR_FILENO; descriptor++)
        if (fcntl(descriptor, F_GETFD) < 0)
            open("/dev/null", descriptor == STDIN_FILENO ? O_WRONLY : O_RDONLY);
}

static ssize_t write_patiently(G_GNUC_UNUSED void *cookie, const char *bytes, size_t size)
{
    size_t done = 0;
    while (done < size) {
        ssize_t written = write(STDOUT_FILENO, bytes + done, size - done);
        if (written >= 0)
            done += (size_t)written;
        else if (errno == EAGAIN)
            poll(&(struct pollfd){.fd = STDOUT_FILENO, .events = POLLOUT}, 1, -1);
        else if (errno != EINTR)
            break;
    }
    return (ssize_t)done;
}

/* stdio drops what a non-blocking descriptor does not take at once. The mode is shared with the caller, so
 * it is not ours to change. */
static void wait_for_slow_readers(void)
{
    if (!(fcntl(STDOUT_FILENO, F_GETFL) & O_NONBLOCK))
        return;
    FILE *patient = fopencookie(NULL, "w", (cookie_io_functions_t){.write = write_patiently});
    if (patient)
        stdout = patient;
}

void settle_inherited_state(void)
{
    reset_signals();
    end_workers_on_signals();
    occupy_closed_descriptors();
    wait_for_slow_readers();
}
