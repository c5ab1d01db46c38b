/* Making the instructions of one function. Code is made backwards, from what follows to what precedes,
 * so that the live registers are known as each instruction is made. */
#ifndef PURSE_EXEC_MACHINE_EMIT_H
#define PURSE_EXEC_MACHINE_EMIT_H

#include "exec/machine/code.h"

typedef struct {
    Compiler *compiler;
    Routine *routine;
    GHashTable *registers; /* by Binding, plus 1 */
    Register register_count;
    GPtrArray *emitted; /* the instructions of the thread, in the order of their making */
} Emitter;

Register fresh_register(Emitter *emitter);
Register binding_register(Emitter *emitter, const Binding *binding);

/* Copies the instruction and its operands, and works out what is live before it. */
Instruction *emit(Emitter *emitter, Instruction instruction);

/* Each of these returns the first instruction of code that goes on at `next`. */
Instruction *emit_constant(Emitter *emitter, Value constant, Register target, Instruction *next);
Instruction *emit_move(Emitter *emitter, Register source, Register target, Instruction *next);
Instruction *emit_pure(Emitter *emitter, Operator op, const Expr *source, const Register operands[2],
                       Register target, Instruction *next);
Instruction *emit_branch(Emitter *emitter, Register condition, Instruction *next, Instruction *otherwise);
Instruction *emit_return(Emitter *emitter, Register result);

/* Goes on at `otherwise` if the pattern does not fit; NULL says that it does. */
Instruction *emit_pattern(Emitter *emitter, const Pattern *pattern, Register subject, Instruction *next,
                          Instruction *otherwise);

/* A loop's head is made first, as its body leads there. Closing it takes all made since then for the loop. */
Instruction *open_loop(Emitter *emitter, const Expr *source);
void close_loop(Emitter *emitter, Instruction *head, Instruction *round);

#endif
