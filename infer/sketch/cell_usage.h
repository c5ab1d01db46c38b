/* What a program does with each of its names of a location, through calls too. It guesses from the syntax
 * which cells a clause should list. */
#ifndef PURSE_INFER_SKETCH_CELL_USAGE_H
#define PURSE_INFER_SKETCH_CELL_USAGE_H

#include "lang/program.h"

enum {
    CELL_TOUCHED = 1 << 0,
    CELL_WRITTEN = 1 << 1,
    CELL_INDEXED = 1 << 2, /* it is the start of an array */
    CELL_FREED = 1 << 3,
    CELL_SHARED = 1 << 4,
    CELL_LENT = 1 << 5,      /* to a function with a contract, which need not give it back */
    CELL_ALLOCATED = 1 << 6, /* it is bound by `let x := ref ...` */
    CELL_DERIVED = 1 << 7,   /* it is bound by `let x := a + i`, and so lies in another's array */
};

typedef struct {
    GHashTable *flags;     /* by Binding */
    GHashTable *functions; /* from a Binding to the Lambda that it names */
    bool has_grown;
} CellUsage;

CellUsage *cell_usage_of(Arena *arena, const Program *program);

unsigned cell_flags(const CellUsage *usage, const Binding *binding);

/* Whether the binding is among the captures, or among those of a function that they name. */
bool is_captured(const CellUsage *usage, Bindings captures, const Binding *binding);

#endif
