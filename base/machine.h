/* How much of the machine this process may use. */
#ifndef PURSE_BASE_MACHINE_H
#define PURSE_BASE_MACHINE_H

#include <stddef.h>
#include <sys/types.h>

/* The cores that the CPU affinity and the quotas of the control groups allow; at least 1. */
unsigned usable_cores(void);

/* The smallest CPU quota of this process's control groups and those above them, in whole cores and at least
 * 1. UINT_MAX if there is none. `root` is the folder that holds proc/ and sys/. */
unsigned cgroup_cores(const char *root);

/* The bytes that may still be mapped under `ulimit -v` and `ulimit -d`. SIZE_MAX if neither is set. */
size_t mappable_bytes(void);

/* 0 if there is no such process. */
size_t resident_bytes(pid_t process);

#endif
