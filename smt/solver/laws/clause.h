/* Making a Law. Private to this folder: whoever calls these vouches for the formula. */
#ifndef PURSE_SMT_SOLVER_LAWS_CLAUSE_H
#define PURSE_SMT_SOLVER_LAWS_CLAUSE_H

#include "smt/halt.h"
#include "smt/solver/laws/laws.h"

Law *implication(Term *condition, Term *conclusion);
Law *always(Term *conclusion);

/* Two clauses: a ==> b, and then b ==> a. */
Law *equivalence(Term *a, Term *b);

/* Appends to a law of several clauses, which starts as NULL. */
void add_clause(Law **law, Term *condition, Term *conclusion);

/* Operand i of a term that must be of this kind. Here and below it must also be closed, or a binder in the
 * law could capture its variable. */
Term *operand_of(Term *term, TermKind kind, size_t i);

/* The term, which must be an int. */
Term *checked_int(Term *term);

#endif
