#include "smt/halt.h"

#include <setjmp.h>

typedef struct {
    jmp_buf start;
    Halt *why;
} Handler;

static Handler *innermost;

bool run_until_halt(void (*work)(void *data), void *data, Halt *why)
{
    Handler *const outer = innermost;
    Handler handler = {.why = why};
    if (setjmp(handler.start) != 0) {
        innermost = outer;
        return false;
    }
    innermost = &handler;
    work(data);
    innermost = outer;
    return true;
}

void halt(HaltCause cause, const char *format, ...)
{
    Halt why = {.cause = cause};
    va_list arguments;
    va_start(arguments, format);
    g_vsnprintf(why.message, sizeof why.message, format, arguments);
    va_end(arguments);
    if (!innermost)
        g_error("%s", why.message);
    *innermost->why = why;
    longjmp(innermost->start, 1);
}
