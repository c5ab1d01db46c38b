/* Passes over trees and terms recurse, and a chain of `let` or `else if` is as deep as it is long. */
#ifndef PURSE_BASE_DEEP_STACK_H
#define PURSE_BASE_DEEP_STACK_H

/* Below the stack lie this many bytes that fault. A frame that stepped over them would write into the heap.
 */
enum { STACK_GUARD_SIZE = 1 << 20 };

/* Returns `job(data)`, run on a stack of some gigabytes, of which only the pages touched take memory.
 * Under `ulimit -v` or `ulimit -d` the stack gets a quarter of what is left, and the heap the rest. */
int run_on_deep_stack(int (*job)(void *data), void *data);

/* Of the calling thread; NULL if it is not known. */
char *lowest_stack_address(void);

/* Gives the pages that deeper calls have touched back to the system. */
void release_unused_stack(void);

#endif
