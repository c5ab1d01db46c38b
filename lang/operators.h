/* One table says how each operator and built-in is written, where it may stand, and what its type is. */
#ifndef PURSE_LANG_OPERATORS_H
#define PURSE_LANG_OPERATORS_H

#include "lang/ast.h"

enum { OPERATOR_COUNT = OP_WITNESS + 1 };

typedef enum {
    PLACEMENT_ANY,
    PLACEMENT_TERM,
    PLACEMENT_PROGRAM,
    PLACEMENT_ASSERTION,
    PLACEMENT_GHOST
} Placement;

/* A signature lists the operands' types, with spaces between them, then `:` and the result's type.
 *
 *   i int    r real    B bool    U unit    A an assertion    a, b any type    e any type that has `=`
 *   n any number    p a probability    w a weight    m a number that is real if any `m` operand is
 *   Lt list t    Rt ref t    Gt ghost_ref t    Ct either kind of cell    Ptu t * u */
typedef struct {
    const char *spelling;
    const char *signature;
    Placement placement;
    bool is_value; /* it has a name that can be passed around like a function's */
} OperatorInfo;

const OperatorInfo *operator_info(Operator op);
size_t operator_arity(Operator op);

/* Whether it is one of `= != < <= > >=`. */
bool is_comparison(Operator op);

#endif
