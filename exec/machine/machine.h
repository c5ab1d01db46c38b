/* The abstract machine. It runs one thread at a time, up to the next point at which runs can part.
 *
 * A thread is a chain of VALUE_FRAME: the `label` is the next Instruction, item 0 is the caller's frame or
 * `()`, and the other items are the live registers. The `tag` of the top frame says why the thread waits. */
#ifndef PURSE_EXEC_MACHINE_MACHINE_H
#define PURSE_EXEC_MACHINE_MACHINE_H

#include "exec/machine/code.h"
#include "lang/program.h"

typedef enum {
    WAIT_PAUSED,  /* it has not begun, or has run for long */
    WAIT_CHOICE,  /* for the outcome of a random choice */
    WAIT_PICK,    /* for its turn, and for the item that the adversary picks then */
    WAIT_VISIBLE, /* for its turn: its next step uses a cell, gets stuck, or is the awaited return */
} Wait;

typedef enum {
    RUN_WAITING,
    RUN_FINISHED, /* every thread has; or the first, if its result is awaited */
    RUN_STUCK,
    RUN_GIVEN_UP, /* on a number or an array that is too large */
} RunStatus;

typedef struct {
    Code code;
    Span span;
    const char *message; /* in lower case, with no full stop */
} Fault;

typedef struct {
    Value frame;
    unsigned name; /* 0 for the first, and then in the order of forking; no part of a state */
} Thread;

typedef struct {
    Arena *arena;
    Budget *budget;
    Store *store;
    Evaluator *evaluator;
    Compiler *compiler;
    Value prices[EVENT_COUNT];

    /* The state. */
    GArray *threads; /* of Thread */
    RunHeap *heap;
    uint32_t pinned;    /* this many blocks keep their numbers, and stay even if nothing reaches them */
    bool awaits_result; /* the run ends when the first thread returns */

    /* What the last step did. */
    Value cost;
    Value result;         /* of the first thread, once it has returned */
    Value seen;           /* what its first instruction gave, if that used a cell; else NULL */
    Fault fault;          /* its message lives until the next step */
    bool cost_is_rounded; /* some step had an irrational cost, which was rounded down */
    unsigned fork_count;

    GPtrArray *registers, *scratch;
    GString *message;
} Machine;

Machine *machine_new(const Program *program, Budget *budget);
void machine_free(Machine *machine);

/* These make one paused thread the only one. The heap stays, and `function` lacks just `arguments`. */
void machine_start(Machine *machine, const Expr *expr);
void machine_start_call(Machine *machine, const Lambda *function, const Value *arguments);

/* Runs a thread, and those that it forks, until each waits. `outcome` is for a choice or a pick, else NULL.
 */
RunStatus machine_step(Machine *machine, size_t thread, Value outcome);

/* Makes the only thread, at its next step, return `result` from its top `depth` frames. */
void machine_skip(Machine *machine, size_t depth, Value result);

/* Drops the new frames that will only compute a result which is thrown away, as a call of quicksort on no
 * items does. A recursion that piles up such frames then has finitely many states. */
void machine_drop_idle_frames(Machine *machine);

static inline Thread *machine_thread(const Machine *machine, size_t index)
{
    return &g_array_index(machine->threads, Thread, index);
}

static inline const Instruction *frame_instruction(Value frame)
{
    return frame->label;
}

Value frame_with_caller(Store *store, Value frame, Value caller);

/* The distribution that a thread waits on. */
Value frame_distribution(Value frame);

#endif
