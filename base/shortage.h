/* Running out of stack, or of the memory that the system gives, told apart from a crash. */
#ifndef PURSE_BASE_SHORTAGE_H
#define PURSE_BASE_SHORTAGE_H

typedef enum { SHORTAGE_NONE, SHORTAGE_OF_MEMORY, SHORTAGE_OF_STACK } Shortage;

/* It may be called from a signal handler, and must end the process. */
typedef void ShortageHandler(Shortage shortage);

/* Watches the calling thread, and the processes that it forks. A later call replaces the handler. */
void on_shortage(ShortageHandler *handler);

#endif
