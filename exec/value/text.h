/* Numbers and values as people read them. */
#ifndef PURSE_EXEC_VALUE_TEXT_H
#define PURSE_EXEC_VALUE_TEXT_H

#include "exec/value/value.h"

/* In full, as in "-9/4". */
const char *fraction_text(Arena *arena, mpq_srcptr number);

/* With at most `digits` significant digits, rounded towards 0, as in "3.236". */
const char *decimal_text(Arena *arena, mpq_srcptr number, int digits);

/* A real that is not unknown: exact if that is short, else as in "~1.414214". */
const char *amount_text(Arena *arena, Value amount);

/* A value for a message, shortened where it is long. `type` may be NULL. */
const char *value_text(Arena *arena, Value value, const Type *type);

/* These read constructor number `tag` of a variant or a sum. The payload may be NULL. */
const char *constructor_name(const Type *type, size_t tag);
const Type *constructor_payload(const Type *type, size_t tag);
size_t constructor_count(const Type *type);

#endif
