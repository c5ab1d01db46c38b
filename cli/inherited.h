/* What a process inherits from whatever started it: signal settings and standard descriptors. */
#ifndef PURSE_CLI_INHERITED_H
#define PURSE_CLI_INHERITED_H

/* Call it first, before any thread is started or any file is opened. */
void settle_inherited_state(void);

#endif
