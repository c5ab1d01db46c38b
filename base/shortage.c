#include "base/shortage.h"

#include "base/deep_stack.h"

#include <errno.h>
#include <glib.h>
#include <pthread.h>
#include <signal.h>
#include <stdbool.h>
#include <stdint.h>
#include <string.h>

enum { SIGNAL_STACK_SIZE = 1 << 16 };

/* How libraries end when an allocation fails, and how a stack overflows. */
static const int FATAL_SIGNALS[] = {SIGSEGV, SIGABRT, SIGTRAP};

static struct sigaction earlier_actions[NSIG];
static ShortageHandler *current_handler;
static uintptr_t stack_end;

static bool is_in_guard(uintptr_t address)
{
    return address < stack_end + STACK_GUARD_SIZE && address + STACK_GUARD_SIZE >= stack_end;
}

static void on_fatal_signal(int number, siginfo_t *cause, G_GNUC_UNUSED void *context)
{
    bool is_fault = number == SIGSEGV && cause->si_code > 0;
    if (is_fault && is_in_guard((uintptr_t)cause->si_addr))
        current_handler(SHORTAGE_OF_STACK);
    if (errno == ENOMEM)
        current_handler(SHORTAGE_OF_MEMORY);
    sigaction(number, &earlier_actions[number], NULL);
    if (!is_fault) /* which strikes again by itself */
        raise(number);
}

static void on_glib_error(const char *domain, GLogLevelFlags level, const char *message, void *data)
{
    if (message && strstr(message, "failed to allocate"))
        current_handler(SHORTAGE_OF_MEMORY);
    g_log_default_handler(domain, level, message, data);
}

static void start_watching(void)
{
    static char signal_stack[SIGNAL_STACK_SIZE];
    stack_t present;
    if (sigaltstack(NULL, &present) == 0 && (present.ss_flags & SS_DISABLE)) /* ASan brings its own */
        sigaltstack(&(stack_t){.ss_sp = signal_stack, .ss_size = sizeof signal_stack}, NULL);
    stack_end = (uintptr_t)lowest_stack_address();
    struct sigaction action = {.sa_sigaction = on_fatal_signal, .sa_flags = SA_SIGINFO | SA_ONSTACK};
    sigset_t watched;
    sigemptyset(&watched);
    for (size_t i = 0; i < G_N_ELEMENTS(FATAL_SIGNALS); i++) {
        sigaction(FATAL_SIGNALS[i], &action, &earlier_actions[FATAL_SIGNALS[i]]);
        sigaddset(&watched, FATAL_SIGNALS[i]);
    }
    pthread_sigmask(SIG_UNBLOCK, &watched, NULL);
    g_log_set_handler("GLib", G_LOG_LEVEL_ERROR | G_LOG_FLAG_FATAL, on_glib_error, NULL);
}

void on_shortage(ShortageHandler *handler)
{
    bool is_watching = current_handler != NULL;
    current_handler = handler;
    if (!is_watching)
        start_watching();
}
