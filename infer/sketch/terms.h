/* Small questions about terms, for the whole search. The lists live as long as the terms do. */
#ifndef PURSE_INFER_SKETCH_TERMS_H
#define PURSE_INFER_SKETCH_TERMS_H

#include "smt/polynomial.h"
#include "smt/scratch.h"
#include "smt/solver.h"

static inline Term *term_in(const GPtrArray *terms, size_t i)
{
    return terms->pdata[i];
}

/* Whether it was not yet in the list. */
bool add_new(GPtrArray *list, const void *item);

void add_all_new(GPtrArray *list, const GPtrArray *items);

bool is_symbol(Term *term);
bool mentions_symbol(Term *term, Term *symbol);

/* The fresh constants in the term, which may be NULL. */
GPtrArray *symbols_of(Term *term);

/* The subterms of that kind outside binders, the outer ones first. */
GPtrArray *subterms_of(Term *term, TermKind kind);

GPtrArray *conjuncts_of(Term *formula);
GPtrArray *conjuncts_of_facts(Facts *facts);

Term *replaced(Term *term, Term *part, Term *replacement);

/* Without its constant. */
Term *varying_part(Term *number);

Term *positive_part_of(Term *number);

#endif
