/* The instructions that cost, choose or use the heap, and how instructions fail. */
#ifndef PURSE_EXEC_MACHINE_EFFECT_H
#define PURSE_EXEC_MACHINE_EFFECT_H

#include "exec/machine/machine.h"

void pay(Machine *machine, Event event, Value units);

/* Performs a DO_PURE, DO_EFFECT, DO_CELL, DO_FAIL or DO_GIVE_UP. If that fails it changes nothing, sets
 * `machine->fault`, whose code is CODE_LIMIT where the program is not to blame, and returns NULL. */
Value perform(Machine *machine, const Instruction *instruction, const Value *operands);

#endif
