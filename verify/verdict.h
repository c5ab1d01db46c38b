#ifndef PURSE_VERIFY_VERDICT_H
#define PURSE_VERIFY_VERDICT_H

#include "cli/terminal.h"

/* From best to worst. The verdict of several things is the worst of theirs. */
typedef enum { VERDICT_VERIFIED, VERDICT_UNKNOWN, VERDICT_FAILED, VERDICT_REFUTED, VERDICT_ERROR } Verdict;

enum { VERDICT_COUNT = VERDICT_ERROR + 1 };

const char *verdict_name(Verdict verdict);
int verdict_status(Verdict verdict);
Style verdict_style(Verdict verdict);

/* False if `name`, which may be NULL, is none. */
bool verdict_from_name(const char *name, Verdict *verdict);

#endif
