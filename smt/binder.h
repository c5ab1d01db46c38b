/* How binders are represented. For the constructors in this folder.
 *
 * The variable of a binder is the TERM_BOUND with the same `tag`, which is larger than the tag of each
 * inner binder that mentions it. So the name of an index leaves no trace. Every rule works on an opened
 * body, in which a constant stands for the variable, and so no rule can capture one. */
#ifndef PURSE_SMT_BINDER_H
#define PURSE_SMT_BINDER_H

#include "smt/journal.h"
#include "smt/store.h"

/* The ints in from..to, and the constant that runs over them. */
typedef struct {
    Term *index, *from, *to;
} IndexRange;

IndexRange range_of(Term *index, Term *from, Term *to);

Term *binder_new_index(void);

/* The body, with a new constant for the variable. */
Term *binder_open(Term *binder, Term *index);

/* Makes the binder as it is. */
Term *binder_close(TermKind kind, const Sort *sort, IndexRange range, Term *body);

/* For work on a closed body, with constructors that look into no binder. */
Term *binder_variable(Term *binder);
Term *binder_with_body(Term *binder, Term *body);

bool term_depends_on(Term *term, Term *index);
Term *term_at(Term *body, Term *index, Term *value);

/* The body without the guards that the range decides. */
Term *range_simplify(IndexRange range, Term *body);

/* Whether the range has so few ints, `width` of them, that the body is written out for each. */
bool range_is_listed(IndexRange range, Term *body, long most_evaluated, long *width);

/* Changes the index to k + c or c - k so that it stands bare in the body, as in vs[k]. */
Term *range_shift(IndexRange *range, Term *body);

/* Finds an index-free slope and offset with number = slope * index + offset, if there are such. */
bool term_as_affine(Term *number, Term *index, Term **slope, Term **offset);

/* term_assuming, for a condition that can matter only to terms that hold `index`. */
Term *term_assuming_about(Term *term, Term *condition, Term *index);

Term *term_equal_atom(Term *a, Term *b);
Term *item_rebuild(Term *item, Term *list, Term *index);

#endif
