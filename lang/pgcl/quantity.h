/* pGCL's arithmetic, on numbers from 0 up to and including infinity, in terms of ordinary arithmetic.
 * No operation leaves that range, so no expectation, tick or `nat` is ever negative. */
#ifndef PURSE_LANG_PGCL_QUANTITY_H
#define PURSE_LANG_PGCL_QUANTITY_H

#include "lang/diagnostic.h"
#include "lang/pgcl/build.h"

/* Means: if infinite then infinity else if guard then value else 0. Keeping the guard apart makes
 * `[c] * e` a case and not a product, so that linear claims stay linear. */
typedef struct {
    Expr *value;            /* a number or a bool; NULL after an error */
    Expr *guard;            /* all brackets among its factors hold; NULL for true */
    Expr *infinite;         /* NULL for false */
    Expr *domain;           /* the guard of some summand holds; NULL for true */
    bool mentions_infinity; /* even if it is finite, as x - infinity is */
} Quantity;

/* The value where it is not infinite. */
Expr *quantity_finite(Arena *arena, Span span, Quantity quantity);

/* `$quantity`. */
Expr *quantity_potential(Arena *arena, Span span, Quantity quantity);

/* `op` is one of + - * / and mod. Reports what has no value, such as infinity minus infinity. */
Quantity quantity_combine(Reporter *reporter, Span span, Operator op, Quantity left, Quantity right);

#endif
