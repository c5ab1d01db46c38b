/* Taking terms apart and putting them together again. */
#ifndef PURSE_SMT_SOLVER_TERM_PARTS_H
#define PURSE_SMT_SOLVER_TERM_PARTS_H

#include "smt/solver/containers.h"
#include "smt/solver/shorthands.h"
#include "smt/traverse.h"

/* Sorts */

bool is_numeric(const Sort *sort);
bool is_structured(const Sort *sort); /* a list or data */

/* Operands */

bool is_constant(Term *term); /* an application to nothing */

/* How many operands stand outside any binding. They come first. */
size_t free_operand_count(Term *term);

typedef struct {
    Term *index; /* newer than every symbol in the binder */
    Term *body;
} Opened;

/* The same each time. */
Opened open_binder(Term *binder);

/* Whether the index of any opened binder occurs. */
bool mentions_opened_index(Term *term);

/* `to - from`, which may be negative. */
Term *binder_span(Term *binder);

/* Rebuilds the term from the images of its operands, the opened body of a binder among them. */
Term *map_operands(Term *term, Term *(*image)(Term *operand, void *data), void *data);

/* Puts `to` for every occurrence of `from`, under binders too. Neither may mention an opened index. */
Term *replace_subterm(Term *term, Term *from, Term *to);

/* Adds the symbols that are not yet in `seen`, which also remembers the subterms visited. */
void collect_symbols(Term *term, GHashTable *seen, GPtrArray *symbols);

/* Whether a term of one of these kinds occurs. The set has the bit KIND(kind) for each. */
#define KIND(kind) (1U << (kind))
bool has_any_kind(Term *term, unsigned kinds);

/* Adds the operands of nested conjunctions, and the negated ones of negated disjunctions. */
void collect_conjuncts(Term *formula, Terms *conjuncts);

/* Any number is constant_part + the sum of coefficient * monomial, and a monomial is a product of factors. */

size_t monomial_count(Term *number);
Term *monomial_at(Term *number, size_t i);
Term *coefficient_at(Term *number, size_t i);
Term *summand_at(Term *number, size_t i); /* coefficient * monomial */
Term *constant_part(Term *number);
size_t factor_count(Term *monomial);
Term *factor_at(Term *monomial, size_t i);

/* The monomial with one such factor less, or NULL if it has none. */
Term *without_factor(Term *monomial, Term *factor);

/* The first factor of that kind in any monomial, or NULL. */
Term *find_factor(Term *number, TermKind kind);

bool compares_numbers(Term *term);

/* What a comparison compares with 0, less its constant. */
Term *variable_part(Term *comparison);

/* number * q, where each factor 1/q, which is `inverse`, cancels. So it is right unless q is 0. */
Term *times_denominator(Term *number, Term *inverse);

/* The greatest rational that divides the constant and every coefficient. */
Term *content_of(Term *polynomial);

/* Whether the term is a whole number of at most nine digits. */
bool as_small_int(Term *term, long *value);

/* Two TERM_NUMBERs, or two NULLs where no bounds are known. */
typedef struct {
    Term *low, *high;
} NumberBounds;

/* Rigorous bounds on a number that has no symbols. */
NumberBounds enclosure_of(Term *number, unsigned bits);

/* id(number): an application that equals the number, but that the constructors do not see through. They would
 * simplify away a law such as `sqrt x * sqrt x = x`, which a solver must still be told. */
Term *unsimplified(Term *number);

/* x for id(x), and else the term itself. */
Term *unwrapped(Term *term);

#endif
