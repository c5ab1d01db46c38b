/* Families of operators, so that a `switch` can list them all: `case GHOST_OPERATORS:`. */
#ifndef PURSE_EXEC_OPERATORS_H
#define PURSE_EXEC_OPERATORS_H

#include "lang/walk.h"

// clang-format off
#define PURE_OPERATORS                                                                                       \
    OP_ADD: case OP_SUBTRACT: case OP_MULTIPLY: case OP_DIVIDE: case OP_DIV: case OP_MOD: case OP_NEGATE:    \
    case OP_POWER: case OP_MIN: case OP_MAX: case OP_ABS: case OP_FLOOR: case OP_CEIL: case OP_EQUAL:        \
    case OP_NOT_EQUAL: case OP_LESS: case OP_AT_MOST: case OP_GREATER: case OP_AT_LEAST: case OP_NOT:        \
    case OP_AND: case OP_OR: case OP_FST: case OP_SND: case OP_CONS: case OP_APPEND: case OP_LENGTH:         \
    case OP_INDEX

#define TERM_OPERATORS                                                                                       \
    OP_IMPLIES: case OP_SLICE: case OP_UPDATE: case OP_LN: case OP_LOG: case OP_LOG2: case OP_SQRT:          \
    case OP_HARMONIC: case OP_INFINITY: case OP_HOLE

#define CHOICE_OPERATORS                                                                                     \
    OP_CHOOSE_UNIFORM: case OP_CHOOSE_WEIGHTED: case OP_CHOOSE_RANGE: case OP_FLIP: case OP_CHOOSE_ANY

#define ALLOCATING_OPERATORS OP_REF: case OP_ALLOC_N: case OP_ARRAY

#define CELL_OPERATORS OP_LOAD: case OP_STORE: case OP_FREE: case OP_XCHG: case OP_FAA: case OP_CMPXCHG

#define PROGRAM_OPERATORS                                                                                    \
    OP_TICK: case CHOICE_OPERATORS: case ALLOCATING_OPERATORS: case CELL_OPERATORS: case OP_FORK:            \
    case OP_ATOMIC

#define ASSERTION_OPERATORS                                                                                  \
    OP_POTENTIAL: case OP_POINTS_TO: case OP_POINTS_TO_RUN: case OP_STAR: case OP_SHARED: case OP_PART:      \
    case OP_HIDDEN

#define GHOST_OPERATORS                                                                                      \
    OP_BUDGET: case OP_FOLD: case OP_UNFOLD: case OP_SHARE: case OP_GHOST_REF: case OP_GHOST_SET:            \
    case OP_WITNESS
// clang-format on

static inline const Expr *operand_of(const Expr *operation, size_t index)
{
    return operation->operation.operands.items[index];
}

#endif
