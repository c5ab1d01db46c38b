/* What a verdict means to the command line. */
#ifndef PURSE_CLI_VERDICTS_H
#define PURSE_CLI_VERDICTS_H

#include "cli/terminal.h"
#include "verify/result.h"

int verdict_status(Verdict verdict);
Style verdict_style(Verdict verdict);

/* False if `name`, which may be NULL, is none. */
bool verdict_from_name(const char *name, Verdict *verdict);

#endif
