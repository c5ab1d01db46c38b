/* Passes over trees and terms recurse, and a chain of `let` or `else if` is as deep as it is long. */
#ifndef PURSE_BASE_DEEP_STACK_H
#define PURSE_BASE_DEEP_STACK_H

/* Returns `job(data)`, run on a stack of some gigabytes, of which only the pages touched take memory.
 * Under `ulimit -v` or `ulimit -d` the stack gets a quarter of what is left, and the heap the rest. */
int run_on_deep_stack(int (*job)(void *data), void *data);

#endif
