/* Arithmetic on plain values, as the headers of smt/ define it. A NULL operand gives NULL. */
#ifndef PURSE_TESTS_SMT_PLAIN_H
#define PURSE_TESTS_SMT_PLAIN_H

#include "tests/smt/formula.h"

Plain *plain_int(long value);
Plain *plain_number(mpq_srcptr value);
Plain *plain_compound(long tag, size_t count, Plain *const *items);
long plain_long(Plain *value);

/* Any operation but a variable, a binder or a constant. */
Plain *plain_apply(FormulaKind kind, long constant, size_t count, Plain *const *operands, long salt);

typedef Plain *(*PlainBody)(long index, void *data);
Plain *plain_bind(FormulaKind kind, Plain *from, Plain *to, PlainBody body, void *data);

#endif
