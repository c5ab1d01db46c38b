/* Prices that win over a program's own. */
#ifndef PURSE_VERIFY_OVERRIDES_H
#define PURSE_VERIFY_OVERRIDES_H

#include "lang/program.h"

/* Each is NULL, or the text of a price, which ends at a comma or NUL. */
typedef struct {
    const char *of[EVENT_COUNT];
} CostOverrides;

/* price ::= number ['/' number], up to a comma. NULL if it is none. */
mpq_srcptr price_from_text(Arena *arena, const char *text);

/* A text that is no price becomes an error of the program. */
void costs_apply(const CostOverrides *overrides, Program *program);

#endif
