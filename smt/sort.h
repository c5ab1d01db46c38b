/* The sorts of terms. Equal sorts are the same pointer. Every sort has a value. */
#ifndef PURSE_SMT_SORT_H
#define PURSE_SMT_SORT_H

#include <stdbool.h>
#include <stddef.h>

typedef struct Sort Sort;

typedef enum {
    SORT_BOOL,
    SORT_INT, /* a term of this sort may stand wherever a real is wanted */
    SORT_REAL,
    SORT_LIST,   /* finite sequences */
    SORT_DATA,   /* finite trees of constructors */
    SORT_OPAQUE, /* values with equality alone */
} SortKind;

enum { MOST_FIELDS = 2 };

typedef struct {
    const char *name;
    size_t field_count;
    const Sort *fields[MOST_FIELDS];
} SortConstructor;

struct Sort {
    SortKind kind;
    unsigned id;
    const char *name;
    const Sort *item; /* SORT_LIST */
    size_t constructor_count;
    SortConstructor *constructors; /* SORT_DATA */
};

const Sort *sort_bool(void);
const Sort *sort_int(void);
const Sort *sort_real(void);
const Sort *sort_list(const Sort *item);

/* A new sort each time. */
const Sort *sort_opaque(const char *name);

/* A new sort each time. The caller fills in the constructors, whose fields may lead back to it. */
Sort *sort_data(const char *name, size_t constructor_count);

/* A whole number may have either sort: n * (n - 1) / 2 is a real by its form. */
static inline bool sort_is_number(const Sort *sort)
{
    return sort->kind == SORT_INT || sort->kind == SORT_REAL;
}

#endif
