/* Type inference, in two steps. First, unification finds each type's shape, in which all numbers are alike.
 * Then realness spreads along the places where one value flows into another: what it does not reach is an
 * int. */
#ifndef PURSE_LANG_TYPING_INFER_H
#define PURSE_LANG_TYPING_INFER_H

#include "lang/check/checker.h"

/* Gives every part of the group's declarations its type, and inserts the conversions. After an error the
 * types may disagree. False if they grew too large, in which case some are missing. */
bool infer_types(Checker *checker, const GPtrArray *group);

#endif
