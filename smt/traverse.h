/* Walks over terms that meet each shared subterm once. */
#ifndef PURSE_SMT_TRAVERSE_H
#define PURSE_SMT_TRAVERSE_H

#include "smt/term.h"

bool term_is_binder(Term *term);

/* Whether any symbol occurs, rigid or fresh. */
bool term_has_symbols(Term *term);

/* Whether each TERM_BOUND in it lies inside its binder. */
bool term_is_closed(Term *term);

/* The same operation on other operands, simplified. Not for a binder. */
Term *term_rebuild(Term *term, Term *const *operands);

/* A binder of the same kind as `binder`, simplified. */
Term *term_rebind(Term *binder, Term *index, Term *from, Term *to, Term *body);

/* Rebuilds terms from the leaves up. The condition of an `ite` comes first, and a branch that it rules
 * out is never met; `and` and `or` stop early too. A binder's body is met with a new constant, whose
 * symbol has `is_index` set, for its variable. Both hooks are optional, and may call term_map. */
typedef struct TermMap TermMap;
struct TermMap {
    Term *(*before)(TermMap *map, Term *term);               /* the result, or NULL to go inside */
    Term *(*after)(TermMap *map, Term *term, Term *rebuilt); /* the result */
    void *data;
    unsigned least_age;  /* a term of a smaller age is kept as it is */
    GHashTable *results; /* NULL at first; kept from call to call */
};

Term *term_map(TermMap *map, Term *term);
void term_map_clear(TermMap *map);

/* Calls `enter` on each distinct subterm, parents first, and goes inside where it returns true.
 * In the body of a binder it meets terms that hold TERM_BOUND, from which nothing may be built. */
void term_visit(Term *term, bool (*enter)(Term *term, void *data), void *data);

#endif
