/* The declared names of a pGCL program, and the expressions over them. */
#ifndef PURSE_LANG_PGCL_SCOPE_H
#define PURSE_LANG_PGCL_SCOPE_H

#include "lang/pgcl/quantity.h"
#include "lang/pgcl/syntax.h"

/* When a variable is read. Each moment has its own binding for a variable that is assigned. */
typedef enum {
    MOMENT_START,   /* in `requires`: the parameter */
    MOMENT_RUNNING, /* in the program and its invariants: the cell */
    MOMENT_END,     /* in `ensures`: a part of the result */
} ReadMoment;

enum { MOMENT_COUNT = MOMENT_END + 1 };

typedef struct {
    const Statement *declaration;
    const Type *type;                /* NULL for a constant */
    Binding *bindings[MOMENT_COUNT]; /* of a variable */
    bool is_assigned;
    bool is_read_at_end;
    Expr *least, *most; /* the range of a number; `most` may be NULL */
    /* Of a constant. */
    bool is_expanding, is_broken;
    bool is_classified, is_distribution;
    Quantity expansions[MOMENT_COUNT];
} PgclSymbol;

typedef struct {
    Reporter *reporter;
    const Script *script;
    GHashTable *symbols;  /* by name */
    GHashTable *by_cell;  /* the same, by the binding of the cell */
    GHashTable *unknown;  /* the names that are reported already */
    GPtrArray *variables; /* of PgclSymbol, in file order */
    size_t size_left;     /* constants can make a short file mean a huge tree */
} PgclScope;

/* Checks the declarations. The arena owns the result. */
PgclScope *scope_new(Reporter *reporter, const Script *script, size_t text_size);

/* NULL, and reported, if the name is not declared. */
PgclSymbol *scope_find(PgclScope *scope, const PgclPhrase *name);

/* The constant that a phrase names, or NULL. */
PgclSymbol *scope_constant(const PgclScope *scope, const PgclPhrase *phrase);

Expr *read_variable(PgclScope *scope, Span span, PgclSymbol *variable, ReadMoment moment);

/* That the variable lies in its range, which is from 0 up unless it declares one. NULL for a bool. */
Expr *range_fact(PgclScope *scope, PgclSymbol *variable, ReadMoment moment);

/* Counts a finished expression against the limit on size. NULL, and reported, once that is passed. */
Expr *scope_admit(PgclScope *scope, Expr *expr);

#endif
