/* Concrete values as plain data: how a counterexample's inputs travel from the prover to the interpreter. */
#ifndef PURSE_LANG_DATUM_H
#define PURSE_LANG_DATUM_H

#include "lang/ast.h"

typedef enum {
    DATUM_UNKNOWN, /* any value of its type: a function, say */
    DATUM_NUMBER,  /* also an address, and a value of a type parameter */
    DATUM_BOOL,
    DATUM_UNIT,
    DATUM_PAIR,
    DATUM_LIST,
    DATUM_CONSTRUCTED, /* constructor number `tag`, with its payload as the one item, if it has any */
} DatumKind;

typedef struct Datum {
    DatumKind kind;
    mpq_srcptr number;
    bool truth;
    size_t tag;
    const struct Datum *items;
    size_t count;
} Datum;

/* The value of a parameter, or of a `?x` of a `requires`. */
typedef struct {
    const Binding *binding;
    Datum value;
} Input;

typedef struct {
    const Input *items;
    size_t count;
} Inputs;

#endif
