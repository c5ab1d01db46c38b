/* Values carry no types, and a real may be whole. This tells whether one may stand for a name. */
#ifndef PURSE_EXEC_VALUE_TYPING_H
#define PURSE_EXEC_VALUE_TYPING_H

#include "exec/value/value.h"

/* Any value has the type of a type parameter. False if the value is not known to have the type, or if the
 * budget runs out. */
bool value_has_type(Store *store, Value value, const Type *type);

#endif
