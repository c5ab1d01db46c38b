/* The table of all terms. For the constructors in this folder alone: it simplifies nothing. */
#ifndef PURSE_SMT_STORE_H
#define PURSE_SMT_STORE_H

#include "smt/halt.h"
#include "smt/rational.h"
#include "smt/traverse.h"

#include <stdint.h>

/* What the form of a number shows of its value. */
typedef struct {
    Rational low, high; /* inclusive; NULL for no bound */
    bool is_nonzero;
} Bounds;

/* A term with what the store knows of it. */
typedef struct {
    struct Term term;
    Term *self;
    guint hash;
    unsigned loose;   /* the largest `tag` of a TERM_BOUND whose binder is not in the term, or 0 */
    uint64_t symbols; /* bit `id % 64` of each symbol in it */
    bool has_bounds;
    Bounds bounds;
} StoredTerm;

static inline StoredTerm *node_of(Term *term)
{
    return (StoredTerm *)term;
}

/* The term with this kind, sort, tag, index, symbol, number, coefficients and operands. */
Term *store_intern(struct Term shape);
Term *store_unary(TermKind kind, const Sort *sort, Term *operand);
Term *store_binary(TermKind kind, const Sort *sort, Term *first, Term *second);

/* Operations whose results are kept, since they would else walk a shared subterm again and again. */
typedef enum {
    MEMO_DEPENDS,
    MEMO_EQUAL,
    MEMO_FIELD,
    MEMO_IS,
    MEMO_ITEM,
    MEMO_ITEM_WITHIN,
    MEMO_LENGTH,
} Memo;

/* NULL if nothing is remembered. `second` may be NULL. */
Term *store_recall(Memo memo, Term *first, Term *second);
Term *store_remember(Memo memo, Term *first, Term *second, Term *result);

/* Room for the operands of a term in the making. The caller frees it. */
Term **terms_new_array(size_t count);

/* Sorts the terms by id and drops repeats. Returns how many are left. */
size_t terms_sort_distinct(size_t count, Term **terms);
int terms_compare(const void *first, const void *second); /* of two `Term *`, by id */

static inline bool term_is_int(Term *term)
{
    return term->sort->kind == SORT_INT;
}

static inline bool term_is_truth(Term *term)
{
    return term->sort->kind == SORT_BOOL;
}

static inline bool term_is_list(Term *term)
{
    return term->sort->kind == SORT_LIST;
}

/* Whether a term of one sort may stand for a term of the other. A whole number may have either sort. */
static inline bool sorts_agree(const Sort *a, const Sort *b)
{
    return a == b || (sort_is_number(a) && sort_is_number(b));
}

/* Of two sorts that agree, the one that holds the values of both. */
const Sort *sort_join(const Sort *a, const Sort *b);

/* The same value, in a form that may stand where `sort` is wanted. */
Term *term_as(const Sort *sort, Term *term);

void sorts_reset(void);

#endif
