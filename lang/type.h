/* Types, as the checker leaves them: with no unknowns and no indirections. */
#ifndef PURSE_LANG_TYPE_H
#define PURSE_LANG_TYPE_H

#include "lang/source.h"

#include <stdbool.h>

typedef struct Type Type;
typedef struct Variant Variant;

typedef enum {
    TYPE_INT,
    TYPE_REAL,
    TYPE_BOOL,
    TYPE_UNIT,
    TYPE_REF,       /* ref first */
    TYPE_GHOST_REF, /* ghost_ref first: the name of a ghost cell */
    TYPE_LIST,      /* list first */
    TYPE_PAIR,      /* first * second */
    TYPE_SUM,       /* first + second */
    TYPE_FUNCTION,  /* first -> second */
    TYPE_VARIANT,
    TYPE_ASSERTION, /* written `pred` */
    TYPE_PARAMETER, /* a variable of a polymorphic declaration; one node stands for each */
} TypeKind;

typedef struct {
    const Type **items;
    size_t count;
} Types;

struct Type {
    TypeKind kind;
    const Type *first, *second;
    Types ghosts; /* TYPE_FUNCTION: the ghost arguments that arrive together with `first` */
    const Variant *variant;
    const char *name; /* TYPE_PARAMETER */
};

typedef struct {
    const char *name;
    Span span;
    const Type *payload; /* or NULL */
} Constructor;

struct Variant {
    const char *name;
    Span span;
    Constructor *constructors;
    size_t constructor_count;
};

/* The one node of each type that has no parts. */
extern const Type type_int, type_real, type_bool, type_unit, type_assertion;

/* As a user would write it; shortened with "..." where it is very long. */
const char *type_text(Arena *arena, const Type *type);

#endif
