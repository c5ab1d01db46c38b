/* Ending a proof at once. After an error no term is built and no question is asked, so nothing can be
 * concluded from it, wherever it arose: in a rule, in a constructor, in a callback or inside Z3. */
#ifndef PURSE_SMT_HALT_H
#define PURSE_SMT_HALT_H

#include <glib.h>
#include <stdbool.h>

typedef enum {
    HALT_REFUSED, /* the input is wrong */
    HALT_OUT_OF_MEMORY,
    HALT_DEFECT, /* in Purse or in Z3 */
} HaltCause;

typedef struct {
    HaltCause cause;
    char message[400];
} Halt;

/* Whether the work ran to its end. If not, `why` says why, and the terms must be reset before they are used
 * again. What the abandoned calls held is not freed, which suits a process that works on one item. */
bool run_until_halt(void (*work)(void *data), void *data, Halt *why);

/* Outside run_until_halt, it aborts. */
G_NORETURN void halt(HaltCause cause, const char *format, ...) G_GNUC_PRINTF(2, 3);

/* An assertion that no build switches off. */
#define INSIST(condition)                                                                                    \
    (G_LIKELY(condition) ? (void)0 : halt(HALT_DEFECT, "`%s` fails in %s", #condition, __func__))

#endif
