/* The machine's code: for each function, a graph of instructions on registers, with no ghost code left.
 * Each instruction knows which registers may still be read, so a frame holds no dead variable. */
#ifndef PURSE_EXEC_MACHINE_CODE_H
#define PURSE_EXEC_MACHINE_CODE_H

#include "exec/machine/live.h"
#include "exec/spec/term.h"

#define NO_REGISTER UINT32_MAX

typedef enum {
    DO_CONSTANT,
    DO_MOVE,
    DO_FIELD,    /* item number `tag` of the operand */
    DO_BUILD,    /* a node of the operands, of the kind, tag and label of `constant` */
    DO_PURE,     /* the operator `op` */
    DO_EFFECT,   /* likewise: a tick, an allocation, or the distribution of a choice */
    DO_CELL,     /* likewise: a step on a cell, which other threads can see */
    DO_CHOOSE,   /* draws from a distribution; if `op` is ChooseAny, the adversary picks from it */
    DO_IF_EQUAL, /* goes to `next` if the operand is `constant`, else to `other` */
    DO_IF_TAG,   /* likewise if its constructor is `tag` */
    DO_LOOP,     /* the head of a loop */
    DO_ROUND,    /* its body is entered */
    DO_CALL,    /* applies a function to no more arguments than it lacks; `next` is DO_RECEIVE or DO_RETURN */
    DO_RECEIVE, /* takes what a call returned */
    DO_RETURN,
    DO_FORK,    /* starts a thread at `other` */
    DO_FAIL,    /* a check of a pGCL program does not hold */
    DO_GIVE_UP, /* a constant has no exact value that fits */
} Opcode;

typedef struct {
    const Register *items;
    size_t count;
} Registers;

typedef struct Instruction {
    Opcode opcode;
    Operator op;
    uint32_t tag;
    Register target;
    Registers operands;
    Value constant;
    struct Instruction *next, *other;
    const Expr *source;
    const struct Routine *routine;
    Live live;       /* before it */
    Registers saved; /* `live` as a list, once that has been asked for */
} Instruction;

typedef struct Routine {
    Instruction *entry;
    Register *inputs; /* one for each item of a full closure; NO_REGISTER where that is not read */
    Register self;    /* likewise */
} Routine;

typedef struct {
    Arena *arena;
    Evaluator *evaluator;  /* for constants */
    GHashTable *routines;  /* by Lambda */
    size_t register_count; /* enough for any code so far */
    size_t instruction_count;
} Compiler;

/* Lives in the arena. */
Compiler *compiler_new(Arena *arena, Evaluator *evaluator);

const Routine *routine_of_lambda(Compiler *compiler, const Lambda *lambda);

/* `expr` has no free variable. */
const Routine *routine_of_expr(Compiler *compiler, const Expr *expr);

Registers saved_registers(Compiler *compiler, Instruction *instruction);

#endif
